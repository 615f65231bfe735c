import { FieldMinMax } from "./field-min-max.js";
import { faceOperations } from "./field-values/face-operations.js";
import { commonOperations } from "./field-values/operations.js";
import { SurfaceFieldValue } from "./field-values/surface-field-value.js";
import { VolFieldValue } from "./field-values/vol-field-value.js";
import { ForceCoeffs } from "./forces/force-coeffs.js";
import { Forces } from "./forces/forces.js";
import { MultiFieldValue } from "./multi-field-value.js";
import { MultiRegion } from "./multi-region.js";
import { AverageCondition, MinMaxCondition } from "./run-time-control/result-conditions.js";
import { RunTimeControl } from "./run-time-control/run-time-control.js";
import { InitialResidualCondition, MaxIterCondition } from "./run-time-control/solver-conditions.js";
import { MaxDurationCondition, MinTimeStepCondition, NoCondition } from "./run-time-control/time-conditions.js";
import { SolverInfo } from "./solver-info.js";
import { TimeInfo } from "./time-info.js";
import { ValueAverage } from "./value-average.js";

export const valueModels = [
  ...[FieldMinMax, SolverInfo, TimeInfo, ValueAverage, MultiFieldValue, MultiRegion, Forces, ForceCoeffs],
  ...[VolFieldValue, SurfaceFieldValue, ...commonOperations, ...faceOperations],
  ...[RunTimeControl, AverageCondition, MinMaxCondition, InitialResidualCondition, MaxIterCondition],
  ...[MaxDurationCondition, MinTimeStepCondition, NoCondition],
];
