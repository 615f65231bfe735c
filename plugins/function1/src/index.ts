import { definePlugin } from "@spume/core";
import { Constant, One, Zero } from "./constant.js";
import { Polynomial } from "./polynomial.js";
import { HalfCosineRamp, LinearRamp, QuadraticRamp, QuarterCosineRamp, QuarterSineRamp, Step } from "./ramps.js";
import { Scale } from "./scale.js";
import { CsvFile, Table, TableFile } from "./tables/tables.js";
import { Cosine, Sine, Square } from "./waves.js";

export default definePlugin({
  models: [
    [Constant, Zero, One, Polynomial, Scale],
    [Table, TableFile, CsvFile],
    [Sine, Cosine, Square],
    [LinearRamp, QuadraticRamp, HalfCosineRamp, QuarterCosineRamp, QuarterSineRamp, Step],
  ].flat(),
});
