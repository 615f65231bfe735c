// The operations that serve cells and faces alike, or differ between them only in name.
import type { AnyFamily, ResultValue } from "@spume/core";
import { cmptMag, mag, pool } from "@spume/fields";
import { extremes, shaped, tiny, weightedMean, weightedSum } from "./reductions.js";
import { ValueOperation, type RegionSample } from "./value-operation.js";

type Reduce = (sample: RegionSample) => ResultValue | undefined;
type Traits = Partial<typeof ValueOperation.traits>;

export function operation(typeName: string, description: string, reduce: Reduce, traits: Traits = {}): AnyFamily {
  return class extends ValueOperation.define({ typeName, description, ...traits }) {
    reduce = reduce;
  };
}

/** An operation, and the same with weights: `sum`, `weightedSum` and, unless it is for cells, `absWeightedSum`. */
export function withWeightedForms(name: string, what: string, reduce: Reduce, traits: Traits = {}): AnyFamily[] {
  const capitalised = name[0].toUpperCase() + name.slice(1);
  const absolute = { ...traits, weighting: "absolute" } as const;
  return [
    operation(name, `${what}.`, reduce, traits),
    operation(`weighted${capitalised}`, `${what}, with weights.`, reduce, { ...traits, weighting: "signed" }),
    ...(traits.over === "cells"
      ? []
      : [operation(`absWeighted${capitalised}`, `${what}, with the magnitudes of weights.`, reduce, absolute)]),
  ];
}

const sum: Reduce = (sample) => shaped(sample, weightedSum(sample, sample.weights));
const average: Reduce = (sample) => shaped(sample, weightedMean(sample, sample.weights));
const integral: Reduce = (sample) => shaped(sample, weightedSum(sample, sample.weightedSizes));
const mean: Reduce = (sample) => shaped(sample, weightedMean(sample, sample.weightedSizes));
const least: Reduce = (sample) => shaped(sample, extremes(sample, 1));
const greatest: Reduce = (sample) => shaped(sample, extremes(sample, -1));

const coefficientOfVariation: Reduce = (sample) => {
  const { values, weightedSizes } = sample;
  const means = weightedMean(sample, weightedSizes);
  const squares = pool.take(values.data.length);
  for (let at = 0; at < squares.length; at++) squares[at] = (values.data[at] - means[at % means.length]) ** 2;
  const variances = weightedMean(sample, weightedSizes, squares);
  return shaped(
    sample,
    variances.map((variance, component) => Math.sqrt(variance) / (means[component] + tiny)),
  );
};

export class NoOperation extends ValueOperation.define({
  typeName: "none",
  description: "No result, for an object that only writes the region's values.",
}) {
  reduce(): undefined {
    return undefined;
  }
}

export const commonOperations = [
  NoOperation,
  operation("min", "The least value of each component.", least),
  operation("max", "The greatest value of each component.", greatest),
  operation("minMag", "The least magnitude.", (sample) => least({ ...sample, values: mag(sample.values) })),
  operation("maxMag", "The greatest magnitude.", (sample) => greatest({ ...sample, values: mag(sample.values) })),
  operation("sumMag", "The sum of each component's magnitudes.", (sample) =>
    sum({ ...sample, values: cmptMag(sample.values) }),
  ),
  operation("orientedSum", "The sum of a flux, along the faces' directions.", sum, { over: "faces" }),
  operation("CoV", "Each component's standard deviation over its mean, by volume or area.", coefficientOfVariation),
  ...withWeightedForms("sum", "The sum of the values", sum),
  ...withWeightedForms("average", "The mean of the values, whatever the size of their cells or faces", average),
  ...withWeightedForms("volAverage", "The mean by volume", mean, { over: "cells" }),
  ...withWeightedForms("volIntegrate", "The integral over the volume", integral, { over: "cells" }),
  ...withWeightedForms("areaAverage", "The mean by area", mean, { over: "faces" }),
  ...withWeightedForms("areaIntegrate", "The integral over the area", integral, { over: "faces" }),
];
