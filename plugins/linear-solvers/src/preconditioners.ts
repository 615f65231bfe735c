import { defineFamily } from "@spume/core";
import type { LinearSolverContext } from "@spume/finite-volume";
import { diagonalFactor, incompleteFactors, type Preconditioning } from "./algorithms/factors.js";
import type { Matrix } from "./matrix/matrix.js";
import { anyMatrix, objectionTo } from "./suitability.js";

/** An approximate inverse that speeds up PCG, PBiCG or PBiCGStab. */
export abstract class Preconditioner extends defineFamily({
  name: "preconditioner",
  description: "An approximate inverse of the matrix, which speeds up PCG, PBiCG or PBiCGStab.",
  keyword: "preconditioner",
  tables: ["word", "dictionary"],
})<LinearSolverContext> {
  static override readonly traits = { suits: anyMatrix };

  static override objection(context: LinearSolverContext): string | undefined {
    return objectionTo(this.traits.suits, context);
  }

  /** Called once for each solve. One model may serve many matrices, so keep what you work out in the result. */
  abstract prepare(matrix: Matrix): Preconditioning;
}

export class DicPreconditioner extends Preconditioner.define({
  typeName: "DIC",
  description: "Diagonal incomplete Cholesky factors, for symmetric matrices.",
  suits: ["symmetric"],
}) {
  override prepare(matrix: Matrix): Preconditioning {
    return incompleteFactors(matrix);
  }
}

export class FdicPreconditioner extends Preconditioner.define({
  typeName: "FDIC",
  description: "The same factors as DIC, for symmetric matrices.",
  suits: ["symmetric"],
}) {
  override prepare(matrix: Matrix): Preconditioning {
    return incompleteFactors(matrix);
  }
}

export class DiluPreconditioner extends Preconditioner.define({
  typeName: "DILU",
  description: "Diagonal incomplete LU factors, for asymmetric matrices.",
  suits: ["asymmetric"],
}) {
  override prepare(matrix: Matrix): Preconditioning {
    return incompleteFactors(matrix);
  }
}

export class DiagonalPreconditioner extends Preconditioner.define({
  typeName: "diagonal",
  description: "Division by the diagonal.",
}) {
  override prepare(matrix: Matrix): Preconditioning {
    return diagonalFactor(matrix);
  }
}

export class NoPreconditioner extends Preconditioner.define({
  typeName: "none",
  description: "No preconditioning.",
}) {
  override prepare(matrix: Matrix): Preconditioning {
    const apply = matrix.copy.bind(matrix);
    return { apply, applyTransposed: apply };
  }
}
