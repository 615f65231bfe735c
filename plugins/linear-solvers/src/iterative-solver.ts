import { LinearSolver, type LinearSystem, type SolverPerformance } from "@spume/finite-volume";
import { measure, type Problem } from "./algorithms/problem.js";
import { Progress } from "./algorithms/progress.js";
import { Matrix } from "./matrix/matrix.js";

/** What a solve reports, apart from the names. */
export type Outcome = Omit<SolverPerformance, "solver" | "name">;

/** Copies a system in, measures its first residual, iterates if that is too large, and copies the answer out. */
export abstract class IterativeSolver extends LinearSolver {
  /** Its name in the log. */
  protected abstract get title(): string;

  /** Makes one iteration, and more for as long as `progress` is unfinished. */
  protected abstract iterate(problem: Problem, progress: Progress): void;

  override solve(system: LinearSystem): SolverPerformance {
    return this.solveAll([system])[0];
  }

  override solveAll(systems: readonly LinearSystem[]): SolverPerformance[] {
    let matrix: Matrix | undefined;
    return systems.map((system) => {
      matrix = new Matrix(system, this.context.runtime.communicator, matrix);
      const solution = matrix.vector(system.solution);
      const outcome = this.improve(matrix, solution, matrix.vector(system.source));
      if (outcome.iterations > 0) matrix.toCells(system.solution, solution);
      return { solver: this.title, name: system.name, ...outcome };
    });
  }

  /** Solves a system that is already in the matrix's order. */
  protected improve(matrix: Matrix, solution: Float64Array, source: Float64Array): Outcome {
    const { minIter, maxIter } = this.params;
    const { residual, norm, normFactor } = measure(matrix, solution, source);
    const progress = new Progress({ minIter, maxIter, hasConverged: this.hasConverged.bind(this) }, norm, normFactor);
    if (progress.unfinished) this.iterate({ matrix, solution, source, residual }, progress);
    const { initialResidual, finalResidual, iterations, converged, singular } = progress;
    return { initialResidual, finalResidual, iterations, converged, singular };
  }
}
