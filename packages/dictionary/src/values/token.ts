import type { Diagnostic, Place } from "../diagnostics/diagnostic.js";
import type { Dictionary } from "../model/dictionary.js";

/** A whole list of numbers, `N( ... )` with its count, in one typed array. A `List<x>` before it is a word of its own. */
export interface PackedValues {
  /** The number of elements. */
  readonly count: number;
  /** Numbers in each element; 1 for a list of label lists. */
  readonly width: number;
  /** Whether elements are plain numbers, rather than bracketed. */
  readonly bare: boolean;
  readonly data: Float64Array | Int32Array;
  /** For a list of label lists, such as faces: where each starts in `data`, and where the last ends. */
  readonly offsets?: Int32Array;
  /** True if every number is known to be finite. */
  readonly finite?: boolean;
}

/** One item of an expanded value. */
export type Token = { readonly place: Place } & (
  | { readonly kind: "word" | "string" | "punctuation" | "verbatim"; readonly value: string }
  | { readonly kind: "number"; readonly value: number; readonly integer: boolean }
  | { readonly kind: "dictionary"; readonly value: Dictionary }
  | { readonly kind: "packed"; readonly value: PackedValues }
  /** C++ that was not evaluated. `value` is its text, directive included; a typed read of it throws `problem`. */
  | { readonly kind: "code"; readonly value: string; readonly problem: Omit<Diagnostic, "severity"> }
);

/** Whether a token is this punctuation mark. */
export function isMark(token: { kind: string; value?: unknown } | undefined, mark: string): boolean {
  return token?.kind === "punctuation" && token.value === mark;
}

/** A number as a token. */
export function numberToken(value: number, place: Place, integer = Number.isSafeInteger(value)): Token {
  return { kind: "number", value, integer, place };
}

/** The tokens of one element of a packed list. */
export function elementTokens({ width, bare, data, offsets }: PackedValues, index: number, place: Place): Token[] {
  if (bare) return [numberToken(data[index], place)];
  const [start, end] = offsets ? [offsets[index], offsets[index + 1]] : [index * width, (index + 1) * width];
  const tokens: Token[] = offsets ? [numberToken(end - start, place)] : [];
  tokens.push({ kind: "punctuation", value: "(", place });
  for (let at = start; at < end; at++) tokens.push(numberToken(data[at], place));
  tokens.push({ kind: "punctuation", value: ")", place });
  return tokens;
}

const switchWords = new Map([
  ...["true", "on", "yes", "y", "t", "any"].map((word) => [word, true] as const),
  ...["false", "off", "no", "n", "f", "none"].map((word) => [word, false] as const),
]);

/** The meaning of one of OpenFOAM's switch words, or undefined for any other text. */
export function switchValue(word: string): boolean | undefined {
  return switchWords.get(word);
}
