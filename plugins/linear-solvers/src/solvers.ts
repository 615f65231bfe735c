import { param, type Param } from "@spume/core";
import {
  LinearSolver,
  type LinearSolverContext,
  type LinearSystem,
  type SolverPerformance,
} from "@spume/finite-volume";
import { biconjugateGradient, isTransposable } from "./algorithms/biconjugate-gradient.js";
import { conjugateGradient } from "./algorithms/conjugate-gradient.js";
import type { Problem } from "./algorithms/problem.js";
import type { Progress } from "./algorithms/progress.js";
import { makeSweeps, smoothToConvergence } from "./algorithms/smoothing.js";
import { stabilisedBiconjugateGradient } from "./algorithms/stabilised-biconjugate-gradient.js";
import { IterativeSolver, type Outcome } from "./iterative-solver.js";
import type { Matrix } from "./matrix/matrix.js";
import { Preconditioner } from "./preconditioners.js";
import { Smoother } from "./smoothers.js";
import { objectionTo } from "./suitability.js";

/** A solver that measures no residual reports zero, unless its answer shows that the run has diverged. */
function unmeasuredResidual(sumOfSolution: number): number {
  return Number.isFinite(sumOfSolution) ? 0 : NaN;
}

export class Pcg extends IterativeSolver.define({
  typeName: "PCG",
  description: "Preconditioned conjugate gradients, for symmetric matrices.",
  params: { preconditioner: param.model(Preconditioner, { example: "DIC" }) },
}) {
  static override objection(context: LinearSolverContext): string | undefined {
    return objectionTo(["symmetric"], context);
  }

  protected override get title(): string {
    return this.params.preconditioner.typeName + this.typeName;
  }

  protected override iterate(problem: Problem, progress: Progress): void {
    conjugateGradient(problem, this.params.preconditioner.prepare(problem.matrix), progress);
  }
}

export class PBiCg extends IterativeSolver.define({
  typeName: "PBiCG",
  description: "Preconditioned biconjugate gradients, for asymmetric matrices.",
  params: { preconditioner: param.model(Preconditioner, { example: "DILU" }) },
}) {
  static override objection(context: LinearSolverContext): string | undefined {
    return objectionTo(["asymmetric"], context);
  }

  protected override get title(): string {
    return this.params.preconditioner.typeName + this.typeName;
  }

  protected override iterate(problem: Problem, progress: Progress): void {
    const { preconditioner } = this.params;
    const preconditioning = preconditioner.prepare(problem.matrix);
    if (!isTransposable(preconditioning)) {
      this.fail(
        `PBiCG needs the transpose of its preconditioner, which "${preconditioner.typeName}" does not give.`,
        "Use the solver PBiCGStab, or the preconditioner DILU.",
      );
    }
    biconjugateGradient(problem, preconditioning, progress);
  }
}

export class PBiCgStab extends IterativeSolver.define({
  typeName: "PBiCGStab",
  description: "Preconditioned, stabilised biconjugate gradients, for any matrix.",
  params: { preconditioner: param.model(Preconditioner, { example: "diagonal" }) },
}) {
  protected override get title(): string {
    return this.params.preconditioner.typeName + this.typeName;
  }

  protected override iterate(problem: Problem, progress: Progress): void {
    stabilisedBiconjugateGradient(problem, this.params.preconditioner.prepare(problem.matrix), progress);
  }
}

const nSweeps: Param<number> = {
  ...param.integer({
    default: 1,
    description: "Sweeps between looks at the residual. If negative, exactly that many, with no look.",
  }),
  range: "other than 0",
  allows: (count) => count !== 0,
};

export class SmoothSolver extends IterativeSolver.define({
  typeName: "smoothSolver",
  description: "Repeats a smoother until the residual is small enough.",
  params: {
    smoother: param.model(Smoother, { example: "symGaussSeidel" }),
    nSweeps,
  },
}) {
  protected override get title(): string {
    return this.typeName;
  }

  protected override iterate(problem: Problem, progress: Progress): void {
    smoothToConvergence(problem, this.params.smoother.prepare(problem.matrix), this.params.nSweeps, progress);
  }

  protected override improve(matrix: Matrix, solution: Float64Array, source: Float64Array): Outcome {
    const { smoother, nSweeps } = this.params;
    if (nSweeps > 0) return super.improve(matrix, solution, source);
    makeSweeps(smoother.prepare(matrix), solution, source, -nSweeps);
    const finalResidual = unmeasuredResidual(matrix.total(matrix.sumMagnitudes(solution))[0]);
    return { initialResidual: 0, finalResidual, iterations: -nSweeps, converged: false };
  }
}

export class DiagonalSolver extends LinearSolver.define({
  typeName: "diagonal",
  description: "Divides the source by the diagonal. It is chosen for every matrix that has nothing else.",
}) {
  static override objection(context: LinearSolverContext): string | undefined {
    return objectionTo([], context);
  }

  override solve({ name, diagonal, source, solution }: LinearSystem): SolverPerformance {
    let sum = 0;
    for (let cell = 0; cell < solution.length; cell++) sum += solution[cell] = source[cell] / diagonal[cell];
    const finalResidual = unmeasuredResidual(this.context.runtime.communicator.sum(sum));
    const converged = finalResidual === 0;
    return { solver: this.typeName, name, initialResidual: 0, finalResidual, iterations: 0, converged };
  }
}
