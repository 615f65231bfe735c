import { definePlugin } from "@spume/core";
import { Bounded } from "./bounded.js";
import { GaussConvection, GaussDiv, GaussGrad, GaussLaplacian } from "./gauss.js";
import { Linear, Upwind } from "./interpolation.js";
import { LeastSquares } from "./least-squares.js";
import { CellLimited, CellMDLimited, FaceLimited, FaceMDLimited } from "./limited-gradients.js";
import { Limited } from "./limited-normal-gradient.js";
import { LimitedLinear, LimitedLinearV } from "./limited-linear.js";
import { LinearUpwind } from "./linear-upwind.js";
import { Corrected, Orthogonal, Uncorrected } from "./normal-gradient.js";
import { Backward, Euler, SteadyState } from "./time.js";
import { ExactDistance, MeshWave } from "./wall-distance.js";

export default definePlugin({
  libs: ["finiteVolume"],
  models: [
    [Euler, Backward, SteadyState],
    [GaussGrad, GaussDiv, GaussConvection, GaussLaplacian, Bounded],
    [LeastSquares, CellLimited, FaceLimited, CellMDLimited, FaceMDLimited],
    [Linear, Upwind, LinearUpwind, LimitedLinear, LimitedLinearV],
    [Corrected, Uncorrected, Orthogonal, Limited],
    [MeshWave, ExactDistance],
  ].flat(),
});
