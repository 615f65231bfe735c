import { param, SpumeError, type Param } from "@spume/core";
import { Agglomerator } from "./agglomerators.js";
import type { Preconditioning } from "./algorithms/factors.js";
import { flexibleGradient } from "./algorithms/flexible-gradient.js";
import type { Problem } from "./algorithms/problem.js";
import type { Progress } from "./algorithms/progress.js";
import { residualCorrection, smoothToConvergence } from "./algorithms/smoothing.js";
import { IterativeSolver } from "./iterative-solver.js";
import type { Matrix } from "./matrix/matrix.js";
import { repeated, vCycle } from "./multigrid/cycle.js";
import { Preconditioner } from "./preconditioners.js";
import { Smoother } from "./smoothers.js";

const count = (value: number, description: string, min = 0): Param<number> =>
  param.integer({ min, default: value, description });

const processorAgglomerator: Param<string | undefined> = {
  ...param.choice(["none"], { optional: true, description: "Levels are never gathered onto fewer ranks." }),
  read(tokens) {
    const { place } = tokens;
    const name = tokens.string();
    if (name === "none") return name;
    const message = `GAMG cannot gather its levels onto fewer ranks, as "processorAgglomerator ${name}" asks.`;
    const fix = 'Remove "processorAgglomerator". The answer does not depend on it.';
    throw new SpumeError({ code: "unsupported-option", message, fix, place });
  },
};

const cycleParams = {
  smoother: param.model(Smoother, { example: "GaussSeidel" }),
  agglomerator: param.model(Agglomerator, { default: "faceAreaPair" }),
  nCellsInCoarsestLevel: count(10, "No level has fewer cells than this for each rank.", 1),
  mergeLevels: count(1, "Rounds of pairing from one level to the next.", 1),
  cacheAgglomeration: param.boolean({ default: true, description: "Keep the levels from one solve to the next." }),
  nPreSweeps: count(0, "Sweeps on the first coarse level, on the way down."),
  preSweepsLevelMultiplier: count(1, "How many more each coarser level makes, unless nPreSweeps is 0."),
  maxPreSweeps: count(4, "The most sweeps on any level, on the way down."),
  nPostSweeps: count(2, "Sweeps on the first coarse level, on the way up."),
  postSweepsLevelMultiplier: count(1, "How many more each coarser level makes."),
  maxPostSweeps: count(4, "The most sweeps on a coarse level, on the way up."),
  nFinestSweeps: count(3, "Sweeps on the mesh itself, which end a cycle.", 1),
  scaleCorrection: param.boolean({
    optional: true,
    description: "Scale each correction to leave the least error. By default, if the matrix is symmetric.",
  }),
  interpolateCorrection: param.boolean({ default: false, description: "Round off each correction's steps." }),
  directSolveCoarsest: param.boolean({
    optional: true,
    description: "Solve the coarsest level by elimination. By default, if it is small.",
  }),
  processorAgglomerator,
};

export class Gamg extends IterativeSolver.define({
  typeName: "GAMG",
  description: "Multigrid on agglomerated cells, for any matrix.",
  params: cycleParams,
}) {
  protected override get title(): string {
    return this.typeName;
  }

  protected override iterate(problem: Problem, progress: Progress): void {
    const { matrix } = problem;
    const cycle = vCycle(matrix, this.params);
    if (matrix.isSymmetric) flexibleGradient(problem, cycle, progress);
    else smoothToConvergence(problem, residualCorrection(matrix, cycle), 1, progress);
  }
}

const coarsestControl = param.scalar({
  min: 0,
  optional: true,
  description: "OpenFOAM's control of the coarsest level. Only the outer solver's decides the accuracy.",
});

export class GamgPreconditioner extends Preconditioner.define({
  typeName: "GAMG",
  description: "Cycles of multigrid on agglomerated cells.",
  params: {
    ...cycleParams,
    nVcycles: count(2, "Cycles in each application.", 1),
    tolerance: coarsestControl,
    relTol: coarsestControl,
  },
}) {
  override prepare(matrix: Matrix): Preconditioning {
    return repeated(matrix, vCycle(matrix, this.params), this.params.nVcycles);
  }
}
