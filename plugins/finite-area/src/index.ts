import { definePlugin } from "@spume/core";
import { AreaSource } from "./area-source.js";
import { AreaWrite } from "./area-write.js";
import { areaConditions } from "./field/conditions.js";
import { FilmObject } from "./film/film-object.js";
import { VelocityFilmShell } from "./film/film-shell.js";
import { frictionModels } from "./film/friction.js";
import { shearModels } from "./film/gas-shear.js";
import { KinematicThinFilm } from "./film/kinematic-thin-film.js";
import { ConstantLiquid, Water } from "./film/liquid.js";
import { edgePatches } from "./mesh/edge-patch.js";
import { MakeFaMesh } from "./mesh/make-fa-mesh.js";
import { AreaDivider } from "./parallel/area-divider.js";
import { ddtSchemes } from "./schemes/ddt.js";
import { termSchemes } from "./schemes/gauss-terms.js";
import { gradientSchemes } from "./schemes/gradients.js";
import { interpolationSchemes } from "./schemes/interpolation.js";
import { SphereSurfactantFoam, SurfactantFoam } from "./surfactant.js";

export { FaMatrix } from "./equations/fa-matrix.js";
export * as fac from "./equations/fac.js";
export * as fam from "./equations/fam.js";
export type { AreaSchemeContext } from "./equations/settings.js";
export { AreaCondition, type AreaConditionContext } from "./field/area-condition.js";
export { AreaField } from "./field/area-field.js";
export { EdgeField } from "./field/edge-field.js";
export { FilmFriction, type FilmFlow } from "./film/friction.js";
export { FilmShear, type FilmShearContext } from "./film/gas-shear.js";
export { LiquidFilm, type FilmContext, type FilmTotals } from "./film/liquid-film.js";
export { Liquid, type LiquidState } from "./film/liquid.js";
export { AreaMesh } from "./mesh/area-mesh.js";
export { EdgePatch, type EdgePatchContext } from "./mesh/edge-patch.js";
export type { AreaGeometry } from "./mesh/geometry.js";
export {
  AreaDdtScheme,
  AreaDivScheme,
  AreaGradScheme,
  AreaLaplacianScheme,
  EdgeInterpolationScheme,
  LnGradScheme,
  type AreaDiffusivity,
} from "./schemes/families.js";

export default definePlugin({
  libs: ["finiteArea", "regionFaModels"],
  models: [
    ...[MakeFaMesh, AreaDivider, AreaSource, AreaWrite, ...edgePatches, ...areaConditions],
    ...[...ddtSchemes, ...interpolationSchemes, ...gradientSchemes, ...termSchemes],
    ...[SurfactantFoam, SphereSurfactantFoam],
    ...[FilmObject, VelocityFilmShell, KinematicThinFilm, ...frictionModels, ...shearModels, ConstantLiquid, Water],
  ],
});
