import type { Matrix } from "../matrix/matrix.js";

/** A preconditioner M, made ready for one matrix. */
export interface Preconditioning {
  /** result = M⁻¹ residual. It must set every row of `result`, and leave `residual` alone. */
  apply(result: Float64Array, residual: Float64Array): void;
  /** If M is (E + L) E⁻¹ (E + U) for a diagonal E, a vector of the matrix that holds E⁻¹. PCG is then much faster. */
  readonly inversePivots?: Float64Array;
}

/** DILU, which for a symmetric matrix is DIC: M = (E + L) E⁻¹ (E + U), with E such that M has the diagonal of A. */
export function incompleteFactors(matrix: Matrix): Preconditioning {
  const { kernels } = matrix;
  const { bytes, lower, diagonal, upper } = matrix.stored;
  const inversePivots = matrix.vector();
  const inverse = matrix.at(inversePivots);
  kernels.factorise(bytes, lower, diagonal, matrix.mirror, inverse);
  return {
    inversePivots,
    apply(result, residual) {
      kernels.substituteForward(bytes, lower, inverse, matrix.at(result), matrix.at(residual));
      kernels.substituteBackward(bytes, upper, inverse, matrix.at(result));
    },
  };
}

/** M = D */
export function diagonalFactor(matrix: Matrix): Preconditioning {
  const { kernels } = matrix;
  const { bytes, diagonal } = matrix.stored;
  const inverse = matrix.at(matrix.vector());
  kernels.invert(bytes, inverse, diagonal);
  return {
    apply: (result, residual) => kernels.multiplyElements(bytes, matrix.at(result), inverse, matrix.at(residual)),
  };
}
