import type { Place } from "../diagnostics/diagnostic.js";
import { Span } from "../input/source.js";
import { limits } from "../limits.js";
import { findNumber } from "../syntax/ascii-list.js";
import { TokenStream, type Reader } from "./token-stream.js";
import { numberText } from "./token-text.js";
import { elementTokens, isMark, type PackedValues } from "./token.js";

/** A list in one of its three forms. `place` is its start. */
type List<T> = { readonly place: Place; readonly count: number } & (
  | { readonly form: "packed"; readonly values: PackedValues }
  | { readonly form: "repeated"; readonly item: T }
  | { readonly form: "items"; readonly items: T[] }
);

function readItems<T>(tokens: TokenStream, item: Reader<T>): T[] {
  const items: T[] = [];
  while (!tokens.accept(")")) {
    if (tokens.atEnd) tokens.unexpected('")"');
    const before = tokens.peek();
    items.push(item(tokens));
    if (tokens.peek() === before && items.length > limits.expansion) tokens.unexpected('")"');
  }
  return items;
}

function readAnyForm<T>(tokens: TokenStream, item: Reader<T>): List<T> {
  const prefix = tokens.peek();
  if (prefix?.kind === "word" && /^List<.+>$/.test(prefix.value)) tokens.next();
  const { place } = tokens;
  const first = tokens.peek();
  if (first?.kind === "packed") {
    tokens.next();
    return { form: "packed", place, count: first.value.count, values: first.value };
  }
  const following = tokens.peek(1);
  const counted = first?.kind === "number" && (first.value === 0 || isMark(following, "(") || isMark(following, "{"));
  const count = counted ? tokens.label() : undefined;
  if (count !== undefined && count < 0) tokens.fail("list-size", `The size of the list${tokens.subject} is negative.`);
  if (count !== undefined && tokens.accept("{")) {
    const repeated = item(tokens);
    tokens.expect("}");
    return { form: "repeated", place, count, item: repeated };
  }
  if (!tokens.accept("(")) {
    // Binary files write an empty list as a lone 0.
    if (count !== 0) tokens.unexpected("a list in ( )");
    if (following?.kind === "dictionary" && following.value.size === 0) tokens.next();
    return { form: "items", place, count, items: [] };
  }
  const items = readItems(tokens, item);
  if (count !== undefined && count !== items.length) {
    const message = `The list${tokens.subject} gives its size as ${count}, but holds ${items.length} elements.`;
    tokens.fail("list-size", message, { fix: `Change the count to ${items.length}, or leave it out.`, place });
  }
  return { form: "items", place, count: items.length, items };
}

/** Checks a list against the size that the caller knows; failing that, keeps `N{value}` within bounds. */
function checkSize(tokens: TokenStream, list: List<unknown>, size: number | undefined, cost: number): void {
  const { place, count } = list;
  if (size !== undefined && count !== size) {
    const message = `The list${tokens.subject} has size ${count}, but ${size} values are needed.`;
    tokens.fail("wrong-size", message, { fix: "It may have been written for another mesh.", place });
  }
  if (size === undefined && list.form === "repeated" && count * cost > limits.repeats) {
    const message = `The list${tokens.subject} repeats a value ${count} times, which is over the limit.`;
    tokens.fail("size-limit", message, { fix: "Check the count before the {.", place });
  }
}

export function readList<T>(tokens: TokenStream, item: Reader<T>): T[] {
  const list = readAnyForm(tokens, item);
  checkSize(tokens, list, undefined, 10);
  if (list.form === "items") return list.items;
  if (list.form === "repeated") return new Array<T>(list.count).fill(list.item);
  return Array.from({ length: list.count }, (_, index) => {
    const element = new TokenStream(tokens.keyword, elementTokens(list.values, index, list.place), list.place);
    const value = item(element);
    element.expectEnd();
    return value;
  });
}

function shapeName(width: number | undefined): string {
  return width === undefined ? "plain numbers" : `elements of ${width} number${width === 1 ? "" : "s"} in ( )`;
}

function wrongElements(
  tokens: TokenStream,
  wanted: string,
  { offsets, bare, width }: PackedValues,
  place: Place,
): never {
  const found = offsets ? "lists of labels" : shapeName(bare ? undefined : width);
  tokens.fail("wrong-type", `Expected a list of ${wanted}${tokens.subject}, but found one of ${found}.`, { place });
}

/** The place of one number in a packed list, if the list is text; else of the list. */
function placeOfNumber(list: Place, index: number): Place {
  if (!(list instanceof Span)) return list;
  const { source, start, end } = list.inFile;
  const found = findNumber(source.bytes.subarray(0, end), start, index);
  return found ? source.place(found.start, found.end) : list;
}

function firstNonFinite(data: Float64Array): number {
  // x - x is 0 for a finite x and NaN otherwise; four at a time keeps this near the speed of a copy.
  let at = 0;
  for (const last = data.length - 4; at <= last; at += 4) {
    const sum = data[at] + data[at + 1] + (data[at + 2] + data[at + 3]);
    if (sum - sum !== 0) break;
  }
  for (; at < data.length; at++) if (data[at] - data[at] !== 0) return at;
  return -1;
}

