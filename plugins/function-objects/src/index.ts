import { definePlugin } from "@spume/core";
import { fieldModels } from "./fields/index.js";
import { CellInterpolation } from "./interpolation.js";
import { Probes } from "./probes.js";
import { samplingModels } from "./sampling/index.js";
import { valueModels } from "./values/index.js";

export { Interpolation } from "./interpolation.js";

export default definePlugin({
  libs: ["fieldFunctionObjects", "sampling", "utilityFunctionObjects", "forces", "solverFunctionObjects"],
  models: [Probes, CellInterpolation, ...fieldModels, ...valueModels, ...samplingModels],
});
