import type { FvMesh } from "@spume/core";

/** The operator ** would call a general power function. */
const square = (value: number): number => value * value;

/** The squared distance from the origin to the segment between the points at `from` and `to`. */
function segmentDistanceSqr(p: Float64Array, from: number, to: number): number {
  const x = p[to] - p[from];
  const y = p[to + 1] - p[from + 1];
  const z = p[to + 2] - p[from + 2];
  const along = -(p[from] * x + p[from + 1] * y + p[from + 2] * z) / (x * x + y * y + z * z) || 0;
  const t = Math.min(Math.max(along, 0), 1);
  return square(p[from] + t * x) + square(p[from + 1] + t * y) + square(p[from + 2] + t * z);
}

/** The squared distance from the origin to the triangle whose corners are the nine numbers `p`. */
export function triangleDistanceSqr(p: Float64Array): number {
  const nx = (p[4] - p[1]) * (p[8] - p[2]) - (p[5] - p[2]) * (p[7] - p[1]);
  const ny = (p[5] - p[2]) * (p[6] - p[0]) - (p[3] - p[0]) * (p[8] - p[2]);
  const nz = (p[3] - p[0]) * (p[7] - p[1]) - (p[4] - p[1]) * (p[6] - p[0]);
  let isOver = true;
  let toEdges = Infinity;
  for (let a = 0; a < 9; a += 3) {
    const b = (a + 3) % 9;
    const side =
      nx * (p[a + 1] * p[b + 2] - p[a + 2] * p[b + 1]) +
      ny * (p[a + 2] * p[b] - p[a] * p[b + 2]) +
      nz * (p[a] * p[b + 1] - p[a + 1] * p[b]);
    if (side > 0) continue;
    isOver = false;
    toEdges = Math.min(toEdges, segmentDistanceSqr(p, a, b));
  }
  return isOver ? square(nx * p[0] + ny * p[1] + nz * p[2]) / (nx * nx + ny * ny + nz * nz) : toEdges;
}

const corners = new Float64Array(9);

/** Faces with their points and centres, as a PolyMesh has them. */
export type Polygons = Pick<FvMesh["poly"], "points" | "faceCentres"> & {
  readonly faces: { readonly offsets: Int32Array; readonly values: Int32Array };
};

/** From a cell's centre to a face, by default of the PolyMesh, taken as a fan of triangles about its own centre. */
export function faceDistanceSqr({ poly }: FvMesh, cell: number, face: number, polygons: Polygons = poly): number {
  const { points, faceCentres, faces } = polygons;
  const { cellCentres } = poly;
  const [first, end] = [faces.offsets[face], faces.offsets[face + 1]];
  let least = Infinity;
  for (let at = first; at < end; at++) {
    const from = faces.values[at];
    const to = faces.values[at + 1 < end ? at + 1 : first];
    for (let axis = 0; axis < 3; axis++) {
      const origin = cellCentres[3 * cell + axis];
      corners[axis] = points[3 * from + axis] - origin;
      corners[3 + axis] = points[3 * to + axis] - origin;
      corners[6 + axis] = faceCentres[3 * face + axis] - origin;
    }
    least = Math.min(least, triangleDistanceSqr(corners));
  }
  return least;
}
