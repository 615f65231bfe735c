import type { Matrix } from "../matrix/matrix.js";

/** A x = b, with all vectors in the matrix's order. An algorithm improves `solution`, and may overwrite `residual`. */
export interface Problem {
  readonly matrix: Matrix;
  readonly source: Float64Array;
  readonly solution: Float64Array;
  /** b - A x for the first guess. */
  readonly residual: Float64Array;
}

/** Keeps the normalisation of 0 x = 0 from being zero. */
const small = 1e-20;

/**
 * The residual of a first guess; its norm Σ |b - A x|; and what OpenFOAM divides such norms by, which is
 * Σ |A x - A x̄| + |b - A x̄|, with x̄ the mean of x over all cells.
 */
export function measure(
  matrix: Matrix,
  solution: Float64Array,
  source: Float64Array,
): { residual: Float64Array; norm: number; normFactor: number } {
  const { kernels, layout } = matrix;
  const { bytes, lower, diagonal, upper } = matrix.stored;
  const [sum, cells] = matrix.total(kernels.sum(bytes, matrix.at(solution)), layout.order.rowOfCell.length);

  const [ones, rowSums] = [matrix.vector(), matrix.vector()];
  kernels.fill(bytes, matrix.at(ones), 1);
  for (const row of layout.order.padding) ones[row] = 0;
  kernels.multiply(bytes, lower, diagonal, upper, matrix.at(rowSums), matrix.at(ones));
  matrix.couplings.addRowSums(rowSums);

  const product = ones;
  matrix.multiply(product, solution);
  const mean = cells > 0 ? sum / cells : 0;
  const spread = kernels.normalise(bytes, matrix.at(product), matrix.at(source), matrix.at(rowSums), mean);

  const residual = product;
  matrix.combine(residual, 1, source, -1, product);
  const [norm, totalSpread] = matrix.total(matrix.sumMagnitudes(residual), spread);
  return { residual, norm, normFactor: totalSpread + small };
}
