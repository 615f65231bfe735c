import type { Diagnostic } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";

/** As in checkMesh: the share of a cell's surface by which its faces may fail to close. */
const mostOpenness = 1e-6;

function openCells({ nCells, nFaces, nInternalFaces, owner, neighbour, faceAreas }: PolyMesh): number[] {
  const [gaps, surfaces] = [new Float64Array(3 * nCells), new Float64Array(nCells)];
  for (let face = 0; face < nFaces; face++) {
    for (let axis = 0; axis < 3; axis++) {
      const area = faceAreas[3 * face + axis];
      gaps[3 * owner[face] + axis] += area;
      surfaces[owner[face]] += Math.abs(area);
      if (face >= nInternalFaces) continue;
      gaps[3 * neighbour[face] + axis] -= area;
      surfaces[neighbour[face]] += Math.abs(area);
    }
  }
  const open: number[] = [];
  for (let cell = 0, at = 0; cell < nCells; cell++, at += 3) {
    const gap = Math.abs(gaps[at]) + Math.abs(gaps[at + 1]) + Math.abs(gaps[at + 2]);
    if (gap > mostOpenness * surfaces[cell]) open.push(cell);
  }
  return open;
}

function invertedCells({ nCells, cellVolumes }: PolyMesh): number[] {
  const inverted: number[] = [];
  for (let cell = 0; cell < nCells; cell++) if (!(cellVolumes[cell] > 0)) inverted.push(cell);
  return inverted;
}

/** The cells whose centre lies outside one of their own faces. */
function foldedCells(mesh: PolyMesh): number[] {
  const { owner, neighbour, faceAreas, faceCentres, cellCentres } = mesh;
  const folded = new Set<number>();
  for (const [cells, sign] of [[owner, 1] as const, [neighbour, -1] as const]) {
    for (let face = 0; face < cells.length; face++) {
      let height = 0;
      for (let axis = 0, f = 3 * face, c = 3 * cells[face]; axis < 3; axis++) {
        height += faceAreas[f + axis] * (faceCentres[f + axis] - cellCentres[c + axis]);
      }
      if (sign * height < -1e-9 * Math.abs(mesh.cellVolumes[cells[face]])) folded.add(cells[face]);
    }
  }
  return [...folded];
}

/** The face that would close a cell if it were turned round, or -1. */
function reversedFace({ cellFaces, owner, faceAreas, faceCentres }: PolyMesh, cell: number): number {
  const faces = [...cellFaces.values.subarray(cellFaces.offsets[cell], cellFaces.offsets[cell + 1])];
  const outward = (face: number): number[] =>
    [0, 1, 2].map((axis) => faceAreas[3 * face + axis] * (owner[face] === cell ? 1 : -1));
  const gap = faces.map(outward).reduce((sum, area) => sum.map((part, axis) => part + area[axis]));
  const closes = (face: number): boolean =>
    Math.hypot(...outward(face).map((part, axis) => gap[axis] - 2 * part)) < mostOpenness * Math.hypot(...gap);
  // In a box, turning the opposite face would close it too, so the face must also point at the middle.
  const offset = (face: number, axis: number): number =>
    faces.reduce((sum, other) => sum + faceCentres[3 * face + axis] - faceCentres[3 * other + axis], 0);
  const pointsIn = (face: number): boolean =>
    outward(face).reduce((sum, part, axis) => sum + part * offset(face, axis), 0) < 0;
  return faces.find((face) => closes(face) && pointsIn(face)) ?? -1;
}

/** In order of gravity. Each tends to bring those after it. */
const faults = [
  { find: openCells, severity: "error", code: "open-cells", fault: "not closed by their faces" },
  { find: invertedCells, severity: "error", code: "inverted-cells", fault: "inside out, or of no volume" },
  { find: foldedCells, severity: "warning", code: "folded-cells", fault: "so distorted that a face points inwards" },
] as const;

/** The gravest fault in the shapes of a mesh's cells, if it has any. */
export function geometricFault(mesh: PolyMesh): Diagnostic | undefined {
  for (const { find, severity, code, fault } of faults) {
    const cells = find(mesh);
    if (cells.length === 0) continue;
    const centre = [...mesh.cellCentres.subarray(3 * cells[0], 3 * cells[0] + 3)].map((x) => Number(x.toPrecision(5)));
    const message = `${cells.length} of the mesh's ${mesh.nCells} cells ${cells.length === 1 ? "is" : "are"} ${fault}.`;
    const face = find === openCells ? reversedFace(mesh, cells[0]) : -1;
    const fix =
      face >= 0 ? `Reverse the points of face ${face}.` : `Look near (${centre.join(" ")}), at cell ${cells[0]}.`;
    return { severity, code, message, fix };
  }
  return undefined;
}
