import { definePlugin } from "@spume/core";
import { CloudFunction } from "./cloud-function.js";
import { CloudDivider } from "./files/divider.js";
import { CloudExport } from "./files/export.js";
import { ConeInjection } from "./injection/cone.js";
import { ExponentialSizes, FixedSize, RosinRammler, UniformSizes } from "./injection/distributions.js";
import { ManualInjection, NoInjection } from "./injection/manual.js";
import { PatchInjection } from "./injection/patch.js";
import {
  BinnedSizes,
  GeneralSizes,
  MassRosinRammler,
  MultiNormalSizes,
  NormalSizes,
} from "./injection/tabulated-distributions.js";
import { Gravity, NonSphereDrag, SphereDrag } from "./models/forces.js";
import { Analytical, Euler } from "./models/integration.js";
import { KinematicSurfaceFilm } from "./models/kinematic-surface-film.js";
import { LocalInteraction, NoInteraction, Rebound, StandardWallInteraction } from "./models/patch-interaction.js";
import { NoFilm } from "./models/surface-film.js";
import { ParcelSolver } from "./parcel-solver.js";

export { ContinuousInjection, Injection, type Launch, type Site } from "./injection/injection.js";
export { SizeDistribution } from "./injection/size-distribution.js";
export { ParticleForce, type Carrier, type ForceSum } from "./models/forces.js";
export { IntegrationScheme } from "./models/integration.js";
export { PatchInteraction, type Fate, type Hit } from "./models/patch-interaction.js";
export { SurfaceFilm, type Fragment } from "./models/surface-film.js";
export type { CloudContext, Parcel, RandomDraws } from "./parcel.js";

export default definePlugin({
  libs: ["lagrangian", "lagrangianIntermediate", "lagrangianFunctionObjects", "distributionModels"],
  models: [
    CloudFunction,
    ParcelSolver,
    CloudDivider,
    CloudExport,
    ConeInjection,
    ManualInjection,
    NoInjection,
    PatchInjection,
    BinnedSizes,
    ExponentialSizes,
    FixedSize,
    GeneralSizes,
    MassRosinRammler,
    MultiNormalSizes,
    NormalSizes,
    RosinRammler,
    UniformSizes,
    Gravity,
    NonSphereDrag,
    SphereDrag,
    Analytical,
    Euler,
    LocalInteraction,
    NoInteraction,
    Rebound,
    StandardWallInteraction,
    KinematicSurfaceFilm,
    NoFilm,
  ],
});
