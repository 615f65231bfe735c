// Values across couplings are fetched once before each sweep and moved to the source, as in Jacobi's method.
import type { Address } from "../matrix/kernels.js";
import type { Matrix } from "../matrix/matrix.js";
import type { Smoothing } from "./smoothing.js";

/** A function that gives the address of b - C x for the present x. `work` may be used to hold it. */
function coupledSource(
  matrix: Matrix,
  solution: Float64Array,
  source: Float64Array,
  work: Float64Array,
): () => Address {
  const { couplings } = matrix;
  if (couplings.isEmpty) return () => matrix.at(source);
  matrix.copy(work, source);
  return () => {
    couplings.exchange(solution);
    couplings.copyRows(work, source);
    couplings.addProduct(work, -1);
    return matrix.at(work);
  };
}

/** Solves each row in turn for its own unknown, from the first to the last. */
export function gaussSeidel(matrix: Matrix): Smoothing {
  const { kernels } = matrix;
  const { bytes, lower, diagonal, upper } = matrix.stored;
  const work = matrix.vector();
  return {
    sweep(solution, source) {
      const b = coupledSource(matrix, solution, source, work);
      kernels.relaxForward(bytes, lower, diagonal, upper, matrix.at(solution), b(), matrix.at(work));
    },
    measuredSweeps(solution, source) {
      const b = coupledSource(matrix, solution, source, work);
      const [x, lowerTerms, next] = [solution, matrix.vector(), matrix.vector()].map((vector) => matrix.at(vector));
      const sweepAhead = (): number => kernels.relaxAhead(bytes, lower, diagonal, upper, x, b(), lowerTerms, next);
      sweepAhead();
      return () => {
        kernels.copy(bytes, x, next);
        return sweepAhead();
      };
    },
  };
}

/** Solves each row in turn for its own unknown, from the first to the last and back again. */
export function symmetricGaussSeidel(matrix: Matrix): Smoothing {
  const { kernels } = matrix;
  const { bytes, lower, diagonal, upper } = matrix.stored;
  const work = matrix.vector();
  return {
    sweep(solution, source) {
      const b = coupledSource(matrix, solution, source, work);
      kernels.relaxForward(bytes, lower, diagonal, upper, matrix.at(solution), b(), matrix.at(work));
      kernels.relaxBackward(bytes, diagonal, upper, matrix.at(solution), matrix.at(work));
    },
    measuredSweeps(solution, source) {
      const b = coupledSource(matrix, solution, source, work);
      const [x, upperTerms, next] = [solution, matrix.vector(), matrix.vector()].map((vector) => matrix.at(vector));
      const sweepAhead = (): number => kernels.relaxHalfAhead(bytes, lower, diagonal, x, b(), upperTerms, next);
      kernels.multiplyTriangle(bytes, upper, upperTerms, x);
      sweepAhead();
      return () => {
        kernels.relaxHalfBack(bytes, diagonal, upper, x, upperTerms, next);
        return sweepAhead();
      };
    },
  };
}
