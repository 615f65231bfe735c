import { SpumeError } from "../diagnostics/diagnostic.js";
import { touches } from "../input/source.js";
import type { Entry } from "../model/entry.js";
import { elementLayout, type Layout } from "../syntax/layout.js";
import type { TokenStream } from "../values/token-stream.js";
import { isMark, type PackedValues, type Token } from "../values/token.js";
import { checkPrecision, scalarText } from "./format-number.js";
import { writeBinaryList, writeRawList, writeTextList } from "./lists.js";
import { concatenate, Output, type ByteSink } from "./output.js";
import { compactPieces, convertPieces, type LabelLists, type Pieces } from "./pieces.js";
import { keywordText, padded, quoted, wordOrQuoted } from "./quoting.js";

/** What `FoamWriter.value` takes. A string is a word, and an array is a list such as `(1 0 0)`. */
export type Writable = number | boolean | string | readonly Writable[];

type Numbers = Float64Array | Int32Array;

const lineFeed = 10;
const byteOrder = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? "LSB" : "MSB";
/** The `arch` of what this machine writes. */
export const nativeArch = `${byteOrder};label=32;scalar=64`;
const divider = `// ${"* ".repeat(37)}//\n\n`;

function flatList(data: Numbers, width?: number): PackedValues {
  const count = data.length / (width ?? 1);
  if (!Number.isInteger(count) || count < 0) {
    const message = `${data.length} numbers cannot be written as elements of ${width} numbers each.`;
    throw new SpumeError({ code: "list-size", message });
  }
  return { count, width: width ?? 1, bare: width === undefined, data };
}

function flatPieces(data: Numbers | Pieces<Numbers>, width?: number): PackedValues | Pieces<PackedValues> {
  return "produce" in data ? convertPieces(data, (piece) => flatList(piece, width)) : flatList(data, width);
}

function nestedList({ offsets, values }: LabelLists): PackedValues {
  return { count: Math.max(0, offsets.length - 1), width: 1, bare: false, data: values, offsets };
}

/** The layout of the list that comes next, if the token before it is a type such as `List<vector>`. */
function typedListLayout(before: Token | undefined, next: Token): Layout | undefined {
  if (before?.kind !== "word" || !(next.kind === "number" || next.kind === "packed" || isMark(next, "(")))
    return undefined;
  const element = /^List<(.+)>$/.exec(before.value)?.[1];
  return element === undefined ? undefined : elementLayout(element, undefined);
}

/** Reads a list in any form into the arrays of a layout. */
export function readList(tokens: TokenStream, { number, width, bare, nested }: Layout): PackedValues {
  if (nested) {
    const { offsets, values } = tokens.labelLists();
    return { count: offsets.length - 1, width, bare, data: values, offsets };
  }
  if (number === "byte") return flatList(Int32Array.from(tokens.list((item) => Number(item.boolean()))));
  if (number === "label" && bare) return flatList(tokens.labels());
  const shape = bare ? undefined : width;
  const data = tokens.scalars({ width: shape });
  return flatList(number === "label" ? Int32Array.from(data) : data, shape);
}

/** Builds a file in OpenFOAM's layout, in ASCII or binary. Its methods chain. */
export class FoamWriter {
  readonly format: "ascii" | "binary";
  /** Significant digits. Without it, each number is the shortest text that reads back exactly. */
  readonly precision: number | undefined;
  readonly #out: Output;
  #depth = 0;
  #inEntry = false;
  #copying = false;
  /** Whether a space must come before the next token. */
  #separate = false;

  /** A `sink` is given a long file piece by piece, so that it is never held whole. What is left over is in `chunks`. */
  constructor(options: { format?: "ascii" | "binary"; precision?: number; sink?: ByteSink } = {}) {
    const { format = "ascii", precision, sink } = options;
    if (precision !== undefined) checkPrecision(precision);
    this.format = format;
    this.precision = precision;
    this.#out = new Output(sink);
  }

