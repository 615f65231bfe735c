import type { FileReader } from "../input/file-reader.js";
import type { PackedValues } from "../values/token.js";
import { closeRound, isDigit, openRound } from "./characters.js";
import type { Layout } from "./layout.js";
import { listBuilder, scanScalar, skip, type ListBuilder } from "./list-builders.js";
import { listKernel } from "./list-kernel.js";
import { scanNumber } from "./numbers.js";

/** How far a list of numbers could be read. `values` is absent if something else was met at `end`. */
export interface ListScan {
  readonly end: number;
  readonly count: number;
  readonly values?: PackedValues;
}

const scanned = new Float64Array(1);
/** Shorter lists do not pay for starting the kernel. */
const kernelInterval = 256;
/** What the kernel cannot read is seldom alone, so the general reader takes this many elements before it tries again. */
const generalRun = 16;

/**
 * Reads elements through the kernel's window, and says how far it got: to the closing bracket, or else to the end of
 * the last element before a fault, or before something that no window holds.
 */
export function streamElements(
  read: FileReader["read"],
  from: number,
  list: ListBuilder,
): { at: number; closed: boolean } {
  const kernel = listKernel();
  let position = from;
  for (let at = -1; kernel && at !== 0; position += at) {
    const text = kernel.load((window) => read(window, position));
    at = 0;
    for (let round = 0; ; round++) {
      if (round % generalRun === 0) {
        list.run(kernel, at);
        at = kernel.reached;
      }
      const start = skip(text, at);
      if (text[start] === closeRound) return { at: position + start, closed: true };
      const end = list.element(text, start);
      if (end < 0) break;
      at = end;
    }
  }
  return { at: position, closed: false };
}

/** Reads the text list whose bracket is at `open`. `declared` only sizes the array, and is not trusted beyond the file. */
export function scanAsciiList(bytes: Uint8Array, open: number, layout: Layout, declared: number): ListScan {
  const list = listBuilder(layout, declared, bytes.length - open);
  const read = (into: Uint8Array, position: number): number => {
    const text = bytes.subarray(position, position + into.length);
    into.set(text);
    return text.length;
  };
  let at = skip(bytes, open + 1);
  for (let round = 1; bytes[at] !== closeRound; round++) {
    const end = round % kernelInterval === 0 ? streamElements(read, at, list).at : list.element(bytes, at);
    if (end < 0) return { end: -1 - end, count: list.count };
    at = skip(bytes, end);
  }
  return { end: at + 1, count: list.count, values: list.values() };
}

/** The layout that the first element suggests, for a list that does not name its type. */
export function layoutOfFirstElement(bytes: Uint8Array, open: number): Layout | undefined {
  let at = skip(bytes, open + 1);
  if (bytes[at] !== openRound) {
    const end = scanNumber(bytes, at, scanned, 0);
    if (end < 0) return undefined;
    if (bytes[end] === openRound && isDigit(bytes[at])) return { number: "label", width: 1, bare: false, nested: true };
    return { number: "scalar", width: 1, bare: true };
  }
  let width = 0;
  for (at = skip(bytes, at + 1); bytes[at] !== closeRound; at = skip(bytes, at)) {
    at = scanScalar(bytes, at, scanned, 0);
    if (at < 0 || ++width > 64) return undefined;
  }
  return width > 0 ? { number: "scalar", width, bare: false } : undefined;
}

/** Appends up to 16 numbers to `out`, and returns the end of the last. */
export function scanNumbers(bytes: Uint8Array, start: number, out: number[]): number {
  let at = start;
  while (out.length < 16) {
    const end = scanScalar(bytes, skip(bytes, at), scanned, 0);
    if (end < 0) break;
    out.push(scanned[0]);
    at = end;
  }
  return at;
}

/** Where the number with a given index is written, in a text list that was packed. */
export function findNumber(
  bytes: Uint8Array,
  start: number,
  index: number,
): { start: number; end: number } | undefined {
  let at = bytes.indexOf(openRound, start);
  for (let seen = 0; at >= 0; seen++) {
    while (bytes[(at = skip(bytes, at))] === openRound || bytes[at] === closeRound) at++;
    const end = scanScalar(bytes, at, scanned, 0);
    if (seen === index && end >= 0) return { start: at, end };
    at = end;
  }
  return undefined;
}
