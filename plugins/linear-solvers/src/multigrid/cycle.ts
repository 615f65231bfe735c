import { diagonalFactor, type Preconditioning } from "../algorithms/factors.js";
import { makeSweeps } from "../algorithms/smoothing.js";
import type { Matrix } from "../matrix/matrix.js";
import type { Smoother } from "../smoothers.js";
import type { CoarseLevel } from "./coarse-level.js";
import { coarsestSolver } from "./coarsest.js";
import { Hierarchy, type Coarsening } from "./hierarchy.js";

/** The keywords of GAMG. */
export interface CycleSettings extends Coarsening {
  readonly smoother: Smoother;
  readonly nPreSweeps: number;
  readonly preSweepsLevelMultiplier: number;
  readonly maxPreSweeps: number;
  readonly nPostSweeps: number;
  readonly postSweepsLevelMultiplier: number;
  readonly maxPostSweeps: number;
  readonly nFinestSweeps: number;
  readonly scaleCorrection: boolean | undefined;
  readonly interpolateCorrection: boolean;
  readonly directSolveCoarsest: boolean | undefined;
}

/** The damping of the Jacobi step that interpolates a correction. */
const jacobiWeight = 2 / 3;
/** Smoothing takes the energy out of the steps between groups, so the best scale is a little more than it seems before. */
const overshoot = 1.1;

/** The sweeps before and after the coarse correction, `depth` levels below the finest. */
function sweepsAt(depth: number, settings: CycleSettings): { before: number; after: number } {
  if (depth === 0) return { before: 0, after: settings.nFinestSweeps };
  const { nPreSweeps, preSweepsLevelMultiplier, maxPreSweeps } = settings;
  const { nPostSweeps, postSweepsLevelMultiplier, maxPostSweeps } = settings;
  return {
    before: nPreSweeps === 0 ? 0 : Math.min(nPreSweeps + preSweepsLevelMultiplier * (depth - 1), maxPreSweeps),
    after: Math.min(nPostSweeps + postSweepsLevelMultiplier * (depth - 1), maxPostSweeps),
  };
}

/** Gives the scale for x, from (x · b) / (x · A x): the multiple that leaves the least energy in the error. */
function scaling(matrix: Matrix, x: Float64Array, b: Float64Array): () => number {
  const { kernels, couplings } = matrix;
  const { bytes, lower, diagonal } = matrix.stored;
  const { sums } = matrix.layout;
  const product = matrix.isSymmetric ? undefined : matrix.vector();
  return () => {
    if (product) {
      matrix.multiply(product, x);
      sums.set([matrix.dot(x, b), matrix.dot(x, product)]);
    } else {
      couplings.exchange(x);
      kernels.energy(bytes, lower, diagonal, x.byteOffset, b.byteOffset, sums.byteOffset);
      sums[1] += couplings.quadraticForm();
    }
    const totals = matrix.total(sums[0], sums[1]);
    const scale = totals[0] / totals[1];
    return scale > 0 && scale < Infinity ? overshoot * scale : 1;
  };
}

/** x -= ω D⁻¹ A x, which rounds off the steps between groups. */
function interpolation(matrix: Matrix): (x: Float64Array) => void {
  const [product, jacobi] = [matrix.vector(), diagonalFactor(matrix)];
  return (x) => {
    matrix.multiply(product, x);
    jacobi.apply(product, product);
    matrix.combine(x, 1, x, -jacobiWeight, product);
  };
}

function cycleFrom(
  matrix: Matrix,
  levels: readonly CoarseLevel[],
  depth: number,
  settings: CycleSettings,
): Preconditioning {
  if (depth === levels.length) return coarsestSolver(matrix, settings.directSolveCoarsest);
  const level = levels[depth];
  const coarse = level.restrictMatrix(matrix);
  const [coarseSolution, coarseSource] = [coarse.vector(), coarse.vector()];
  const below = cycleFrom(coarse, levels, depth + 1, settings);
  // The coarse matrix is Pᵀ A P, so the scale can be found there, at a fraction of the cost.
  const scale =
    (settings.scaleCorrection ?? matrix.isSymmetric) ? scaling(coarse, coarseSolution, coarseSource) : undefined;
  const interpolate = settings.interpolateCorrection ? interpolation(matrix) : undefined;
  const correct = (result: Float64Array, residual: Float64Array): void => {
    level.restrict(coarseSource, residual);
    below.apply(coarseSolution, coarseSource);
    level.prolong(result, coarseSolution, scale?.() ?? 1);
    interpolate?.(result);
  };

  const smoothing = settings.smoother.prepare(matrix);
  const { before, after } = sweepsAt(depth, settings);
  const work = before > 0 ? matrix.vector() : undefined;
  return {
    apply(solution, source) {
      if (work) {
        matrix.kernels.fill(matrix.stored.bytes, solution.byteOffset, 0);
        makeSweeps(smoothing, solution, source, before);
        matrix.residual(work, solution, source);
        correct(work, work);
        matrix.combine(solution, 1, solution, 1, work);
      } else {
        correct(solution, source);
      }
      makeSweeps(smoothing, solution, source, after);
    },
  };
}

/** One V-cycle from a first guess of zero. All ranks must make and apply it together. */
export function vCycle(matrix: Matrix, settings: CycleSettings): Preconditioning {
  const cycle = cycleFrom(matrix, Hierarchy.of(matrix, settings).levels, 0, settings);
  return { ...cycle, varies: true };
}

/** `count` steps of x += M⁻¹ (b - A x), from zero. */
export function repeated(matrix: Matrix, step: Preconditioning, count: number): Preconditioning {
  if (count === 1) return step;
  const [residual, correction] = [matrix.vector(), matrix.vector()];
  return {
    varies: step.varies,
    apply(solution, source) {
      step.apply(solution, source);
      for (let made = 1; made < count; made++) {
        matrix.residual(residual, solution, source);
        step.apply(correction, residual);
        matrix.combine(solution, 1, solution, 1, correction);
      }
    },
  };
}
