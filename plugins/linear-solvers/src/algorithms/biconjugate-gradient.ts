import type { Preconditioning } from "./factors.js";
import type { Problem } from "./problem.js";
import type { Progress } from "./progress.js";

type Transposable = Preconditioning & Required<Pick<Preconditioning, "applyTransposed">>;

export function isTransposable(preconditioning: Preconditioning): preconditioning is Transposable {
  return preconditioning.applyTransposed !== undefined;
}

/** Preconditioned biconjugate gradients. The shadow system is Aᵀ x = b, from the same first guess. */
export function biconjugateGradient(
  { matrix, solution: x, source, residual: r }: Problem,
  preconditioning: Transposable,
  progress: Progress,
): void {
  const { bytes, lower, diagonal, upper } = matrix.transposed;
  const couplings = matrix.couplings.transpose();
  const multiplyTransposed = (out: Float64Array, vector: Float64Array): void => {
    couplings.exchange(vector);
    matrix.kernels.multiply(bytes, lower, diagonal, upper, matrix.at(out), matrix.at(vector));
    couplings.addProduct(out, 1);
  };

  const [p, shadowP, shadowR, work] = Array.from({ length: 4 }, () => matrix.vector());
  multiplyTransposed(work, x);
  matrix.combine(shadowR, 1, source, -1, work);
  let previousRho = Infinity;
  do {
    preconditioning.apply(work, r);
    const [rho] = matrix.total(matrix.dot(work, shadowR));
    matrix.combine(p, 1, work, rho / previousRho, p);
    preconditioning.applyTransposed(work, shadowR);
    matrix.combine(shadowP, 1, work, rho / previousRho, shadowP);

    matrix.multiply(work, p);
    const [curvature] = matrix.total(matrix.dot(work, shadowP));
    if (progress.breaksDown(curvature / progress.normFactor)) return;
    const alpha = rho / curvature;
    matrix.combine(x, 1, x, alpha, p);
    matrix.combine(r, 1, r, -alpha, work);
    multiplyTransposed(work, shadowP);
    matrix.combine(shadowR, 1, shadowR, -alpha, work);

    progress.record(matrix.total(matrix.sumMagnitudes(r))[0]);
    previousRho = rho;
  } while (progress.unfinished);
}
