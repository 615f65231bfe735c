import { definePlugin } from "@spume/core";
import { Bounded } from "./bounded.js";
import { Cubic, SkewCorrected } from "./corrected-linear.js";
import { CrankNicolson } from "./crank-nicolson.js";
import { GaussConvection, GaussDiv, GaussLaplacian } from "./gauss.js";
import { GaussGrad } from "./gauss-gradient.js";
import { Harmonic, Linear, MidPoint, Upwind } from "./interpolation.js";
import { LeastSquares } from "./least-squares.js";
import { LimitedCubic, LimitedCubicV } from "./limited-cubic.js";
import { CellLimited, CellMDLimited, FaceLimited, FaceMDLimited } from "./limited-gradients.js";
import { Limited } from "./limited-normal-gradient.js";
import { LinearUpwind, LinearUpwindV, LUST } from "./linear-upwind.js";
import { Corrected, Orthogonal, Uncorrected } from "./normal-gradient.js";
import * as nvd from "./nvd.js";
import { rangedSchemes } from "./ranged.js";
import { Backward, Euler, SteadyState } from "./time.js";
import * as tvd from "./tvd.js";
import { ExactDistance, MeshWave } from "./wall-distance.js";

export default definePlugin({
  libs: ["finiteVolume", "distributed"],
  models: [
    [Euler, Backward, CrankNicolson, SteadyState],
    [GaussGrad, GaussDiv, GaussConvection, GaussLaplacian, Bounded],
    [LeastSquares, CellLimited, FaceLimited, CellMDLimited, FaceMDLimited],
    [Linear, MidPoint, Harmonic, Cubic, SkewCorrected, Upwind, LinearUpwind, LinearUpwindV, LUST],
    [...Object.values(tvd), ...Object.values(nvd), LimitedCubic, LimitedCubicV, ...rangedSchemes],
    [Corrected, Uncorrected, Orthogonal, Limited],
    [MeshWave, ExactDistance],
  ].flat(),
});
