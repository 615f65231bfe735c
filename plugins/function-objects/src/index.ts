import { definePlugin } from "@spume/core";
import { fieldModels } from "./fields/index.js";
import { samplingModels } from "./sampling/index.js";
import { valueModels } from "./values/index.js";

export { Interpolation } from "@spume/finite-volume";
export { SampledSurface, type MeasuredPiece, type SurfacePiece } from "./sampling/surfaces/sampled-surface.js";

export default definePlugin({
  libs: ["fieldFunctionObjects", "sampling", "utilityFunctionObjects", "forces", "solverFunctionObjects"],
  models: [...fieldModels, ...valueModels, ...samplingModels],
});
