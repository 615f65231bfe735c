// Pieces of a mesh, each with its own numbering of points.
import type { BitSet } from "@spume/fields";
import type { CompactList, PolyMesh } from "@spume/mesh";

/** Labels in the whole mesh. Undefined stands for all, in order. */
export type Labels = Int32Array | undefined;

/** Some faces, with the points that they use in order of appearance. */
export interface Surface {
  readonly faces: Int32Array;
  readonly points: Int32Array;
  /** In the surface's own numbering of points. */
  readonly polygons: CompactList;
}

/** Some cells, with the points that they use in ascending order. */
export interface Volume {
  readonly cells: Labels;
  readonly points: Labels;
  /** For each point of the mesh that is used, its number here. */
  readonly numbers: Labels;
}

export function range(start: number, size: number): Int32Array {
  const labels = new Int32Array(size);
  for (let i = 0; i < size; i++) labels[i] = start + i;
  return labels;
}

/** The surface of some of a list of faces. Bit `i` of `flipped` turns `faces[i]` round. */
export function surfaceOf(all: CompactList, nPoints: number, faces: Int32Array, flipped?: BitSet): Surface {
  const offsets = new Int32Array(faces.length + 1);
  for (let i = 0; i < faces.length; i++)
    offsets[i + 1] = offsets[i] + all.offsets[faces[i] + 1] - all.offsets[faces[i]];
  const values = new Int32Array(offsets[faces.length]);
  const points = new Int32Array(values.length);
  const numbers = new Int32Array(nPoints);
  let count = 0;
  for (let i = 0; i < faces.length; i++) {
    const start = all.offsets[faces[i]];
    const size = offsets[i + 1] - offsets[i];
    const isReversed = flipped?.test(i) ?? false;
    for (let k = 0; k < size; k++) {
      const point = all.values[start + k];
      if (numbers[point] === 0) {
        points[count] = point;
        numbers[point] = ++count;
      }
      values[offsets[i] + (isReversed && k > 0 ? size - k : k)] = numbers[point] - 1;
    }
  }
  return { faces, points: points.slice(0, count), polygons: { offsets, values } };
}

export function volumeOf(mesh: PolyMesh, cells: Labels): Volume {
  if (!cells) return { cells, points: undefined, numbers: undefined };
  const { offsets, values } = mesh.cellShapes.points;
  const numbers = new Int32Array(mesh.nPoints);
  for (let i = 0; i < cells.length; i++) {
    for (let k = offsets[cells[i]]; k < offsets[cells[i] + 1]; k++) numbers[values[k]] = 1;
  }
  const points = new Int32Array(mesh.nPoints);
  let count = 0;
  for (let point = 0; point < numbers.length; point++) {
    if (numbers[point] === 0) continue;
    points[count] = point;
    numbers[point] = count++;
  }
  return { cells, points: points.slice(0, count), numbers };
}

/** A patch's faces, or those of them that lie on the `chosen` cells. */
export function patchFaces(mesh: PolyMesh, patch: { start: number; size: number }, chosen?: BitSet): Int32Array {
  const faces = range(patch.start, patch.size);
  return chosen ? faces.filter((face) => chosen.test(mesh.owner[face])) : faces;
}

/** `labels[i]` for each `i` in `order`. */
export function pickLabels(labels: Labels, order: Int32Array): Int32Array {
  if (!labels) return order;
  const picked = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) picked[i] = labels[order[i]];
  return picked;
}
