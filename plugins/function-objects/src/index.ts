import { definePlugin } from "@spume/core";
import { FieldMinMax } from "./field-min-max.js";
import { CellInterpolation } from "./interpolation.js";
import { Probes } from "./probes.js";
import { SolverInfo } from "./solver-info.js";

export { Interpolation } from "./interpolation.js";

export default definePlugin({
  libs: ["fieldFunctionObjects", "sampling", "utilityFunctionObjects"],
  models: [FieldMinMax, Probes, SolverInfo, CellInterpolation],
});
