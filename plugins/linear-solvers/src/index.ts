import { definePlugin } from "@spume/core";
import { DiagonalPreconditioner, DicPreconditioner, DiluPreconditioner, NoPreconditioner } from "./preconditioners.js";
import { DicSmoother, DiluSmoother, GaussSeidelSmoother, SymGaussSeidelSmoother } from "./smoothers.js";
import { DiagonalSolver, PBiCgStab, Pcg, SmoothSolver } from "./solvers.js";

export type { Preconditioning } from "./algorithms/factors.js";
export type { Smoothing } from "./algorithms/smoothing.js";
export type { Matrix } from "./matrix/matrix.js";
export { Preconditioner } from "./preconditioners.js";
export { Smoother } from "./smoothers.js";

export default definePlugin({
  models: [
    Pcg,
    PBiCgStab,
    SmoothSolver,
    DiagonalSolver,
    DicPreconditioner,
    DiluPreconditioner,
    DiagonalPreconditioner,
    NoPreconditioner,
    GaussSeidelSmoother,
    SymGaussSeidelSmoother,
    DicSmoother,
    DiluSmoother,
  ],
});