  /** The `FoamFile` dictionary. */
  header(header: { className: string; object: string; location?: string; note?: string }): this {
    const { className, object, location, note } = header;
    const entries = {
      version: "2.0",
      format: this.format,
      arch: quoted(nativeArch),
      note: note && quoted(note),
      class: wordOrQuoted(className),
      location: location && quoted(location),
      object: wordOrQuoted(object),
    };
    const lines = Object.entries(entries).map(([key, text]) => (text ? `    ${padded(key, 12)}${text};\n` : ""));
    this.#out.text(`FoamFile\n{\n${lines.join("")}}\n${divider}`);
    return this;
  }

  /** `keyword value;` on a line of its own. */
  entry(keyword: string, value: Writable | ((out: FoamWriter) => void)): this {
    return this.#entry(keywordText(keyword), () => (typeof value === "function" ? value(this) : this.value(value)));
  }

  /** `keyword { ... }`, at any level or within `list`. */
  dictionary(keyword: string, body: (out: FoamWriter) => void): this {
    this.#line(keywordText(keyword));
    return this.#block("{", "}", body);
  }

  /** `{ ... }` with no keyword, as an item of a list. */
  braces(body: (out: FoamWriter) => void): this {
    return this.#block("{", "}", body);
  }

  /** An entry that was read: expanded, and at full precision whatever this writer's is. */
  copy(entry: Entry): this {
    const copying = this.#copying;
    this.#copying = true;
    const keyword = keywordText(entry.keyword, entry.isPattern);
    if (entry.dictionary) this.#line(keyword).#entries(entry.dictionary);
    else this.#entry(keyword, () => this.tokens(entry.tokens()));
    this.#copying = copying;
    return this;
  }

  /** A number, switch, word or list. A whole number that fits a label is written in full, whatever the precision. */
  value(value: Writable): this {
    if (typeof value === "number") return this.#token(this.#number(value));
    if (typeof value === "boolean") return this.#token(String(value));
    if (typeof value === "string") return this.word(value);
    this.#mark("(");
    for (const item of value) this.value(item);
    return this.#mark(")");
  }

  /** Text as a word, or quoted if it is no valid word. */
  word(text: string): this {
    return this.#token(wordOrQuoted(text));
  }

  /** Text in quotes. */
  string(text: string): this {
    return this.#token(quoted(text));
  }

  /** The rest of a stream. A list with a type, such as `List<vector>`, takes this writer's format. */
  tokens(tokens: TokenStream): this {
    let before: Token | undefined;
    for (let token = tokens.peek(); token; before = token, token = tokens.peek()) {
      const layout = typedListLayout(before, token);
      if (token.kind === "packed") {
        tokens.next();
        const typed = before?.kind === "word" && before.value.startsWith("List<");
        // Within an entry, a reader can find the end of raw data only if it is told the type.
        this.#list(token.value, typed || !this.#inEntry, layout);
      } else if (layout) this.#list(readList(tokens, layout), true, layout);
      else {
        const joined =
          before && touches(before.place, token.place) && (before.kind !== "number" || token.kind !== "word");
        if (joined) this.#separate = false;
        this.#plainToken(tokens.next());
      }
    }
    return this;
  }

  /** `N ( ... )` on lines of their own. */
  list(count: number, body: (out: FoamWriter) => void): this {
    return this.#line(String(count)).#block("(", ")", body);
  }

  /** A counted list: of bare numbers, or with a `width` of bracketed tuples. In an entry, write `List<type>` first. */
  scalars(data: Float64Array | Pieces<Float64Array>, options: { width?: number } = {}): this {
    return this.#list(flatPieces(data, options.width), true);
  }

  /** A counted list of labels, or with a `width` of bracketed tuples of them. */
  labels(data: Int32Array | Pieces<Int32Array>, options: { width?: number } = {}): this {
    return this.#list(flatPieces(data, options.width), true);
  }

  /** A counted list of switches, each 0 or 1. */
  booleans(data: Uint8Array): this {
    return this.#list(flatList(Int32Array.from(data)), true, elementLayout("bool", undefined));
  }

