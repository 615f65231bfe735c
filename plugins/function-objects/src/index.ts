import { definePlugin } from "@spume/core";
import { fieldModels } from "./fields/index.js";
import { samplingModels } from "./sampling/index.js";
import { valueModels } from "./values/index.js";

export { LevelSurface, type Level } from "./sampling/surfaces/level-surface.js";
export { SampledSurface, type MeasuredPiece, type SurfacePiece } from "./sampling/surfaces/sampled-surface.js";
export {
  ValueOperation,
  type RegionSample,
  type ValueOperationContext,
} from "./values/field-values/value-operation.js";
export { RunTimeCondition, type RunTimeConditionContext } from "./values/run-time-control/run-time-condition.js";
export { SampledSet, type Axis, type Site } from "./sampling/sets/sampled-set.js";
export type { SampledField, WrittenFile } from "./sampling/writers/rows.js";
export { SetWriter, type SetSamples } from "./sampling/writers/set-writer.js";
export { SurfaceWriter, type SurfaceSamples } from "./sampling/writers/surface-writer.js";

export default definePlugin({
  libs: ["fieldFunctionObjects", "sampling", "utilityFunctionObjects", "forces", "solverFunctionObjects"],
  models: [...fieldModels, ...valueModels, ...samplingModels],
});
