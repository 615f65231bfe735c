// Sums over all ranks, which operations are made of.
import type { ResultValue } from "@spume/core";
import { pool } from "@spume/fields";
import type { RegionSample } from "./value-operation.js";

/** Keeps a quotient finite: OpenFOAM's ROOTVSMALL. */
export const tiny = 1e-150;

/** Components as a result of the sample's shape. */
export const shaped = ({ values }: RegionSample, parts: ArrayLike<number>): ResultValue =>
  values.shape.bare ? parts[0] : Array.from(parts);

export function total({ communicator }: Pick<RegionSample, "communicator">, terms: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < terms.length; at++) sum += terms[at];
  return communicator.sum(sum);
}

/** Σ factor × value, for each component. */
export function weightedSum(sample: RegionSample, factors: Float64Array, data = sample.values.data): Float64Array {
  const { width } = sample.values.shape;
  const sums = new Float64Array(width);
  for (let component = 0; component < width; component++) {
    let sum = 0;
    for (let at = 0; at < factors.length; at++) sum += factors[at] * data[at * width + component];
    sums[component] = sum;
  }
  sample.communicator.allReduce(sums, "sum");
  return sums;
}

export function weightedMean(sample: RegionSample, factors: Float64Array, data = sample.values.data): Float64Array {
  const divisor = total(sample, factors) + tiny;
  return weightedSum(sample, factors, data).map((sum) => sum / divisor);
}

/** Each component's least (`sign` 1) or greatest (-1) value. An empty region gives zero. */
export function extremes({ values, communicator }: RegionSample, sign: 1 | -1): Float64Array {
  const { data, shape } = values;
  const least = new Float64Array(shape.width);
  for (let component = 0; component < shape.width; component++) {
    let own = Infinity;
    for (let at = component; at < data.length; at += shape.width) own = Math.min(own, sign * data[at]);
    least[component] = own;
  }
  communicator.allReduce(least, "min");
  return least.map((value) => (value === Infinity ? 0 : sign * value));
}

/** The dot product of each pair of vectors. */
export function dotProducts(a: Float64Array, b: Float64Array): Float64Array {
  const products = pool.take(a.length / 3);
  for (let at = 0, from = 0; at < products.length; at++, from += 3) {
    products[at] = a[from] * b[from] + a[from + 1] * b[from + 1] + a[from + 2] * b[from + 2];
  }
  return products;
}
