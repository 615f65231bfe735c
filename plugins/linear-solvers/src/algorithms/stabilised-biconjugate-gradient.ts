import type { Preconditioning } from "./factors.js";
import type { Problem } from "./problem.js";
import type { Progress } from "./progress.js";

/** Van der Vorst's BiCGStab, preconditioned on the right, for any matrix. */
export function stabilisedBiconjugateGradient(
  { matrix, solution: x, residual: r }: Problem,
  preconditioning: Preconditioning,
  progress: Progress,
): void {
  const [shadow, p, y, Ay, Az] = Array.from({ length: 5 }, () => matrix.vector());
  // y has gone into x by the time that z is formed.
  const z = y;
  matrix.copy(shadow, r);
  let [rho] = matrix.total(matrix.dot(shadow, r));
  let [previousRho, alpha, omega] = [1, 0, 1];
  do {
    if (progress.breaksDown(rho) || progress.breaksDown(omega)) return;
    const beta = (rho / previousRho) * (alpha / omega);
    matrix.combine(p, 1, p, -omega, Ay);
    matrix.combine(p, 1, r, beta, p);

    preconditioning.apply(y, p);
    matrix.multiply(Ay, y);
    alpha = rho / matrix.total(matrix.dot(shadow, Ay))[0];
    matrix.combine(x, 1, x, alpha, y);
    matrix.combine(r, 1, r, -alpha, Ay);
    const [halfwayNorm] = matrix.total(matrix.sumMagnitudes(r));
    if (progress.endsEarly(halfwayNorm)) return progress.record(halfwayNorm);

    preconditioning.apply(z, r);
    matrix.multiply(Az, z);
    const [projection, square] = matrix.total(matrix.dot(Az, r), matrix.dot(Az, Az));
    // minIter can bring us here with no residual left.
    omega = square === 0 ? 0 : projection / square;
    matrix.combine(x, 1, x, omega, z);
    matrix.combine(r, 1, r, -omega, Az);

    const [norm, nextRho] = matrix.total(matrix.sumMagnitudes(r), matrix.dot(shadow, r));
    [previousRho, rho] = [rho, nextRho];
    progress.record(norm);
  } while (progress.unfinished);
}
