import { definePlugin } from "@spume/core";
import { AlgebraicPair, FaceAreaPair } from "./agglomerators.js";
import { Gamg, GamgPreconditioner } from "./gamg.js";
import { WebAssemblyMemory } from "./memory-limit.js";
import {
  DiagonalPreconditioner,
  DicPreconditioner,
  DiluPreconditioner,
  FdicPreconditioner,
  NoPreconditioner,
} from "./preconditioners.js";
import {
  DicGaussSeidelSmoother,
  DicSmoother,
  DiluGaussSeidelSmoother,
  DiluSmoother,
  FdicSmoother,
  GaussSeidelSmoother,
  NonBlockingGaussSeidelSmoother,
  SymGaussSeidelSmoother,
} from "./smoothers.js";
import { DiagonalSolver, PBiCg, PBiCgStab, Pcg, SmoothSolver } from "./solvers.js";

export { Agglomerator } from "./agglomerators.js";
export type { Preconditioning } from "./algorithms/factors.js";
export type { Smoothing } from "./algorithms/smoothing.js";
export type { Matrix } from "./matrix/matrix.js";
export { Preconditioner } from "./preconditioners.js";
export { Smoother } from "./smoothers.js";

export default definePlugin({
  models: [
    Gamg,
    Pcg,
    PBiCg,
    PBiCgStab,
    SmoothSolver,
    DiagonalSolver,
    DicPreconditioner,
    FdicPreconditioner,
    DiluPreconditioner,
    GamgPreconditioner,
    DiagonalPreconditioner,
    NoPreconditioner,
    GaussSeidelSmoother,
    SymGaussSeidelSmoother,
    DicSmoother,
    FdicSmoother,
    DiluSmoother,
    DicGaussSeidelSmoother,
    DiluGaussSeidelSmoother,
    NonBlockingGaussSeidelSmoother,
    FaceAreaPair,
    AlgebraicPair,
    WebAssemblyMemory,
  ],
});
