import type { BitSet } from "@spume/fields";
import type { PolyMesh } from "@spume/mesh";
import { joined } from "../joined.js";
import { PieceBuilder } from "./pieces.js";
import type { SurfacePiece } from "./sampled-surface.js";

/** The orders of a tetrahedron's corners that keep its handedness. */
const rotations = ["0123", "0231", "0312", "1032", "1203", "1320", "2013", "2130", "2301", "3021", "3102", "3210"].map(
  (order) => Array.from(order, Number),
);

/** By the bits of the corners that are above zero: the cut edges, low corner then high, round a normal that points up. */
const cutEdges = Array.from({ length: 16 }, (_, bits): number[] => {
  for (const [a, b, c, d] of rotations) {
    if (bits === 15 - (1 << a)) return [a, b, a, c, a, d];
    if (bits === 1 << a) return [b, a, d, a, c, a];
    if (bits === (1 << c) + (1 << d)) return [a, c, a, d, b, d, b, c];
  }
  return [];
});

/** The polygons where a level is zero, if it is linear in the tetrahedra between each cell's centre and its faces. */
export function cutTetrahedra(
  mesh: PolyMesh,
  atPoints: Float64Array,
  inCells: Float64Array,
  selection?: BitSet,
): SurfacePiece {
  const { faces, cellFaces, owner, nPoints, nCells } = mesh;
  const [points, level] = [joined([mesh.points, mesh.cellCentres]), joined([atPoints, inCells])];
  const builder = new PieceBuilder();
  const corners = new Int32Array(4);
  for (let cell = 0; cell < nCells; cell++) {
    if (selection?.test(cell) === false) continue;
    corners[0] = nPoints + cell;
    for (let at = cellFaces.offsets[cell]; at < cellFaces.offsets[cell + 1]; at++) {
      const face = cellFaces.values[at];
      const first = faces.offsets[face];
      const count = faces.offsets[face + 1] - first;
      let isCut = false;
      for (let i = first; i < first + count; i++) isCut ||= level[faces.values[i]] > 0 !== inCells[cell] > 0;
      for (let triangle = 1; isCut && triangle < count - 1; triangle++) {
        const base = mesh.fanBase(face);
        corners[1] = faces.values[first + base];
        corners[owner[face] === cell ? 2 : 3] = faces.values[first + ((base + triangle) % count)];
        corners[owner[face] === cell ? 3 : 2] = faces.values[first + ((base + triangle + 1) % count)];
        let bits = 0;
        for (let i = 0; i < 4; i++) if (level[corners[i]] > 0) bits |= 1 << i;
        const edges = cutEdges[bits];
        for (let i = 0; i < edges.length; i += 2) {
          const low = corners[edges[i]];
          const high = corners[edges[i + 1]];
          const weight = level[low] / (level[low] - level[high]);
          builder.corner(low * level.length + (weight === 0 ? low : high), points, low, high, weight);
        }
        builder.close(cell);
      }
    }
  }
  return builder.finish();
}
