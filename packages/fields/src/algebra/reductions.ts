import { Dimensioned } from "../dimensioned.js";
import type { Field } from "../field.js";
import { Shape } from "../shape.js";
import { multiplicities } from "./component-functions.js";
import { checkDomains, refuse } from "./operands.js";

/** Combines numbers across processors, in place. With one, a reduction is global and every rank must call it. */
export interface Reducer {
  allReduce(values: Float64Array, operation: "sum" | "min" | "max"): void;
}

/** The least and greatest value. Where there is none, `min` is Infinity and `max` is -Infinity. */
export interface MinMax<S extends string = string> {
  readonly min: Dimensioned<S>;
  readonly max: Dimensioned<S>;
}

/** `bounds` holds the minima and then the negated maxima, so that one exchange finds both. */
function minMaxOf<S extends string>(
  bounds: Float64Array,
  shape: Shape<S>,
  field: Field,
  name: string,
  reducer?: Reducer,
): MinMax<S> {
  reducer?.allReduce(bounds, "min");
  const maxima = bounds.subarray(shape.width).map((negated) => -negated);
  return {
    min: Dimensioned.of(shape, bounds.subarray(0, shape.width), field.dimensions, `min(${name})`),
    max: Dimensioned.of(shape, maxima, field.dimensions, `max(${name})`),
  };
}

/** The bounds of each component over all of a field's data, in one pass. A NaN spreads to both. */
export function minMax<S extends string>(field: Field<S>, reducer?: Reducer): MinMax<S> {
  const { data, shape } = field;
  const { width } = shape;
  const bounds = new Float64Array(2 * width).fill(Infinity);
  for (let i = 0; i < data.length;) {
    for (let c = 0; c < width; c++) {
      const value = data[i++];
      // Comparisons are cheaper than Math.min, and nearly always false.
      if (!(value >= bounds[c])) bounds[c] = Math.min(bounds[c], value);
      if (!(-value >= bounds[width + c])) bounds[width + c] = Math.min(bounds[width + c], -value);
    }
  }
  return minMaxOf(bounds, shape, field, field.name, reducer);
}

/** The least and greatest magnitude over all of a field's data, in one pass and with no temporary. */
export function minMaxMag(field: Field, reducer?: Reducer): MinMax<"scalar"> {
  const { data, shape } = field;
  const weights = new Float64Array(multiplicities(shape));
  const { bare } = shape;
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < data.length;) {
    let measure = 0;
    if (bare) measure = Math.abs(data[i++]);
    else for (let c = 0; c < weights.length; c++, i++) measure += weights[c] * data[i] * data[i];
    least = Math.min(least, measure);
    greatest = Math.max(greatest, measure);
  }
  if (!bare && data.length > 0) [least, greatest] = [Math.sqrt(least), Math.sqrt(greatest)];
  return minMaxOf(new Float64Array([least, -greatest]), Shape.scalar, field, `mag(${field.name})`, reducer);
}

/** The sum of each component, then the number of values or the sum of the weights. */
function totalsOf(field: Field, reducer: Reducer | undefined, weights?: Float64Array): Float64Array {
  const { data, size } = field;
  const { width } = field.shape;
  const totals = new Float64Array(width + 1);
  for (let c = 0; c < width; c++) {
    let total = 0;
    if (weights) for (let n = 0, i = c; n < size; n++, i += width) total += weights[n] * data[i];
    else for (let i = c; i < data.length; i += width) total += data[i];
    totals[c] = total;
  }
  if (weights) for (let n = 0; n < size; n++) totals[width] += weights[n];
  else totals[width] = size;
  reducer?.allReduce(totals, "sum");
  return totals;
}

/** The sum over all of a field's data. */
export function sum<S extends string>(field: Field<S>, reducer?: Reducer): Dimensioned<S> {
  const { shape, dimensions, name } = field;
  return Dimensioned.of(shape, totalsOf(field, reducer).subarray(0, shape.width), dimensions, `sum(${name})`);
}

function meanOf<S extends string>({ shape, dimensions }: Field<S>, totals: Float64Array, name: string): Dimensioned<S> {
  const divisor = totals[shape.width];
  const mean = totals.subarray(0, shape.width).map((total) => (divisor === 0 ? 0 : total / divisor));
  return Dimensioned.of(shape, mean, dimensions, name);
}

/** The arithmetic mean over all of a field's data; zero if there is none. */
export function average<S extends string>(field: Field<S>, reducer?: Reducer): Dimensioned<S> {
  return meanOf(field, totalsOf(field, reducer), `average(${field.name})`);
}

/** The mean weighted by a scalar field, such as volumes; zero if the weights add up to that. */
export function weightedAverage<S extends string>(
  field: Field<S>,
  weights: Field<"scalar">,
  reducer?: Reducer,
): Dimensioned<S> {
  const action = "take the weighted average of";
  if (weights.shape !== Shape.scalar) refuse("shape-mismatch", action, field, weights, "weights must be scalars");
  checkDomains(action, field, weights);
  return meanOf(field, totalsOf(field, reducer, weights.data), `weightedAverage(${field.name},${weights.name})`);
}
