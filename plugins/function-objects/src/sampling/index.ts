import { CellPointFace } from "./interpolation/cell-point-face.js";
import { CellPoint } from "./interpolation/cell-point.js";
import { CellInterpolation, CellPatchConstrained } from "./interpolation/cell.js";
import { Probes } from "./probes.js";

export const samplingModels = [Probes, CellInterpolation, CellPatchConstrained, CellPoint, CellPointFace];
