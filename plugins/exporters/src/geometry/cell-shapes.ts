import type { PolyMesh } from "@spume/mesh";

/** A kind of cell is its number of corners, and 0 stands for any other polyhedron. */
export const [polyhedron, tetrahedron, pyramid, prism, hexahedron] = [0, 4, 5, 6, 8];

/** Copies a face's points to `out`, so that it points out of a cell. Returns the place after them. */
export function putOutwardFace(mesh: PolyMesh, face: number, cell: number, out: Int32Array, at: number): number {
  const { offsets, values } = mesh.faces;
  const start = offsets[face];
  const size = offsets[face + 1] - start;
  const isReversed = mesh.owner[face] !== cell;
  for (let i = 0; i < size; i++) out[at + i] = values[start + (isReversed && i > 0 ? size - i : i)];
  return at + size;
}
