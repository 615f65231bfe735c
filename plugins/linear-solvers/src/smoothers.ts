import { defineFamily } from "@spume/core";
import type { LinearSolverContext } from "@spume/finite-volume";
import { incompleteFactors } from "./algorithms/factors.js";
import { gaussSeidel, symmetricGaussSeidel } from "./algorithms/gauss-seidel.js";
import { inTurn, residualCorrection, type Smoothing } from "./algorithms/smoothing.js";
import type { Matrix } from "./matrix/matrix.js";
import { anyMatrix, objectionTo } from "./suitability.js";

/** A sweep that smoothSolver or GAMG repeats. */
export abstract class Smoother extends defineFamily({
  name: "smoother",
  description: "A sweep over the matrix that reduces the error, which smoothSolver or GAMG repeats.",
  keyword: "smoother",
  tables: ["word", "dictionary"],
})<LinearSolverContext> {
  static override readonly traits = { suits: anyMatrix };

  static override objection(context: LinearSolverContext): string | undefined {
    return objectionTo(this.traits.suits, context);
  }

  /** Called once for each solve. One model may serve many matrices, so keep what you work out in the result. */
  abstract prepare(matrix: Matrix): Smoothing;
}

export class GaussSeidelSmoother extends Smoother.define({
  typeName: "GaussSeidel",
  description: "A Gauss-Seidel sweep from the first cell to the last.",
}) {
  override prepare(matrix: Matrix): Smoothing {
    return gaussSeidel(matrix);
  }
}

export class SymGaussSeidelSmoother extends Smoother.define({
  typeName: "symGaussSeidel",
  description: "A Gauss-Seidel sweep from the first cell to the last, and back.",
}) {
  override prepare(matrix: Matrix): Smoothing {
    return symmetricGaussSeidel(matrix);
  }
}

export class DicSmoother extends Smoother.define({
  typeName: "DIC",
  description: "A correction by diagonal incomplete Cholesky factors, for symmetric matrices.",
  suits: ["symmetric"],
}) {
  override prepare(matrix: Matrix): Smoothing {
    return residualCorrection(matrix, incompleteFactors(matrix));
  }
}

export class DiluSmoother extends Smoother.define({
  typeName: "DILU",
  description: "A correction by diagonal incomplete LU factors, for asymmetric matrices.",
  suits: ["asymmetric"],
}) {
  override prepare(matrix: Matrix): Smoothing {
    return residualCorrection(matrix, incompleteFactors(matrix));
  }
}

export class FdicSmoother extends Smoother.define({
  typeName: "FDIC",
  description: "The same correction as DIC, for symmetric matrices.",
  suits: ["symmetric"],
}) {
  override prepare(matrix: Matrix): Smoothing {
    return residualCorrection(matrix, incompleteFactors(matrix));
  }
}

export class DicGaussSeidelSmoother extends Smoother.define({
  typeName: "DICGaussSeidel",
  description: "Corrections by DIC, then as many Gauss-Seidel sweeps, for symmetric matrices.",
  suits: ["symmetric"],
}) {
  override prepare(matrix: Matrix): Smoothing {
    return inTurn(residualCorrection(matrix, incompleteFactors(matrix)), gaussSeidel(matrix));
  }
}

export class DiluGaussSeidelSmoother extends Smoother.define({
  typeName: "DILUGaussSeidel",
  description: "Corrections by DILU, then as many Gauss-Seidel sweeps, for asymmetric matrices.",
  suits: ["asymmetric"],
}) {
  override prepare(matrix: Matrix): Smoothing {
    return inTurn(residualCorrection(matrix, incompleteFactors(matrix)), gaussSeidel(matrix));
  }
}

export class NonBlockingGaussSeidelSmoother extends Smoother.define({
  typeName: "nonBlockingGaussSeidel",
  description: "The same sweep as GaussSeidel.",
}) {
  override prepare(matrix: Matrix): Smoothing {
    return gaussSeidel(matrix);
  }
}
