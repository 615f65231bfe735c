import type { FvMesh } from "@spume/core";
import { fvFace } from "./face-numbers.js";
import type { Vector } from "./vectors.js";

/** Where probes lie. Each one that is found belongs to one rank. */
export interface ProbeSites {
  /** Where every probe is. */
  readonly locations: readonly Vector[];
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
    locations: points,
    found: Array.from(ranks, (rank) => rank >= 0),
    own: Int32Array.from(own),
    cells: Int32Array.from(own, (probe) => cells[probe]),
    points: Float64Array.from(own.flatMap((probe) => points[probe])),
  };
}

/** For each of this rank's probes, the face of its cell that holds values and is nearest to the cell's centre. */
export function nearestFaces(mesh: FvMesh, { cells }: ProbeSites): Int32Array {
  const { cellFaces, cellCentres, faceCentres } = mesh.poly;
  return cells.map((cell) => {
    let [nearest, least] = [-1, Infinity];
    for (const face of cellFaces.values.subarray(cellFaces.offsets[cell], cellFaces.offsets[cell + 1])) {
      const [x, y, z] = [0, 1, 2].map((axis) => faceCentres[3 * face + axis] - cellCentres[3 * cell + axis]);
      const distance = Math.sqrt(x * x + y * y + z * z);
      const candidate = fvFace(mesh, face);
      if (candidate >= 0 && distance < least) [nearest, least] = [candidate, distance];
    }
    return nearest;
  });
}
