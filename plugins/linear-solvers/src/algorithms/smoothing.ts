import type { Matrix } from "../matrix/matrix.js";
import type { Preconditioning } from "./factors.js";
import type { Problem } from "./problem.js";
import type { Progress } from "./progress.js";

/** A smoother, made ready for one matrix. */
export interface Smoothing {
  /** Brings `solution` one sweep closer to solving A solution = source. */
  sweep(solution: Float64Array, source: Float64Array): void;
  /** For a smoother whose `count` sweeps are not just `sweep` repeated. */
  sweeps?(solution: Float64Array, source: Float64Array, count: number): void;
  /**
   * For a smoother that can measure the residual as it goes. Each call of the function returned makes one sweep, and
   * gives this rank's part of Σ |b - A x| after it. Nothing else changes the vectors between calls.
   */
  measuredSweeps?(solution: Float64Array, source: Float64Array): () => number;
}

export function makeSweeps(smoothing: Smoothing, solution: Float64Array, source: Float64Array, count: number): void {
  if (smoothing.sweeps) return smoothing.sweeps(solution, source, count);
  for (let sweep = 0; sweep < count; sweep++) smoothing.sweep(solution, source);
}

/** All the sweeps of one smoother, then as many of another. */
export function inTurn(first: Smoothing, second: Smoothing): Smoothing {
  const sweeps = (solution: Float64Array, source: Float64Array, count = 1): void => {
    makeSweeps(first, solution, source, count);
    makeSweeps(second, solution, source, count);
  };
  return { sweep: sweeps, sweeps };
}

/** Sweeps until the residual is small enough, looking at it after every `sweeps` of them. */
export function smoothToConvergence(problem: Problem, smoothing: Smoothing, sweeps: number, progress: Progress): void {
  const { matrix, solution, source, residual } = problem;
  const measuredSweep = smoothing.measuredSweeps?.(solution, source);
  const smooth = (): number => {
    if (measuredSweep) {
      for (let sweep = 1; sweep < sweeps; sweep++) measuredSweep();
      return measuredSweep();
    }
    makeSweeps(smoothing, solution, source, sweeps);
    matrix.residual(residual, solution, source);
    return matrix.sumMagnitudes(residual);
  };
  do progress.record(matrix.total(smooth())[0], sweeps);
  while (progress.unfinished);
}

/** x += M⁻¹ (b - A x) */
export function residualCorrection(matrix: Matrix, preconditioning: Preconditioning): Smoothing {
  const [residual, correction] = [matrix.vector(), matrix.vector()];
  const correct = (solution: Float64Array): void => {
    preconditioning.apply(correction, residual);
    matrix.combine(solution, 1, solution, 1, correction);
  };
  return {
    sweep(solution, source) {
      matrix.residual(residual, solution, source);
      correct(solution);
    },
    measuredSweeps(solution, source) {
      matrix.residual(residual, solution, source);
      return () => {
        correct(solution);
        matrix.residual(residual, solution, source);
        return matrix.sumMagnitudes(residual);
      };
    },
  };
}
