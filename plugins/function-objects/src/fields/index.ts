import { Add, Components, Mag, MagSqr, Subtract } from "./algebra.js";
import { CourantNo, PecletNo } from "./cell-numbers.js";
import { Ddt, Div, Grad } from "./derivatives.js";
import { FieldAverage } from "./field-average.js";
import { ProcessorField, WriteCellCentres, WriteCellVolumes } from "./geometry.js";
import { MomentumError } from "./momentum-error.js";
import { ReadFields, WriteObjects } from "./objects.js";
import { Pressure } from "./pressure.js";
import { ScalarTransport } from "./scalar-transport.js";
import { StreamFunction } from "./stream-function.js";
import { TurbulenceFields } from "./turbulence-fields.js";
import { Enstrophy, FlowType, Lambda2, LambVector, Q, Vorticity } from "./vortices.js";
import { WallShearStress, YPlus } from "./walls.js";

export const fieldModels = [
  ...[Mag, MagSqr, Components, Add, Subtract, Grad, Div, Ddt],
  ...[Vorticity, Enstrophy, LambVector, Q, Lambda2, FlowType, StreamFunction],
  ...[CourantNo, PecletNo, Pressure, MomentumError, TurbulenceFields, YPlus, WallShearStress],
  ...[WriteCellCentres, WriteCellVolumes, ProcessorField, ReadFields, WriteObjects, FieldAverage, ScalarTransport],
];
