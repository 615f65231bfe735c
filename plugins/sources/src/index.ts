import { definePlugin } from "@spume/core";
import { AllCells, PointCells, SetCells, ZoneCells } from "./cell-selections.js";
import { Cartesian, Cylindrical } from "./coordinate-systems.js";
import { DarcyForchheimer } from "./darcy-forchheimer.js";
import { FixedValueConstraint } from "./fixed-value-constraint.js";
import { LimitVelocity } from "./limit-velocity.js";
import { MeanVelocityForce } from "./mean-velocity-force.js";
import { MrfNoSlip } from "./mrf-no-slip.js";
import { ExplicitPorositySource } from "./porosity.js";
import { Axes, AxisAngle, AxisOnly, Euler, NoRotation, StarCd } from "./rotations.js";
import { SemiImplicitSource } from "./semi-implicit-source.js";

export { Porosity, type PorosityContext } from "./porosity.js";

export default definePlugin({
  libs: ["fvOptions", "fvModels", "fvConstraints"],
  models: [
    ...[ExplicitPorositySource, FixedValueConstraint, LimitVelocity, MeanVelocityForce, SemiImplicitSource],
    ...[AllCells, PointCells, SetCells, ZoneCells],
    ...[Axes, AxisAngle, AxisOnly, Euler, NoRotation, StarCd],
    ...[Cartesian, Cylindrical],
    DarcyForchheimer,
    MrfNoSlip,
  ],
});