  /** Lists of labels, such as faces: nested in ASCII; in binary, the offsets and then the values. */
  labelLists(lists: LabelLists | Pieces<LabelLists>): this {
    if (this.format === "ascii") {
      return this.#list("produce" in lists ? convertPieces(lists, nestedList) : nestedList(lists), false);
    }
    if ("produce" in lists) compactPieces(lists, (labels) => this.labels(labels));
    else this.labels(lists.offsets).labels(lists.values);
    return this;
  }

  /** A cloud's particles: each has a point of `width` numbers in brackets, and then as many labels as the others. */
  particles(points: Float64Array, labels: Int32Array, { width }: { width: number }): this {
    const { count } = flatList(points, width);
    const [out, each] = [this.#out, labels.length / count];
    return this.list(count, () => {
      for (let at = 0; at < count; at++) {
        const point = points.subarray(at * width, (at + 1) * width);
        const own = labels.subarray(at * each, (at + 1) * each);
        if (this.format === "ascii") {
          out.text(`(${Array.from(point, (value) => this.#number(value)).join(" ")}) ${own.join(" ")}\n`);
          continue;
        }
        out.text("(");
        out.raw(point);
        out.raw(own);
        out.text(")\n");
      }
    });
  }

  blankLine(): this {
    this.#endLine();
    this.#out.text("\n");
    return this;
  }

  /** What has been written, in pieces that need no joining to go to a file. */
  chunks(): Uint8Array[] {
    return this.#out.chunks();
  }

  bytes(): Uint8Array {
    return concatenate(this.chunks());
  }

  toString(): string {
    return new TextDecoder().decode(this.bytes());
  }

  get #digits(): number | undefined {
    return this.#copying ? undefined : this.precision;
  }

  #number(value: number): string {
    return scalarText(value, (value | 0) === value ? undefined : this.#digits);
  }

  #endLine(): void {
    if (this.#out.last !== lineFeed) this.#out.text("\n");
    this.#separate = false;
  }

  #token(text: string): this {
    const atLineStart = this.#out.last === lineFeed;
    this.#out.text((atLineStart ? "    ".repeat(this.#depth) : this.#separate ? " " : "") + text);
    this.#separate = true;
    return this;
  }

  #mark(mark: string): this {
    if (")]};".includes(mark)) this.#separate = false;
    this.#token(mark);
    this.#separate = !"([{".includes(mark);
    return this;
  }

  #line(text: string): this {
    this.#endLine();
    this.#token(text).#endLine();
    return this;
  }

  #entry(keyword: string, writeValue: () => unknown): this {
    const inEntry = this.#inEntry;
    this.#endLine();
    this.#token(padded(keyword));
    this.#separate = false;
    this.#inEntry = true;
    writeValue();
    this.#inEntry = inEntry;
    this.#out.text(";\n");
    return this;
  }

  #block(open: string, close: string, body: (out: FoamWriter) => void): this {
    this.#line(open);
    this.#depth++;
    body(this);
    this.#depth--;
    return this.#line(close);
  }

  #entries(entries: Iterable<Entry>): this {
    return this.#block("{", "}", () => {
      for (const entry of entries) this.copy(entry);
    });
  }

  #plainToken(token: Token): void {
    if (token.kind === "number") this.#token(this.#number(token.value));
    else if (token.kind === "punctuation") this.#mark(token.value);
    else if (token.kind === "string") this.string(token.value);
    else if (token.kind === "word") this.word(token.value);
    else if (token.kind === "verbatim") this.#token(`#{${token.value}#}`);
    else if (token.kind === "code") this.#token(token.value);
    else if (token.kind === "dictionary") this.#entries(token.value);
  }

  #list(list: PackedValues | Pieces<PackedValues>, mayBeRaw: boolean, layout?: Layout): this {
    const out = this.#out;
    if (this.#separate && out.last !== lineFeed) out.text(" ");
    if (this.format === "ascii" || !mayBeRaw) writeTextList(out, list, this.#digits, this.#inEntry);
    else {
      if ("produce" in list) writeRawList(out, list.count, list);
      else if (layout?.number === "byte") writeRawList(out, list.count, Uint8Array.from(list.data));
      else writeBinaryList(out, list);
      if (!this.#inEntry) this.#endLine();
    }
    this.#separate = true;
    return this;
  }
}
