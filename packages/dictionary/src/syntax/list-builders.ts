// Arrays that grow as the elements of a text list are read into them.
import type { ReadOptions } from "../options.js";
import type { PackedValues } from "../values/token.js";
import { closeRound, isSpace, openRound, skipTrivia, slash } from "./characters.js";
import type { Layout } from "./layout.js";
import type { ListKernel } from "./list-kernel.js";
import { scanNumber } from "./numbers.js";

export interface ListBuilder {
  readonly count: number;
  /** Reads one element, however it is written. Returns its end; or `-1 - offset` for a fault, and keeps nothing. */
  element(bytes: Uint8Array, at: number): number;
  /** Takes as many elements as the kernel can read, from an offset in its window. */
  run(kernel: ListKernel, from: number): void;
  values(): PackedValues;
}

export type Allocate = ReadOptions["allocate"];

export const scalarArray = (length: number, allocate: Allocate): Float64Array =>
  new Float64Array(allocate?.(8 * length) ?? new ArrayBuffer(8 * length), 0, length);

export const labelArray = (length: number, allocate: Allocate): Int32Array =>
  new Int32Array(allocate?.(4 * length) ?? new ArrayBuffer(4 * length), 0, length);

export function skip(bytes: Uint8Array, from: number): number {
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

export function scanScalar(bytes: Uint8Array, at: number, out: Float64Array, index: number): number {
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

function withRoom<Data extends Float64Array | Int32Array>(data: Data, length: number): Data {
  if (length <= data.length) return data;
  const larger = new (data.constructor as new (length: number) => Data)(Math.max(length, 2 * data.length));
  larger.set(data);
  return larger;
}

/** A little spare room is not worth a copy. */
function trimmed<Data extends Float64Array | Int32Array>(data: Data, length: number): Data {
  return (8 * length >= 7 * data.length ? data.subarray(0, length) : data.slice(0, length)) as Data;
}

class Scalars implements ListBuilder {
  count = 0;
  /** The kernel reads only finite numbers. */
  private finite = true;

  constructor(
    private data: Float64Array,
    private readonly width: number,
    private readonly bare: boolean,
  ) {}

  element(bytes: Uint8Array, start: number): number {
    const { width, bare } = this;
    const size = this.count * width;
    const data = (this.data = withRoom(this.data, size + width));
    let end = start;
    if (!bare && bytes[end++] !== openRound) return -1 - start;
    for (let component = 0; component < width; component++) {
      const at = skip(bytes, end);
      end = scanScalar(bytes, at, data, size + component);
      if (end < 0) return -1 - at;
      this.finite &&= Number.isFinite(data[size + component]);
    }
    if (!bare) {
      end = skip(bytes, end);
      if (bytes[end] !== closeRound) return -1 - end;
      end++;
    }
    this.count++;
    return end;
  }

  run(kernel: ListKernel, from: number): void {
    const size = this.count * this.width;
    const read = kernel.scalars(from, this.width, this.bare);
    (this.data = withRoom(this.data, size + read.length)).set(read, size);
    this.count += read.length / this.width;
  }

  values(): PackedValues {
    const { count, width, bare, finite } = this;
    return { count, width, bare, finite, data: trimmed(this.data, count * width) };
  }
}

class Labels implements ListBuilder {
  count = 0;

  constructor(private data: Int32Array) {}

  element(bytes: Uint8Array, start: number): number {
    const end = scanLabel(bytes, start, (this.data = withRoom(this.data, this.count + 1)), this.count);
    if (end < 0) return -1 - start;
    this.count++;
    return end;
  }

  run(kernel: ListKernel, from: number): void {
    const read = kernel.labels(from);
    (this.data = withRoom(this.data, this.count + read.length)).set(read, this.count);
    this.count += read.length;
  }

  values(): PackedValues {
    return { count: this.count, width: 1, bare: true, data: trimmed(this.data, this.count) };
  }
}

const declaredLength = new Int32Array(1);

class LabelLists implements ListBuilder {
  count = 0;

  constructor(
    private offsets: Int32Array,
    private data: Int32Array,
  ) {
    offsets[0] = 0;
  }

  element(bytes: Uint8Array, start: number): number {
    const first = this.offsets[this.count];
    const counted = bytes[start] !== openRound;
    let at = start;
    if (counted) {
      const end = scanLabel(bytes, at, declaredLength, 0);
      at = end < 0 ? start : skip(bytes, end);
      if (bytes[at] !== openRound) return -1 - at;
    }
    let size = first;
    for (at = skip(bytes, at + 1); bytes[at] !== closeRound; size++) {
      const end = scanLabel(bytes, at, (this.data = withRoom(this.data, size + 1)), size);
      if (end < 0) return -1 - at;
      at = skip(bytes, end);
    }
    if (counted && size - first !== declaredLength[0]) return -1 - start;
    (this.offsets = withRoom(this.offsets, this.count + 2))[++this.count] = size;
    return at + 1;
  }

  run(kernel: ListKernel, from: number): void {
    const size = this.offsets[this.count];
    const { ends, labels } = kernel.labelLists(from, size);
    (this.data = withRoom(this.data, size + labels.length)).set(labels, size);
    (this.offsets = withRoom(this.offsets, this.count + 1 + ends.length)).set(ends, this.count + 1);
    this.count += ends.length;
  }

  values(): PackedValues {
    const { count, offsets } = this;
    const data = trimmed(this.data, offsets[count]);
    return { count, width: 1, bare: false, data, offsets: trimmed(offsets, count + 1) };
  }
}

/** Most faces have four corners, and a refined mesh has some with more. */
const likelyCorners = 4.5;

/** `declared` only sizes the arrays, and is not trusted beyond the `room` that the file has left. */
export function listBuilder(layout: Layout, declared: number, room: number, allocate?: Allocate): ListBuilder {
  const { width, bare } = layout;
  const count = Math.min(declared, Math.floor(room / (2 * width)));
  if (layout.nested) {
    return new LabelLists(labelArray(count + 1, allocate), labelArray(Math.floor(likelyCorners * count), allocate));
  }
  if (layout.number !== "scalar" && bare) return new Labels(labelArray(count, allocate));
  return new Scalars(scalarArray(count * width, allocate), width, bare);
}
