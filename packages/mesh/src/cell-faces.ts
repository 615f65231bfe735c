import type { CompactList, MeshParts } from "./parts.js";

export function facesOfCells({ owner, neighbour }: MeshParts, nCells: number): CompactList {
  // Shifted by one place, each start serves as its cell's cursor, and ends as the next cell's start.
  const offsets = new Int32Array(nCells + 2);
  for (const cells of [owner, neighbour]) countFaces(cells, offsets.subarray(2));
  accumulate(offsets);
  const values = new Int32Array(owner.length + neighbour.length);
  for (const cells of [owner, neighbour]) placeFaces(cells, offsets.subarray(1), values);
  return { offsets: offsets.subarray(0, nCells + 1), values };
}

function countFaces(cells: Int32Array, counts: Int32Array): void {
  for (let face = 0; face < cells.length; face++) counts[cells[face]]++;
}

function accumulate(counts: Int32Array): void {
  for (let at = 0, sum = 0; at < counts.length; at++) counts[at] = sum += counts[at];
}

function placeFaces(cells: Int32Array, next: Int32Array, faces: Int32Array): void {
  for (let face = 0; face < cells.length; face++) faces[next[cells[face]]++] = face;
}
