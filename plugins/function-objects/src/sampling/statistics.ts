import type { Communicator, ResultValue } from "@spume/core";
import type { Shape } from "@spume/fields";

/** What OpenFOAM writes for a point that has no value. */
export const noValue = 1e300;

/** The results `average(of)`, `min(of)`, `max(of)` and `size(of)` of the samples that all ranks hold between them. */
export function statistics(
  of: string,
  values: Float64Array,
  { width, bare }: Shape,
  communicator: Communicator,
): [string, ResultValue][] {
  const sums = new Float64Array(width + 1);
  // The greatest values, and then the least ones negated, so that one reduction serves.
  const extremes = new Float64Array(2 * width).fill(-Infinity);
  for (let at = 0; at < values.length; at += width) {
    if (Math.abs(values[at]) === noValue) continue;
    sums[width]++;
    for (let i = 0; i < width; i++) {
      sums[i] += values[at + i];
      extremes[i] = Math.max(extremes[i], values[at + i]);
      extremes[width + i] = Math.max(extremes[width + i], -values[at + i]);
    }
  }
  communicator.allReduce(sums, "sum");
  communicator.allReduce(extremes, "max");
  const size = sums[width];
  const result = (component: (i: number) => number): ResultValue => {
    const components = Array.from({ length: width }, (_, i) => (size > 0 ? component(i) : 0));
    return bare ? components[0] : components;
  };
  return [
    [`average(${of})`, result((i) => sums[i] / size)],
    [`min(${of})`, result((i) => -extremes[width + i])],
    [`max(${of})`, result((i) => extremes[i])],
    [`size(${of})`, size],
  ];
}
