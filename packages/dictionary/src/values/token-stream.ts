import { SpumeError, type Place } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/spelling.js";
import { touches } from "../input/source.js";
import { checkNesting, limits } from "../limits.js";
import type { Dictionary } from "../model/dictionary.js";
import { readLabelLists, readLabels, readList, readScalars } from "./lists.js";
import { describeToken, tokensText } from "./token-text.js";
import { elementTokens, isMark, numberToken, switchValue, type PackedValues, type Token } from "./token.js";
import type { WrittenEntry } from "./written-entry.js";

/** Reads one value of some type from a stream. */
export type Reader<T> = (tokens: TokenStream) => T;

/** A cursor over an entry's expanded value, or over the body of a file that is a bare list. */
export class TokenStream {
  #tokens: readonly Token[];
  #index = 0;
  #depth = 0;
  readonly #end: Place;
  readonly #written: WrittenEntry | undefined;

  /** `end` is cited when the tokens run out. */
  constructor(keyword: string, tokens: readonly Token[], end: Place);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- Only the first is public.
  constructor(keyword: string, tokens: readonly Token[], end: Place, written: WrittenEntry | undefined);
  constructor(
    readonly keyword: string,
    tokens: readonly Token[],
    end: Place,
    written?: WrittenEntry,
  ) {
    this.#tokens = tokens;
    this.#end = end;
    this.#written = written;
  }

  get atEnd(): boolean {
    return this.#index >= this.#tokens.length;
  }

  /** The place of the next token, or of the end. */
  get place(): Place {
    return this.peek()?.place ?? this.#end;
  }

  peek(ahead = 0): Token | undefined {
    return this.#tokens[this.#index + ahead];
  }

  next(): Token {
    return this.atEnd ? this.unexpected("a value") : this.#tokens[this.#index++];
  }

  /** Skips the next token if it is this word or punctuation mark. */
  accept(wordOrPunctuation: string): boolean {
    const token = this.peek();
    const found = (token?.kind === "word" || token?.kind === "punctuation") && token.value === wordOrPunctuation;
    if (found) this.#index++;
    return found;
  }

  expect(wordOrPunctuation: string): void {
    if (this.accept(wordOrPunctuation)) return;
    const token = this.peek();
    const fix = token?.kind === "word" ? didYouMean(token.value, [wordOrPunctuation]) : undefined;
    this.unexpected(`"${wordOrPunctuation}"`, fix);
  }

