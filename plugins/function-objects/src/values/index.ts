import { FieldMinMax } from "./field-min-max.js";
import { SolverInfo } from "./solver-info.js";

export const valueModels = [FieldMinMax, SolverInfo];
