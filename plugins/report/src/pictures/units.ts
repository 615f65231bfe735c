import type { Dimensions } from "@spume/fields";

const familiar = { Pa: "kg/(m s^2)", "Pa s": "kg/(m s)", "W/m^2": "kg/s^3", "W/m^3": "kg/(m s^3)" };

/** Units as they would be printed: "m²/s²", "Pa". */
export function unitsText(dimensions: Dimensions): string {
  const name = Object.entries(familiar).find(([, units]) => dimensions.equals(units))?.[0];
  return (name ?? dimensions.describe()).replace(/\^(\d)(?![\d.])/g, (_, digit: string) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
}
