import { touches } from "../input/source.js";
import { shorten } from "../input/text.js";
import { isMark, type PackedValues, type Token } from "./token.js";

/** The shortest text that reads back exactly, with exponents where and as C writes them. */
export function numberText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  const size = Math.abs(value);
  if (size === 0) return Object.is(value, -0) ? "-0" : "0";
  if (size >= 1e-4 && size < 1e16) return String(value);
  return value.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
}

/** Text as a quoted string. */
export function quote(text: string): string {
  return `"${text.replace(/["\n]/g, "\\$&")}"`;
}

function packedText({ count, width, bare, data, offsets }: PackedValues): string {
  const run = (start: number, end: number): string => Array.from(data.subarray(start, end), numberText).join(" ");
  if (bare) return `${count}(${run(0, count)})`;
  const element = offsets
    ? (index: number): string => `${offsets[index + 1] - offsets[index]}(${run(offsets[index], offsets[index + 1])})`
    : (index: number): string => `(${run(index * width, (index + 1) * width)})`;
  return `${count}(${Array.from({ length: count }, (_, index) => element(index)).join(" ")})`;
}

function tokenText(token: Token): string {
  switch (token.kind) {
    case "number":
      return numberText(token.value);
    case "string":
      return quote(token.value);
    case "verbatim":
      return `#{${token.value}#}`;
    case "dictionary":
      return token.value.toString();
    case "packed":
      return packedText(token.value);
    default:
      return token.value;
  }
}

function needsSpace(before: Token, token: Token): boolean {
  if (isMark(before, "(") || isMark(before, "[") || isMark(before, "{")) return false;
  if (token.kind === "punctuation" && ")]};".includes(token.value)) return false;
  return !touches(before.place, token.place) || (before.kind === "number" && token.kind === "word");
}

/** Tokens as dictionary text on one line. */
export function tokensText(tokens: readonly Token[]): string {
  return tokens
    .map((token, at) => (at > 0 && needsSpace(tokens[at - 1], token) ? " " : "") + tokenText(token))
    .join("");
}

/** A token as a message names it: `the word "abc"`. */
export function describeToken(token: Token): string {
  switch (token.kind) {
    case "dictionary":
      return "a dictionary";
    case "packed":
      return `a list of ${token.value.count} elements`;
    case "verbatim":
    case "code":
      return "a block of code";
    case "punctuation":
      return `"${token.value}"`;
    case "number":
      return `the number ${numberText(token.value)}`;
    default:
      return `the ${token.kind} "${shorten(token.value)}"`;
  }
}
