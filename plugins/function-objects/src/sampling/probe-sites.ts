import type { FvMesh } from "@spume/core";

/** Where probes lie. Each one that is found belongs to one rank. */
export interface ProbeSites {
  /** For every probe, whether any rank holds it. */
  readonly found: readonly boolean[];
  /** The indices of this rank's probes, which the lists below follow. */
  readonly own: Int32Array;
  readonly cells: Int32Array;
  readonly points: Float64Array;
}

export function locateProbes(mesh: FvMesh, points: readonly (readonly number[])[]): ProbeSites {
  const { ranks, cells } = mesh.findCells(points);
  const own = [...points.keys()].filter((probe) => cells[probe] >= 0);
  return {
    found: Array.from(ranks, (rank) => rank >= 0),
    own: Int32Array.from(own),
    cells: Int32Array.from(own, (probe) => cells[probe]),
    points: Float64Array.from(own.flatMap((probe) => points[probe])),
  };
}

/** A face of the PolyMesh in the FvMesh's numbering, or -1 if it holds no values. */
function renumbered({ nInternalFaces, patches }: FvMesh, face: number): number {
  if (face < nInternalFaces) return face;
  for (const patch of patches) {
    const offset = face - patch.context.poly.start;
    if (offset >= 0 && offset < patch.size) return patch.start + offset;
  }
  return -1;
}

/** For each of this rank's probes, the face of its cell that holds values and is nearest to the cell's centre. */
export function nearestFaces(mesh: FvMesh, { cells }: ProbeSites): Int32Array {
  const { cellFaces, cellCentres, faceCentres } = mesh.poly;
  return cells.map((cell) => {
    let [nearest, least] = [-1, Infinity];
    for (const face of cellFaces.values.subarray(cellFaces.offsets[cell], cellFaces.offsets[cell + 1])) {
      const [x, y, z] = [0, 1, 2].map((axis) => faceCentres[3 * face + axis] - cellCentres[3 * cell + axis]);
      const distance = Math.sqrt(x * x + y * y + z * z);
      const candidate = renumbered(mesh, face);
      if (candidate >= 0 && distance < least) [nearest, least] = [candidate, distance];
    }
    return nearest;
  });
}
