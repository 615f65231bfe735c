import { SpumeError } from "../diagnostics/diagnostic.js";
import { touches } from "../input/source.js";
import { checkNesting } from "../limits.js";
import type { Dictionary } from "../model/dictionary.js";
import type { Entry } from "../model/entry.js";
import { isMark, type PackedValues, type Token } from "../values/token.js";
import { formatNumber } from "../writing/format-number.js";
import type { FormatOptions } from "./format-entry.js";

/** What `toJson` gives. */
export type Json = null | number | string | Json[] | { [keyword: string]: Json };

const closers = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const mostRepeats = 10_000_000;

class Converter {
  /** How many values have been made, counting each repeat of `N{value}`. */
  #made = 0;

  constructor(private readonly precision: number | undefined) {}

  dictionary(dictionary: Dictionary): Json {
    return Object.fromEntries(Array.from(dictionary, (entry) => [entry.keyword, this.value(entry.value)]));
  }

  value(tokens: readonly Token[]): Json {
    const items = this.#items(tokens, { at: 0 }, undefined, 0);
    return items.length > 1 ? items : (items[0] ?? null);
  }

  #items(tokens: readonly Token[], cursor: { at: number }, closer: string | undefined, depth: number): Json[] {
    const items: Json[] = [];
    while (cursor.at < tokens.length) {
      const index = cursor.at++;
      const token = tokens[index];
      if (closer && isMark(token, closer)) break;
      const innerCloser = token.kind === "punctuation" ? closers.get(token.value) : undefined;
      if (!innerCloser) {
        items.push(this.#single(token));
        continue;
      }
      checkNesting(depth + 1, () => token.place);
      const madeBefore = this.#made;
      const inner = this.#items(tokens, cursor, innerCloser, depth + 1);
      const count = countBefore(tokens, index, depth);
      if (count !== undefined && innerCloser === "}") {
        this.#spend(count * Math.max(1, this.#made - madeBefore), token);
        items[items.length - 1] = new Array<Json>(count).fill(inner.length === 1 ? inner[0] : inner);
      } else if (innerCloser === ")" && count === inner.length) items[items.length - 1] = inner;
      else items.push(inner);
    }
    return items;
  }

  #spend(repeats: number, { place }: Token): void {
    if ((this.#made += repeats) <= mostRepeats) return;
    const message = `Repeated values would give more than ${mostRepeats} elements of JSON, which is the limit.`;
    throw new SpumeError({ code: "size-limit", message, fix: "Ask for the entry as text.", place });
  }

  #single(token: Token): Json {
    this.#made += token.kind === "packed" ? token.value.data.length : 1;
    if (token.kind === "dictionary") return this.dictionary(token.value);
    if (token.kind === "packed") return this.#packed(token.value);
    if (token.kind !== "number") return token.value;
    return token.integer ? token.value : this.#number(token.value);
  }

  #number(value: number): Json {
    if (!Number.isFinite(value)) return formatNumber(value, 1);
    return this.precision === undefined ? value : Number(formatNumber(value, this.precision));
  }

  #packed({ count, width, bare, data, offsets }: PackedValues): Json[] {
    const run = (start: number, end: number): Json[] =>
      Array.from(data.subarray(start, end), (value) => (data instanceof Int32Array ? value : this.#number(value)));
    if (bare) return run(0, count);
    return Array.from({ length: count }, (_, at) =>
      offsets ? run(offsets[at], offsets[at + 1]) : run(at * width, (at + 1) * width),
    );
  }
}

/** The whole number before a bracket, if it may be a count. In a table, `(3 (1 0 0))` is a time and a vector. */
function countBefore(tokens: readonly Token[], open: number, depth: number): number | undefined {
  const [type, count] = [tokens[open - 2], tokens[open - 1]] as (Token | undefined)[];
  if (count?.kind !== "number" || !count.integer || count.value < 0) return undefined;
  const typed = depth === 0 || (type?.kind === "word" && type.value.startsWith("List<"));
  return typed || isMark(tokens[open], "{") || touches(count.place, tokens[open].place) ? count.value : undefined;
}

/** An entry's value, or a dictionary, as plain data: lists and values of several parts are arrays, words are strings. */
export function toJson(entry: Entry | Dictionary, { precision }: FormatOptions = {}): Json {
  const converter = new Converter(precision);
  return "keyword" in entry ? converter.value(entry.value) : converter.dictionary(entry);
}
