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
  const { kernels, layout, couplings } = matrix;
  const { bytes, lower, diagonal, upper } = matrix.stored;
  const [sum, cells] = matrix.total(kernels.sum(bytes, matrix.at(solution)), layout.order.rowOfCell.length);

  const [product, rowSums] = [matrix.vector(), matrix.vector()];
  couplings.exchange(solution);
  kernels.multiplyAndSum(bytes, lower, diagonal, upper, matrix.at(product), matrix.at(solution), matrix.at(rowSums));
  couplings.addProduct(product, 1);
  couplings.addRowSums(rowSums);
  const { padding } = layout.order;
  for (let index = 0; index < padding.length; index++) rowSums[padding[index]] = 0;

  const mean = cells > 0 ? sum / cells : 0;
  kernels.normalise(bytes, matrix.at(product), matrix.at(source), matrix.at(rowSums), mean, layout.sums.byteOffset);
  const [norm, spread] = matrix.total(layout.sums[0], layout.sums[1]);
  return { residual: product, norm, normFactor: spread + small };
}
