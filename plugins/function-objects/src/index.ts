import { definePlugin } from "@spume/core";
import { FieldMinMax } from "./field-min-max.js";
import { fieldModels } from "./fields/index.js";
import { CellInterpolation } from "./interpolation.js";
import { Probes } from "./probes.js";
import { samplingModels } from "./sampling/index.js";
import { SolverInfo } from "./solver-info.js";
import { valueModels } from "./values/index.js";

export { Interpolation } from "./interpolation.js";

export default definePlugin({
  libs: ["fieldFunctionObjects", "sampling", "utilityFunctionObjects", "forces", "solverFunctionObjects"],
  models: [FieldMinMax, Probes, SolverInfo, CellInterpolation, ...fieldModels, ...valueModels, ...samplingModels],
});
