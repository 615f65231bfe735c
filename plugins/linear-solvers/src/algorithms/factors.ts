import type { Matrix, Stored } from "../matrix/matrix.js";

/** A preconditioner M, made ready for one matrix. */
export interface Preconditioning {
  /** result = M⁻¹ residual. It must set every row of `result`, and leave `residual` alone. */
  apply(result: Float64Array, residual: Float64Array): void;
  /** result = M⁻ᵀ residual, which PBiCG needs. */
  applyTransposed?(result: Float64Array, residual: Float64Array): void;
  /** True unless M is one fixed, symmetric matrix whenever A is symmetric. PCG then takes its flexible form. */
  readonly varies?: boolean;
  /** If M is (E + L) E⁻¹ (E + U) for a diagonal E, a vector of the matrix that holds E⁻¹. PCG is then much faster. */
  readonly inversePivots?: Float64Array;
}

/** DILU, which for a symmetric matrix is DIC: M = (E + L) E⁻¹ (E + U), with E such that M has the diagonal of A. */
export function incompleteFactors(matrix: Matrix): Preconditioning {
  const { kernels } = matrix;
  const { bytes, lower, diagonal } = matrix.stored;
  const inversePivots = matrix.vector();
  const inverse = matrix.at(inversePivots);
  kernels.factorise(bytes, lower, diagonal, matrix.mirror, inverse);
  const substitute = (factors: Stored, result: Float64Array, residual: Float64Array): void => {
    kernels.substituteForward(bytes, factors.lower, inverse, matrix.at(result), matrix.at(residual));
    kernels.substituteBackward(bytes, factors.upper, inverse, matrix.at(result));
  };
  return {
    inversePivots,
    apply: (result, residual) => substitute(matrix.stored, result, residual),
    applyTransposed: (result, residual) => substitute(matrix.transposed, result, residual),
  };
}

/** M = D */
export function diagonalFactor(matrix: Matrix): Preconditioning {
  const { kernels } = matrix;
  const { bytes, diagonal } = matrix.stored;
  const inverse = matrix.at(matrix.vector());
  kernels.invert(bytes, inverse, diagonal);
  const apply: Preconditioning["apply"] = (result, residual) =>
    kernels.multiplyElements(bytes, matrix.at(result), inverse, matrix.at(residual));
  return { apply, applyTransposed: apply };
}
