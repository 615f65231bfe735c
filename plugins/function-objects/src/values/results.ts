// Arithmetic on published results, and the look-up of another object's.
import type { FunctionObject, ResultValue, Runtime } from "@spume/core";
import { didYouMean, read, type Place, type TokenStream } from "@spume/dictionary";

export const componentsOf = (value: ResultValue): readonly number[] => (typeof value === "number" ? [value] : value);

export const magnitudeOf = (value: ResultValue): number => {
  const parts = componentsOf(value);
  // A symmetric tensor holds its off-diagonal components once, and a spherical one its diagonal.
  if (parts.length === 6) return Math.hypot(...parts, parts[1], parts[2], parts[4]);
  return typeof value !== "number" && parts.length === 1 ? Math.sqrt(3) * Math.abs(parts[0]) : Math.hypot(...parts);
};

export function mapComponents(value: ResultValue, change: (part: number, index: number) => number): ResultValue {
  return typeof value === "number" ? change(value, 0) : value.map(change);
}

/** Two values of one type, component by component. */
export function combine(a: ResultValue, b: ResultValue, join: (a: number, b: number) => number): ResultValue {
  const others = componentsOf(b);
  return mapComponents(a, (part, index) => join(part, others[index]));
}

export const readResult = (tokens: TokenStream): ResultValue =>
  tokens.peek()?.value === "(" ? tokens.list(read.scalar) : read.scalar(tokens);

/** Another object's result, unless it has none yet. A name that is surely wrong earns one warning. */
export function findResult(
  runtime: Runtime,
  peers: readonly FunctionObject[],
  { object, result, place }: { readonly object: string; readonly result: string; readonly place: Place | undefined },
): ResultValue | undefined {
  const results = peers.find(({ name }) => name === object)?.results;
  if (results && (results.size === 0 || results.has(result))) return results.get(result);
  const [wanted, known] = results ? [result, [...results.keys()]] : [object, peers.map(({ name }) => name)];
  // A check leaves out the objects that its stand-in for the mesh cannot serve.
  if (!results && runtime.recovery && !didYouMean(wanted, known)) return undefined;
  runtime.catalog.warnOnce({
    severity: "warning",
    code: "unknown-result",
    message: results
      ? `The function object "${object}" has no result "${result}".`
      : `No function object "${object}" is running, so there is no result "${result}".`,
    fix: `${didYouMean(wanted, known) ?? ""} Available: ${known.join(", ") || "none"}.`.trim(),
    place,
  });
  return undefined;
}
