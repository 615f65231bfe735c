import type { PackedValues } from "../values/token.js";
import { closeRound, isDigit, isSpace, openRound, skipTrivia, slash } from "./characters.js";
import { scanFaceRun, scanLabelRun } from "./label-run.js";
import type { Layout } from "./layout.js";
import { scanNumber } from "./numbers.js";
import { scanScalarRun } from "./scalar-run.js";

/** How far a list of numbers could be read. `values` is absent if something else was met at `end`. */
export interface ListScan {
  readonly end: number;
  readonly count: number;
  readonly values?: PackedValues;
}

const scanned = new Float64Array(1);

function skip(bytes: Uint8Array, from: number): number {
  let at = from;
  let byte = bytes[at];
  while (byte === 32 || (byte <= 13 && byte >= 9)) byte = bytes[++at];
  return byte === slash ? skipTrivia(bytes, at, bytes.length) : at;
}

const endsNumber = (byte: number): boolean => isSpace(byte) || byte === closeRound || byte === slash;

/** A run that diverged writes `nan` and `inf`. They are stored, so that the file can still be inspected. */
function scanNonFinite(bytes: Uint8Array, at: number, out: Float64Array, index: number): number {
  const found = /^(-?)(nan|inf)/i.exec(String.fromCharCode(...bytes.subarray(at, at + 4)));
  if (!found) return -1;
  out[index] = found[2].toLowerCase() === "nan" ? NaN : found[1] ? -Infinity : Infinity;
  return at + found[0].length;
}

function scanScalar(bytes: Uint8Array, at: number, out: Float64Array, index: number): number {
  let end = scanNumber(bytes, at, out, index);
  if (end < 0) end = scanNonFinite(bytes, at, out, index);
  return end >= 0 && endsNumber(bytes[end]) ? end : -1;
}

function scanLabel(bytes: Uint8Array, start: number, out: Int32Array, index: number): number {
  const negative = bytes[start] === 45;
  const first = negative ? start + 1 : start;
  let at = first;
  let value = 0;
  for (let byte = bytes[at]; byte >= 48 && byte <= 57; byte = bytes[++at]) value = value * 10 + (byte - 48);
  out[index] = negative ? -value : value;
  return at > first && value <= 0x7fffffff && (endsNumber(bytes[at]) || bytes[at] === openRound) ? at : -1;
}

function doubled<Data extends Float64Array | Int32Array>(data: Data, atLeast: number): Data {
  const length = Math.max(atLeast, 2 * data.length);
  const larger = data instanceof Float64Array ? new Float64Array(length) : new Int32Array(length);
  larger.set(data);
  return larger as Data;
}

function trimmed<Data extends Float64Array | Int32Array>(data: Data, length: number): Data {
  return data.length === length ? data : (data.slice(0, length) as Data);
}

function scanScalars(bytes: Uint8Array, open: number, { width, bare }: Layout, expected: number): ListScan {
  let data = new Float64Array(expected * width);
  let size = 0;
  let at = skip(bytes, open + 1);
  for (let round = 0; bytes[at] !== closeRound; round++) {
    // Only now and then, so that short lists, and those that the fast loop cannot read, do not pay for starting it.
    if (round >= 256 && round % 32 === 0) {
      const cursor = { at, size };
      scanScalarRun(bytes, width, bare, data, cursor);
      [at, size] = [skip(bytes, cursor.at), cursor.size];
      continue;
    }
    if (size + width > data.length) data = doubled(data, size + width);
    if (!bare) {
      if (bytes[at] !== openRound) return { end: at, count: size / width };
      at = skip(bytes, at + 1);
    }
    for (let component = 0; component < width; component++) {
      const end = scanScalar(bytes, at, data, size + component);
      if (end < 0) return { end: at, count: size / width };
      at = skip(bytes, end);
    }
    if (!bare) {
      if (bytes[at] !== closeRound) return { end: at, count: size / width };
      at = skip(bytes, at + 1);
    }
    size += width;
  }
  const count = size / width;
  return { end: at + 1, count, values: { count, width, bare, data: trimmed(data, size) } };
}

function scanLabels(bytes: Uint8Array, open: number, expected: number): ListScan {
  let data = new Int32Array(expected);
  let count = 0;
  let at = skip(bytes, open + 1);
  for (const cursor = { at, size: 0 }; bytes[at] !== closeRound; count++) {
    cursor.at = at;
    cursor.size = count;
    scanLabelRun(bytes, data, cursor);
    at = skip(bytes, cursor.at);
    count = cursor.size;
    if (bytes[at] === closeRound) break;
    if (count === data.length) data = doubled(data, 16);
    const end = scanLabel(bytes, at, data, count);
    if (end < 0) return { end: at, count };
    at = skip(bytes, end);
  }
  return { end: at + 1, count, values: { count, width: 1, bare: true, data: trimmed(data, count) } };
}

const declaredLength = new Int32Array(1);

function scanLabelLists(bytes: Uint8Array, open: number, expected: number): ListScan {
  let offsets = new Int32Array(expected + 1);
  let data = new Int32Array(4 * expected);
  let count = 0;
  let size = 0;
  let at = skip(bytes, open + 1);
  for (const cursor = { at, size }; bytes[at] !== closeRound;) {
    cursor.at = at;
    cursor.size = size;
    count = scanFaceRun(bytes, offsets, data, count, cursor);
    at = skip(bytes, cursor.at);
    size = cursor.size;
    if (bytes[at] === closeRound) break;
    const start = at;
    const counted = bytes[at] !== openRound;
    if (counted) {
      const end = scanLabel(bytes, at, declaredLength, 0);
      at = end < 0 ? start : skip(bytes, end);
      if (bytes[at] !== openRound) return { end: at, count };
    }
    for (at = skip(bytes, at + 1); bytes[at] !== closeRound; size++) {
      if (size === data.length) data = doubled(data, 16);
      const end = scanLabel(bytes, at, data, size);
      if (end < 0) return { end: at, count };
      at = skip(bytes, end);
    }
    if (counted && size - offsets[count] !== declaredLength[0]) return { end: start, count };
    if (++count === offsets.length) offsets = doubled(offsets, 16);
    offsets[count] = size;
    at = skip(bytes, at + 1);
  }
  const values = { count, width: 1, bare: false, data: trimmed(data, size), offsets: trimmed(offsets, count + 1) };
  return { end: at + 1, count, values };
}

/** Reads the text list whose bracket is at `open`. `declared` only sizes the array, and is not trusted beyond the file. */
export function scanAsciiList(bytes: Uint8Array, open: number, layout: Layout, declared: number): ListScan {
  const expected = Math.min(declared, Math.floor((bytes.length - open) / (2 * layout.width)));
  if (layout.nested) return scanLabelLists(bytes, open, expected);
  if (layout.number !== "scalar" && layout.bare) return scanLabels(bytes, open, expected);
  return scanScalars(bytes, open, layout, expected);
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
