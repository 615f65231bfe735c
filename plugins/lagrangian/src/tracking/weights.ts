// The arithmetic of barycentric weights in one tetrahedron.
import type { PolyMesh } from "@spume/mesh";
import type { Vector } from "../vectors.js";

/** A row of the table: three points, the tetrahedra opposite each within the cell, then the face and the cell. */
export const row = { size: 8, beyond: 3, face: 6, cell: 7 } as const;

/** Sets `rates` to how a step would change each weight, times six volumes of the tetrahedron, which it returns. */
export function findRates(
  { table, mesh }: { table: Int32Array; mesh: PolyMesh },
  tet: number,
  step: Vector,
  rates: Float64Array,
): number {
  const at = tet * row.size;
  const { points, cellCentres } = mesh;
  const a = 3 * table[at];
  const b = 3 * table[at + 1];
  const c = 3 * table[at + 2];
  const centre = 3 * table[at + row.cell];
  const ax = points[a] - cellCentres[centre];
  const ay = points[a + 1] - cellCentres[centre + 1];
  const az = points[a + 2] - cellCentres[centre + 2];
  const bx = points[b] - cellCentres[centre];
  const by = points[b + 1] - cellCentres[centre + 1];
  const bz = points[b + 2] - cellCentres[centre + 2];
  const cx = points[c] - cellCentres[centre];
  const cy = points[c + 1] - cellCentres[centre + 1];
  const cz = points[c + 2] - cellCentres[centre + 2];
  const nx = by * cz - bz * cy;
  const ny = bz * cx - bx * cz;
  const nz = bx * cy - by * cx;
  rates[1] = step[0] * nx + step[1] * ny + step[2] * nz;
  rates[2] = step[0] * (cy * az - cz * ay) + step[1] * (cz * ax - cx * az) + step[2] * (cx * ay - cy * ax);
  rates[3] = step[0] * (ay * bz - az * by) + step[1] * (az * bx - ax * bz) + step[2] * (ax * by - ay * bx);
  rates[0] = -(rates[1] + rates[2] + rates[3]);
  return ax * nx + ay * ny + az * nz;
}

/** Undoes what rounding has done to weights. */
export function normalise(weights: Float64Array): void {
  let sum = 0;
  for (let i = 0; i < 4; i++) sum += weights[i] = Math.max(weights[i], 0);
  for (let i = 0; i < 4; i++) weights[i] /= sum;
}
