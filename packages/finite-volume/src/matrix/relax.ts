import type { FvMesh } from "@spume/core";
import { pool } from "@spume/fields";
import type { FvMatrix } from "./fv-matrix.js";

function addMagnitudes(mesh: FvMesh): (sums: Float64Array, upper: Float64Array, lower: Float64Array) => void {
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  return (sums, upper, lower) => {
    for (let face = 0; face < nTwoSidedFaces; face++) {
      sums[owner[face]] += Math.abs(upper[face]);
      sums[neighbour[face]] += Math.abs(lower[face]);
    }
  };
}

/** Makes the matrix diagonally dominant and divides its diagonal by `factor`, leaving the converged answer as it was. */
export function relax(matrix: FvMatrix, factor: number): void {
  const { field, diagonal, source, upper, lower, boundaryDiagonal } = matrix;
  const { owner, nCells, nTwoSidedFaces, nFaces } = field.mesh;
  const { data: values, shape } = field;
  const { width } = shape;

  const offDiagonal = pool.zeros(diagonal.length);
  if (upper && lower) field.mesh.cached(addMagnitudes)(offDiagonal, upper, lower);
  // Components share the diagonal, so the boundary counts at its largest and is taken back at its smallest.
  const [largest, smallest] = [pool.zeros(nCells), pool.zeros(nCells)];
  if (boundaryDiagonal) {
    for (let face = nTwoSidedFaces, at = 0; face < nFaces; face++) {
      let high = 0;
      let low = Infinity;
      for (const end = at + width; at < end; at++) {
        high = Math.max(high, Math.abs(boundaryDiagonal[at]));
        low = Math.min(low, boundaryDiagonal[at]);
      }
      largest[owner[face]] += high;
      smallest[owner[face]] += low;
    }
  }
  for (let cell = 0, at = 0; cell < nCells; cell++) {
    const before = diagonal[cell];
    const own = Math.abs(before + largest[cell]);
    const others = offDiagonal[cell];
    const relaxed = (others > own ? others : own) / factor - smallest[cell];
    const added = relaxed - before;
    diagonal[cell] = relaxed;
    if (width === 1) source[cell] += added * values[cell];
    else for (const end = at + width; at < end; at++) source[at] += added * values[at];
  }
}
