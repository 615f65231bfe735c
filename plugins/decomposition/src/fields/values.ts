// The values in an entry, as far as they can be understood without knowing the model that reads them.
import type { Entry, Place, Token, TokenStream } from "@spume/dictionary";
import { gather, type Numbers } from "../arrays.js";

/** A value for each cell, face or point, or one for them all. */
export interface Values {
  readonly uniform: boolean;
  /** The `vector` of `List<vector>`, if that is written. */
  readonly element: string | undefined;
  readonly width: number;
  /** Whether a value is a plain number, not in brackets. */
  readonly bare: boolean;
  readonly data: Numbers;
}

/** Values, with whatever stands round them in their entry, such as units. */
export interface WrittenValues extends Values {
  readonly before: readonly Token[];
  readonly after: readonly Token[];
  readonly place: Place;
}

const elementsByWidth = new Map([
  [1, "sphericalTensor"],
  [3, "vector"],
  [6, "symmTensor"],
  [9, "tensor"],
]);

/** The name of the standard type that has this many numbers. */
export function standardElement({ width, bare }: Values): string | undefined {
  return bare ? "scalar" : elementsByWidth.get(width);
}

function remaining(stream: TokenStream): Token[] {
  const tokens: Token[] = [];
  while (!stream.atEnd) tokens.push(stream.next());
  return tokens;
}

const isWord = (token: Token | undefined, word: string): boolean => token?.kind === "word" && token.value === word;
const isMark = (token: Token | undefined, mark: string): boolean =>
  token?.kind === "punctuation" && token.value === mark;

/** How many numbers are in the brackets that open `ahead` tokens on, or undefined if none open there. */
function widthAhead(stream: TokenStream, ahead: number): number | undefined {
  if (!isMark(stream.peek(ahead), "(")) return undefined;
  let width = 0;
  while (stream.peek(ahead + 1 + width)?.kind === "number") width++;
  return width;
}

function readUniform(stream: TokenStream): Values {
  const width = widthAhead(stream, 0);
  const data = Float64Array.from(width === undefined ? [stream.scalar()] : stream.tuple(width));
  return { uniform: true, element: undefined, width: width ?? 1, bare: width === undefined, data };
}

function readList(stream: TokenStream, size: number | undefined): Values {
  const first = stream.peek();
  const element = first?.kind === "word" ? /^List<(.+)>$/.exec(first.value)?.[1] : undefined;
  if (element !== undefined) stream.next();
  const list = stream.peek();
  if (list?.kind === "packed" && !list.value.offsets) {
    const { width, bare, data } = list.value;
    if (size === undefined) stream.next();
    else stream.scalars({ width: bare ? undefined : width, size });
    return { uniform: false, element, width, bare, data };
  }
  const width = widthAhead(stream, list?.kind === "number" ? 2 : 1);
  const data = element === "label" ? stream.labels({ size }) : stream.scalars({ width, size });
  return { uniform: false, element, width: width ?? 1, bare: width === undefined, data };
}

/** Where `word` stands in an entry, if nothing but units or `constant` comes before it. */
function positionOf(stream: TokenStream, word: string): number | undefined {
  let ahead = isWord(stream.peek(), "constant") && word !== "constant" ? 1 : 0;
  if (isMark(stream.peek(ahead), "[")) {
    while (stream.peek(ahead) && !isMark(stream.peek(ahead), "]")) ahead++;
    ahead++;
  }
  return isWord(stream.peek(ahead), word) ? ahead : undefined;
}

/** Whether an entry has a list with a value for each element. */
export function isNonuniform(entry: Entry): boolean {
  const stream = entry.tokens();
  const ahead = positionOf(stream, "nonuniform");
  return ahead !== undefined && stream.peek(ahead + 1) !== undefined;
}

/** An entry's `uniform` or `nonuniform` values, if it has any. With `size`, a list must be that long, and finite. */
export function findValues(entry: Entry, size?: number): WrittenValues | undefined {
  const stream = entry.tokens();
  for (const form of ["nonuniform", "uniform", "constant"]) {
    const ahead = positionOf(stream, form);
    if (ahead === undefined) continue;
    const next = stream.peek(ahead + 1);
    const startsValue = next?.kind === "number" || isMark(next, "(") || isMark(next, "[");
    if (form === "nonuniform" ? !next : !startsValue) return undefined;
    const before = Array.from({ length: ahead }, () => stream.next());
    stream.next();
    if (isMark(stream.peek(), "[")) while (!isMark(before.at(-1), "]")) before.push(stream.next());
    const { place } = stream;
    const values = form === "nonuniform" ? readList(stream, size) : readUniform(stream);
    return { ...values, before, after: remaining(stream), place };
  }
  return undefined;
}

/** Like `findValues`, for an entry that must have them. As in OpenFOAM v1912, a value alone is uniform. */
export function requireValues(entry: Entry, size?: number): WrittenValues {
  const found = findValues(entry, size);
  if (found) return found;
  const stream = entry.tokens();
  const { place } = stream;
  if (stream.peek()?.kind !== "number" && !isMark(stream.peek(), "(") && !stream.accept("uniform")) {
    stream.expect(/^n/i.test(entry.toString()) ? "nonuniform" : "uniform");
  }
  return { ...readUniform(stream), before: [], after: remaining(stream), place };
}

/** The values at some positions. */
export function pick<V extends Values>(values: V, positions: Int32Array): V {
  return values.uniform ? values : { ...values, data: gather(values.data, positions, values.width) };
}

/** The tokens of a list alone, with no word before it. */
export function listToken({ width, bare, data }: Values, place: Place): Token {
  return { kind: "packed", value: { count: data.length / width, width, bare, data }, place };
}

/** The tokens that stand for values in an entry. */
export function tokensOf(values: WrittenValues): Token[] {
  const { before, after, place } = values;
  const word = (value: string): Token => ({ kind: "word", value, place });
  const mark = (value: string): Token => ({ kind: "punctuation", value, place });
  if (!values.uniform) {
    const element = values.element ?? standardElement(values);
    const type = element === undefined ? [] : [word(`List<${element}>`)];
    return [...before, word("nonuniform"), ...type, listToken(values, place), ...after];
  }
  const numbers = Array.from(values.data, (value): Token => ({
    kind: "number",
    value,
    integer: Number.isInteger(value),
    place,
  }));
  return [...before, word("uniform"), ...(values.bare ? numbers : [mark("("), ...numbers, mark(")")]), ...after];
}

/** The values of an entry that is a list and nothing else. */
export function bareList(entry: Entry, size: number): Values {
  return entry.read((stream) => readList(stream, size));
}