function repeat<Data extends Float64Array | Int32Array>(data: Data, element: ArrayLike<number>): Data {
  if (data.length === 0) return data;
  data.set(element);
  for (let filled = element.length; filled < data.length; filled *= 2) data.copyWithin(filled, 0, filled);
  return data;
}

export function readScalars(tokens: TokenStream, width: number | undefined, size: number | undefined): Float64Array {
  const list = readAnyForm(tokens, () => (width === undefined ? [tokens.scalar()] : tokens.tuple(width)));
  checkSize(tokens, list, size, width ?? 1);
  if (list.form === "items") return Float64Array.from(list.items.flat());
  if (list.form === "repeated") return repeat(new Float64Array(list.count * list.item.length), list.item);
  const { values, place } = list;
  const fits = !values.offsets && (width === undefined ? values.bare : values.width === width);
  if (!fits && values.count > 0) wrongElements(tokens, shapeName(width), values, place);
  if (values.data instanceof Int32Array) return new Float64Array(values.data);
  const bad = values.finite ? -1 : firstNonFinite(values.data);
  if (bad < 0) return values.data;
  const message = `Element ${Math.floor(bad / values.width)} of the list${tokens.subject} holds ${numberText(values.data[bad])}.`;
  const fix = "Values must be finite. The run that wrote them probably diverged.";
  tokens.fail("not-finite", message, { fix, place: placeOfNumber(place, bad) });
}

function readLabel(tokens: TokenStream): number {
  const value = tokens.label();
  if ((value | 0) !== value) tokens.fail("label-range", `The label ${value}${tokens.subject} needs more than 32 bits.`);
  return value;
}

function packedLabels(tokens: TokenStream, { data }: PackedValues, place: Place): Int32Array {
  if (data instanceof Int32Array) return data;
  const labels = new Int32Array(data);
  for (let at = 0; at < data.length; at++) {
    if (labels[at] === data[at]) continue;
    const message = `Expected whole numbers of at most 32 bits${tokens.subject}, but found ${numberText(data[at])}.`;
    tokens.fail("wrong-type", message, { place: placeOfNumber(place, at) });
  }
  return labels;
}

export function readLabels(tokens: TokenStream, size: number | undefined): Int32Array {
  const list = readAnyForm(tokens, readLabel);
  checkSize(tokens, list, size, 1);
  if (list.form === "items") return Int32Array.from(list.items);
  if (list.form === "repeated") return new Int32Array(list.count).fill(list.item);
  if (!list.values.bare && list.count > 0) wrongElements(tokens, "labels", list.values, list.place);
  return packedLabels(tokens, list.values, list.place);
}

export function readLabelLists(tokens: TokenStream): { offsets: Int32Array; values: Int32Array } {
  const evenOffsets = (count: number, width: number): Int32Array =>
    new Int32Array(count + 1).map((_, index) => index * width);
  let total = 0;
  const list = readAnyForm(tokens, () => {
    const labels = readLabels(tokens, undefined);
    if ((total += labels.length) > limits.repeats) {
      tokens.fail(
        "size-limit",
        `The lists${tokens.subject} repeat more than ${limits.repeats} labels, which is the limit.`,
      );
    }
    return labels;
  });
  checkSize(tokens, list, undefined, 1 + total);
  if (list.form === "repeated") {
    return { offsets: evenOffsets(list.count, total), values: repeat(new Int32Array(list.count * total), list.item) };
  }
  if (list.form === "packed") {
    const { values, place, count } = list;
    if (values.bare && count > 0) wrongElements(tokens, "lists of labels", values, place);
    return { offsets: values.offsets ?? evenOffsets(count, values.width), values: packedLabels(tokens, values, place) };
  }
  const offsets = new Int32Array(list.count + 1);
  const values = new Int32Array(total);
  for (const [index, labels] of list.items.entries()) {
    values.set(labels, offsets[index]);
    offsets[index + 1] = offsets[index] + labels.length;
  }
  return { offsets, values };
}

/** Joins the two lists of a compact file, offsets and then values, into one list of lists. */
export function readCompact(tokens: TokenStream): PackedValues {
  const { place } = tokens;
  const written = tokens.labels();
  const offsets = written.length > 0 ? written : new Int32Array(1);
  const data = tokens.labels();
  tokens.expectEnd();
  let valid = offsets[0] === 0 && offsets[offsets.length - 1] === data.length;
  for (let at = 1; at < offsets.length; at++) if (offsets[at] < offsets[at - 1]) valid = false;
  if (!valid) {
    const message = `The offsets of a compact list must rise from 0 to the size of the second list, ${data.length}.`;
    tokens.fail("bad-list", message, { fix: "Check the header's class and arch, or write the file again.", place });
  }
  return { count: offsets.length - 1, width: 1, bare: false, data, offsets };
}
