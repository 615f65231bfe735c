import { definePlugin } from "@spume/core";
import { GaussConvection, GaussDiv, GaussGrad, GaussLaplacian } from "./gauss.js";
import { Linear, Upwind } from "./interpolation.js";
import { LimitedLinear, LimitedLinearV } from "./limited-linear.js";
import { LinearUpwind } from "./linear-upwind.js";
import { Corrected, Orthogonal, Uncorrected } from "./normal-gradient.js";
import { Backward, Euler, SteadyState } from "./time.js";

export default definePlugin({
  libs: ["finiteVolume"],
  models: [
    [Euler, Backward, SteadyState],
    [GaussGrad, GaussDiv, GaussConvection, GaussLaplacian],
    [Linear, Upwind, LinearUpwind, LimitedLinear, LimitedLinearV],
    [Corrected, Uncorrected, Orthogonal],
  ].flat(),
});
