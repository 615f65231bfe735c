import { formatNumber } from "@spume/dictionary";

/** A bare number, or the components of anything else. */
export type Value = number | readonly number[];

/** A value as OpenFOAM's logs show it: `1.5` or `(1 0 0)`. */
export function formatValue(value: Value, precision: number): string {
  if (typeof value === "number") return formatNumber(value, precision);
  return `(${value.map((component) => formatNumber(component, precision)).join(" ")})`;
}
