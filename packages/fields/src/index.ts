export {
  clip,
  cmptAv,
  cmptDivide,
  cmptMag,
  cmptMax,
  cmptMin,
  cmptMultiply,
  mag,
  magSqr,
  max,
  min,
  sqr,
} from "./algebra/component-functions.js";
export { average, minMax, minMaxMag, sum, weightedAverage, type MinMax, type Reducer } from "./algebra/reductions.js";
export { rotate } from "./algebra/rotate.js";
export * from "./algebra/scalar-functions.js";
export * from "./algebra/tensor-functions.js";
export { Dimensioned } from "./dimensioned.js";
export { Dimensions, type Units } from "./dimensions/dimensions.js";
export { Field, type FieldKind } from "./field.js";
export { getDimensioned, readDimensioned, writeDimensioned } from "./io/dimensioned-entry.js";
export { readField, writeField } from "./io/field-entry.js";
export { BitOps } from "./lists/bit-ops.js";
export { BitSet } from "./lists/bit-set.js";
export { identity, LabelRange } from "./lists/label-range.js";
export { PackedList } from "./lists/packed-list.js";
export { PrecisionAdaptor } from "./lists/precision-adaptor.js";
export { subset } from "./lists/subset.js";
export { pool } from "./pool.js";
export type { Inner, Like, Operand, Outer, Quantity, ShapeOf } from "./quantity.js";
export { Shape } from "./shape.js";
