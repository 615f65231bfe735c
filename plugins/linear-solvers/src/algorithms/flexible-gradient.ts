import type { Preconditioning } from "./factors.js";
import type { Problem } from "./problem.js";
import type { Progress } from "./progress.js";

/** Below this, the updated residual may have drifted from b - A x by a share that matters. */
const driftingResidual = 1e-10;
/** A direction with less than this share of its curvature left, once conjugated, is mostly round-off. */
const cancellation = 1e-8;

/**
 * Flexible conjugate gradients: each direction is made conjugate to the last one explicitly, so the energy of the error
 * falls whatever the preconditioner does.
 */
export function flexibleGradient(problem: Problem, preconditioning: Preconditioning, progress: Progress): void {
  const { matrix, solution, source, residual } = problem;
  const { kernels } = matrix;
  const { bytes, sums } = matrix.layout;
  const [correction, product] = [matrix.vector(), matrix.vector()];
  const vectors = [solution, residual, correction, product, matrix.vector(), matrix.vector()];
  const [x, r, z, Az, p, Ap] = vectors.map((vector) => matrix.at(vector));
  let curvature = Infinity;
  do {
    preconditioning.apply(correction, residual);
    matrix.multiply(product, correction);
    kernels.project(bytes, z, Az, r, Ap, sums.byteOffset);
    const [slope, ownCurvature, overlap, plainNorm] = matrix.total(...sums);
    if (progress.breaksDown(ownCurvature / progress.normFactor)) return;
    // Any step but z itself brings back some of the rough residual that z removes, so z makes the best last step.
    if (progress.wouldConverge(plainNorm)) {
      matrix.combine(solution, 1, solution, 1, correction);
      progress.record(plainNorm);
    } else {
      const conjugating = -overlap / curvature;
      const beta = 1 + (conjugating * overlap) / ownCurvature > cancellation ? conjugating : 0;
      curvature = ownCurvature + beta * overlap;
      progress.record(matrix.total(kernels.descend(bytes, z, Az, p, Ap, r, x, beta, slope / curvature))[0]);
    }

    if (progress.finalResidual < (progress.unfinished ? Number.EPSILON : driftingResidual)) {
      matrix.residual(residual, solution, source);
      progress.confirm(matrix.total(matrix.sumMagnitudes(residual))[0]);
      curvature = Infinity;
    }
  } while (progress.unfinished);
}
