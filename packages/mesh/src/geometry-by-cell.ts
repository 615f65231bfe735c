// The geometry of cells without keeping that of their faces, which is over four times as large.
import { leastVolume, measureFace, third, type CellGeometry } from "./geometry.js";
import type { CompactList, MeshParts } from "./parts.js";

/** How many faces are remembered. In a well-ordered mesh, a face's second cell comes before it is forgotten. */
const remembered = 2 ** 16;

/** The same sums as `cellGeometry` makes, in the same order. */
// prettier-ignore
export function cellGeometryAlone({ points, faces, owner }: MeshParts, cellFaces: CompactList): CellGeometry {
  const nCells = cellFaces.offsets.length - 1;
  const { offsets: firstCorners, values: corners } = faces;
  const { offsets: firstFaces, values: labels } = cellFaces;
  const centres = new Float64Array(3 * nCells);
  const volumes = new Float64Array(nCells);
  const held = new Int32Array(remembered).fill(-1);
  const bases = new Float64Array(3 * remembered);
  const areas = new Float64Array(3 * remembered);

  function placeOf(face: number): number {
    const slot = face & (remembered - 1);
    if (held[slot] !== face) {
      measureFace(points, corners, firstCorners[face], firstCorners[face + 1] - firstCorners[face], bases, areas, 3 * slot);
      held[slot] = face;
    }
    return 3 * slot;
  }

  function measureCell(cell: number): void {
    const first = firstFaces[cell], end = firstFaces[cell + 1];
    let apexX = 0, apexY = 0, apexZ = 0;
    for (let at = first; at < end; at++) {
      const f = placeOf(labels[at]);
      apexX += bases[f]; apexY += bases[f + 1]; apexZ += bases[f + 2];
    }
    apexX /= end - first; apexY /= end - first; apexZ /= end - first;
    let sumX = 0, sumY = 0, sumZ = 0, total = 0;
    for (let at = first; at < end; at++) {
      const face = labels[at], f = placeOf(face);
      const x = bases[f], y = bases[f + 1], z = bases[f + 2];
      const outward = areas[f] * (x - apexX) + areas[f + 1] * (y - apexY) + areas[f + 2] * (z - apexZ);
      const tripled = owner[face] === cell ? outward : -outward;
      sumX += tripled * (0.75 * x + 0.25 * apexX);
      sumY += tripled * (0.75 * y + 0.25 * apexY);
      sumZ += tripled * (0.75 * z + 0.25 * apexZ);
      total += tripled;
    }
    const solid = Math.abs(total) > leastVolume;
    centres[3 * cell] = solid ? sumX / total : apexX;
    centres[3 * cell + 1] = solid ? sumY / total : apexY;
    centres[3 * cell + 2] = solid ? sumZ / total : apexZ;
    volumes[cell] = total * third;
  }

  for (let cell = 0; cell < nCells; cell++) measureCell(cell);
  return { centres, volumes };
}
