import { definePlugin } from "@spume/core";
import { CubeRootVol } from "./les/cube-root-vol.js";
import { SpalartAllmarasDDES, SpalartAllmarasDES } from "./les/detached-eddy.js";
import { KEqn } from "./les/k-eqn.js";
import { Smagorinsky } from "./les/smagorinsky.js";
import { VanDriest } from "./les/van-driest.js";
import { Wale } from "./les/wale.js";
import { KEpsilon } from "./ras/k-epsilon.js";
import { KOmegaSST } from "./ras/k-omega-sst.js";
import { KOmega } from "./ras/k-omega.js";
import { RealizableKE } from "./ras/realizable-ke.js";
import { RNGKEpsilon } from "./ras/rng-k-epsilon.js";
import { SpalartAllmaras } from "./ras/spalart-allmaras.js";
import { Laminar, LargeEddy, ReynoldsAveraged, Stokes } from "./simulation-types.js";
import { BirdCarreau, CrossPowerLaw, HerschelBulkley, Newtonian, PowerLaw } from "./viscosity.js";
import { Epsilon, Omega } from "./wall-functions/dissipation.js";
import { KqR } from "./wall-functions/kqr.js";
import { NutLowRe, NutUBlended, NutUSpalding } from "./wall-functions/nut-all-y-plus.js";
import { NutK, NutKRough, NutU } from "./wall-functions/nut-log-law.js";

export default definePlugin({
  libs: ["turbulenceModels", "incompressibleTurbulenceModels", "incompressibleTransportModels"],
  models: [
    [Newtonian, PowerLaw, CrossPowerLaw, BirdCarreau, HerschelBulkley],
    [Laminar, ReynoldsAveraged, LargeEddy, Stokes],
    [KEpsilon, RNGKEpsilon, RealizableKE, KOmega, KOmegaSST, SpalartAllmaras],
    [Smagorinsky, Wale, KEqn, SpalartAllmarasDES, SpalartAllmarasDDES, CubeRootVol, VanDriest],
    [NutK, NutKRough, NutU, NutUSpalding, NutUBlended, NutLowRe, Epsilon, Omega, KqR],
  ].flat(),
});
