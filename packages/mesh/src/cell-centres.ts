import { leastVolume, measureFace } from "./geometry.js";
import type { CompactList, MeshParts } from "./parts.js";

/** Faces are remembered by the low bits of their labels, which spares measuring most of them again for their neighbours. */
const remembered = 2 ** 16;

/** What `cellGeometry` gives as centres, to the last bit, but cell by cell and so with no arrays for the faces. */
// prettier-ignore
export function centresOfCells({ points, faces, owner }: MeshParts, { offsets, values }: CompactList): Float64Array {
  const held = new Int32Array(remembered).fill(-1);
  const bases = new Float64Array(3 * remembered), areas = new Float64Array(3 * remembered);
  const measure = (face: number, slot: number): void => {
    const first = faces.offsets[face], count = faces.offsets[face + 1] - first, at = 3 * slot;
    areas[at] = areas[at + 1] = areas[at + 2] = 0;
    measureFace(points, faces.values, first, count, bases, areas, at);
    held[slot] = face;
  };

  const centres = new Float64Array(3 * (offsets.length - 1));
  const place = (cell: number): void => {
    const first = offsets[cell], end = offsets[cell + 1];
    let apexX = 0, apexY = 0, apexZ = 0;
    for (let i = first; i < end; i++) {
      const face = values[i], slot = face & (remembered - 1), f = 3 * slot;
      if (held[slot] !== face) measure(face, slot);
      apexX += bases[f]; apexY += bases[f + 1]; apexZ += bases[f + 2];
    }
    apexX /= end - first; apexY /= end - first; apexZ /= end - first;
    let momentX = 0, momentY = 0, momentZ = 0, total = 0;
    for (let i = first; i < end; i++) {
      const face = values[i], slot = face & (remembered - 1), f = 3 * slot;
      if (held[slot] !== face) measure(face, slot);
      const x = bases[f], y = bases[f + 1], z = bases[f + 2];
      const sign = owner[face] === cell ? 1 : -1;
      const tripled = sign * (areas[f] * (x - apexX) + areas[f + 1] * (y - apexY) + areas[f + 2] * (z - apexZ));
      momentX += tripled * (0.75 * x + 0.25 * apexX);
      momentY += tripled * (0.75 * y + 0.25 * apexY);
      momentZ += tripled * (0.75 * z + 0.25 * apexZ);
      total += tripled;
    }
    const solid = Math.abs(total) > leastVolume;
    centres[3 * cell] = solid ? momentX / total : apexX;
    centres[3 * cell + 1] = solid ? momentY / total : apexY;
    centres[3 * cell + 2] = solid ? momentZ / total : apexZ;
  };
  for (let cell = 0; cell < offsets.length - 1; cell++) place(cell);
  return centres;
}
