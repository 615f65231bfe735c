import type { Preconditioning } from "./factors.js";
import { flexibleGradient } from "./flexible-gradient.js";
import type { Problem } from "./problem.js";
import type { Progress } from "./progress.js";

/** The three steps of an iteration. Each returns a sum over all ranks. */
interface Steps {
  /** z = M⁻¹ r. Returns r · z. */
  precondition(): number;
  /** p = z + β p. Returns p · A p. */
  redirect(beta: number): number;
  /** x += α p, r -= α A p. Returns Σ |r|. */
  advance(alpha: number): number;
}

/** Preconditioned conjugate gradients, for a symmetric definite matrix of either sign. */
export function conjugateGradient(problem: Problem, preconditioning: Preconditioning, progress: Progress): void {
  const { inversePivots, varies } = preconditioning;
  if (varies) return flexibleGradient(problem, preconditioning, progress);
  const steps = inversePivots ? fusedSteps(problem, inversePivots) : plainSteps(problem, preconditioning);
  let previousRho = Infinity;
  do {
    const rho = steps.precondition();
    const curvature = steps.redirect(rho / previousRho);
    if (progress.breaksDown(curvature / progress.normFactor)) return;
    progress.record(steps.advance(rho / curvature));
    previousRho = rho;
  } while (progress.unfinished);
}

function plainSteps({ matrix, solution: x, residual: r }: Problem, preconditioning: Preconditioning): Steps {
  const [z, p] = [matrix.vector(), matrix.vector()];
  // z is spent by the time that A p is formed.
  const Ap = z;
  return {
    precondition() {
      preconditioning.apply(z, r);
      return matrix.total(matrix.dot(r, z))[0];
    },
    redirect(beta) {
      matrix.combine(p, 1, z, beta, p);
      matrix.multiply(Ap, p);
      return matrix.total(matrix.dot(p, Ap))[0];
    },
    advance(alpha) {
      matrix.combine(x, 1, x, alpha, p);
      matrix.combine(r, 1, r, -alpha, Ap);
      return matrix.total(matrix.sumMagnitudes(r))[0];
    },
  };
}

/** The same steps in two passes and two reductions; assembly/conjugate-gradient.ts has the algebra. */
function fusedSteps({ matrix, solution, residual }: Problem, inversePivots: Float64Array): Steps {
  const { kernels, couplings } = matrix;
  const { bytes, lower, diagonal, upper } = matrix.stored;
  const { sums } = matrix.layout;
  const direction = matrix.vector();
  const vectors = [solution, residual, inversePivots, direction, matrix.vector(), matrix.vector()];
  const [x, r, inverse, p, h, y] = vectors.map((vector) => matrix.at(vector));
  let [rho] = matrix.total(kernels.substituteForward(bytes, lower, inverse, y, r));
  return {
    precondition: () => rho,
    redirect(beta) {
      const curvature = kernels.redirect(bytes, diagonal, upper, inverse, p, h, y, beta);
      couplings.exchange(direction);
      return matrix.total(curvature + couplings.quadraticForm())[0];
    },
    advance(alpha) {
      couplings.addProduct(residual, -alpha);
      kernels.advance(bytes, lower, inverse, p, h, y, r, x, alpha, sums.byteOffset);
      const totals = matrix.total(sums[0], sums[1]);
      rho = totals[1];
      return totals[0];
    },
  };
}