  /** A word; or a quoted string that would be valid without its quotes. */
  word(): string {
    const token = this.peek();
    const isWord = token?.kind === "word" || (token?.kind === "string" && /^[^\s"'/;{}]+$/.test(token.value));
    if (!isWord) this.unexpected("a word");
    this.#index++;
    return token.value;
  }

  /** A word, a quoted string or `#{ verbatim text #}`. */
  string(): string {
    const token = this.peek();
    if (token?.kind !== "word" && token?.kind !== "string" && token?.kind !== "verbatim") {
      this.unexpected("a word or a quoted string");
    }
    this.#index++;
    return token.value;
  }

  scalar(): number {
    return this.#number("a number");
  }

  /** A whole number. One that misses by under 1e-4, as the result of arithmetic may, is rounded. */
  label(): number {
    const value = this.#number("a whole number");
    const rounded = Math.round(value);
    if (Number.isSafeInteger(rounded) && Math.abs(value - rounded) < 1e-4) return rounded + 0;
    this.#index--;
    this.unexpected("a whole number");
  }

  boolean(): boolean {
    const token = this.peek();
    const isText = token?.kind === "word" || token?.kind === "string";
    const isLabel = token?.kind === "number" && token.integer;
    const value = isText ? switchValue(token.value) : isLabel ? token.value !== 0 : undefined;
    if (value === undefined) {
      const fix = isText ? didYouMean(token.value, ["true", "false", "on", "off", "yes", "no"]) : undefined;
      this.unexpected("true or false (also on, off, yes, no)", fix);
    }
    this.#index++;
    return value;
  }

  dictionary(): Dictionary {
    const token = this.peek();
    if (token?.kind !== "dictionary") this.unexpected("a dictionary in { }");
    this.#index++;
    return token.value;
  }

  /** A list in any form: `(a b)`, `N(a b)`, `N{a}` or `List<x> N(a b)`. */
  list<T>(item: Reader<T>): T[] {
    checkNesting(++this.#depth, () => this.place);
    try {
      return readList(this, item);
    } finally {
      this.#depth--;
    }
  }

  /** So many numbers in brackets, such as a vector. */
  tuple(width: number): number[] {
    const { place } = this;
    if (!this.accept("(")) this.unexpected(`${width} number${width === 1 ? "" : "s"} in ( )`);
    const values: number[] = [];
    while (!this.accept(")")) values.push(this.scalar());
    if (values.length !== width) {
      this.fail("wrong-size", `Expected ${width} numbers in ( )${this.subject}, but found ${values.length}.`, {
        place,
      });
    }
    return values;
  }

  /** A whole list, flat: bare numbers, or tuples of `width`. It may share memory with the dictionary: copy to change it. */
  scalars(options: { width?: number; size?: number } = {}): Float64Array {
    return readScalars(this, options.width, options.size);
  }

  /** A whole list of labels. It may share memory with the dictionary. */
  labels(options: { size?: number } = {}): Int32Array {
    return readLabels(this, options.size);
  }

  /** A list of label lists, such as faces. List i is `values` from `offsets[i]` up to `offsets[i + 1]`. */
  labelLists(): { offsets: Int32Array; values: Int32Array } {
    return readLabelLists(this);
  }

  /** Rejects excess tokens. */
  expectEnd(): void {
    const token = this.peek();
    if (!token) return;
    this.#diagnoseComma();
    const canBeKeyword = token.kind === "word" || token.kind === "string";
    const semicolon = canBeKeyword ? this.#written?.breakBefore(token.place) : undefined;
    if (canBeKeyword && semicolon) {
      const message = `The entry "${this.keyword}" has no closing semicolon, so it runs on into "${token.value}".`;
      throw new SpumeError({ code: "missing-semicolon", message, fix: 'Add a ";" here.', place: semicolon });
    }
    const fix =
      canBeKeyword && this.peek(1) ? 'If a new entry starts here, put a ";" before it.' : "Remove the excess.";
    this.fail("excess-tokens", `Found ${describeToken(token)} after the value${this.subject}.`, {
      fix,
      place: token.place,
    });
  }

  /** Throws an error about this value, by default at the token last read. */
  fail(code: string, message: string, options: { fix?: string; place?: Place } = {}): never {
    // Whatever a reader makes of unevaluated code, that is the real cause.
    for (const token of [this.peek(-1), this.peek()]) if (token?.kind === "code") throw new SpumeError(token.problem);
    const place = options.place ?? this.peek(-1)?.place ?? this.place;
    const use = this.#written && !this.#written.contains(place) ? this.#written.end : undefined;
    const route = use ? ` The value reaches "${this.keyword}" at ${use.file}:${use.line}.` : "";
    throw new SpumeError({ code, message: message + route, fix: options.fix, place });
  }

  /** Throws an error that says what should have come next, and what does. */
  unexpected(wanted: string, fix?: string): never {
    const token = this.peek();
    if (!token) {
      const found = this.#index === 0 ? "it has no value" : "the value ends";
      this.fail("missing-value", `Expected ${wanted}${this.subject}, but ${found}.`, { fix, place: this.#end });
    }
    this.#diagnoseComma();
    if (token.kind === "word" && /^(nan|inf|infinity)$/i.test(token.value)) fix ??= "Values must be finite.";
    else if (token.kind === "string" && wanted.includes("number")) fix ??= "Write numbers without quotes.";
    else if (token.kind === "word" && this.#written?.breakBefore(token.place)) {
      fix ??= 'If a new entry starts here, the one before it lacks a value or its ";".';
    }
    const message = `Expected ${wanted}${this.subject}, but found ${describeToken(token)}.`;
    this.fail("wrong-type", message, { fix, place: token.place });
  }

  /** The tokens not yet read, as dictionary text. */
  toString(): string {
    return tokensText(this.#tokens.slice(this.#index));
  }

  /** @internal ` for "keyword"`, to go in a message. */
  get subject(): string {
    return this.keyword ? ` for "${this.keyword}"` : "";
  }

  #number(wanted: string): number {
    const first = this.peek();
    if (first?.kind === "packed") this.#unpack(first.value, first.place);
    const sign = isMark(first, "-") ? -1 : isMark(first, "+") ? 1 : 0;
    if (sign !== 0 && this.peek(1)) this.#index++;
    const token = this.peek();
    if (token?.kind !== "number") this.unexpected(wanted);
    if (!Number.isFinite(token.value)) this.unexpected("a finite number");
    this.#index++;
    return sign < 0 ? -token.value : token.value;
  }

  /** What looked like a list's count is being read as a number of its own, so the list goes back to tokens. */
  #unpack(values: PackedValues, place: Place): void {
    if (values.data.length > limits.tokens / 10 || this.peek(-1)?.kind === "word" || !isMark(this.#tokens[0], "("))
      return;
    const elements = Array.from({ length: values.count }, (_, index) => elementTokens(values, index, place));
    const mark = (value: string): Token => ({ kind: "punctuation", value, place });
    const list = [numberToken(values.count, place), mark("("), ...elements.flat(), mark(")")];
    this.#tokens = this.#tokens.slice(0, this.#index).concat(list, this.#tokens.slice(this.#index + 1));
  }

  #diagnoseComma(): void {
    const [before, comma, after] = [this.peek(-1), this.peek(), this.peek(1)];
    if (!comma || !isMark(comma, ",")) return;
    const { place } = comma;
    const joins = before && after && touches(before.place, place) && touches(place, after.place);
    if (joins && before.kind === "number" && before.integer && after.kind === "number" && !isMark(this.peek(2), ",")) {
      const fix = "Write decimals with a point, as in 2.5, and no thousands separators. Separate numbers with spaces.";
      this.fail("decimal-comma", `Found a decimal comma in the value${this.subject}.`, { fix, place });
    }
    const fix = "Separate items with spaces, as in (1 2 3), and write decimals with a point.";
    this.fail("stray-comma", `Found a comma in the value${this.subject}.`, { fix, place });
  }
}

/** Readers of the basic types, for `dictionary.get("nCorrectors", read.label)`. */
export const read = {
  word: (tokens: TokenStream): string => tokens.word(),
  string: (tokens: TokenStream): string => tokens.string(),
  scalar: (tokens: TokenStream): number => tokens.scalar(),
  label: (tokens: TokenStream): number => tokens.label(),
  boolean: (tokens: TokenStream): boolean => tokens.boolean(),
  list:
    <T>(item: Reader<T>): Reader<T[]> =>
    (tokens) =>
      tokens.list(item),
  tuple:
    (width: number): Reader<number[]> =>
    (tokens) =>
      tokens.tuple(width),
} as const;
