// Numbers in single precision, and as text straight into bytes.
import type { Labels } from "./geometry/parts.js";
import type { ReusedMemory } from "./reused-memory.js";

const largestSingle = 3.4028234663852886e38;
const [space, plus, minus, dot, zero, letterE] = [32, 43, 45, 46, 48, 101];
const powerOffset = 60;
const powers = Float64Array.from({ length: 2 * powerOffset }, (_, at) => Number(`1e${at - powerOffset}`));

/** The `components` of each chosen value in turn. What is too large for single precision becomes its largest number. */
export function singles(
  data: Float64Array,
  width: number,
  components: readonly number[],
  chosen?: Labels,
  memory?: ReusedMemory,
): Float32Array {
  const count = chosen ? chosen.length : data.length / width;
  const step = components.length;
  const out = memory ? new Float32Array(memory(4 * count * step), 0, count * step) : new Float32Array(count * step);
  const isPlainCopy = !chosen && step === width && components.every((component, at) => component === at);
  if (isPlainCopy) copyAll(data, out);
  else for (let c = 0; c < step; c++) copyComponent(data, width, components[c], chosen, out, c, step);
  return out;
}

const inRange = (value: number): number =>
  value > largestSingle ? largestSingle : value < -largestSingle ? -largestSingle : value;

// prettier-ignore
function copyAll(data: Float64Array, out: Float32Array): void {
  let at = 0;
  // Four at a time, with one test, until a value may be too large.
  for (const last = out.length - 4; at <= last; at += 4) {
    const a = data[at], b = data[at + 1], c = data[at + 2], d = data[at + 3];
    if (!(Math.abs(a) + Math.abs(b) + (Math.abs(c) + Math.abs(d)) < largestSingle)) break;
    out[at] = a; out[at + 1] = b; out[at + 2] = c; out[at + 3] = d;
  }
  for (; at < out.length; at++) out[at] = inRange(data[at]);
}

/** Fills every `step`th place of `out`, starting at `to`, with component `from` of the chosen values. */
export function copyComponent(
  data: Float64Array,
  width: number,
  from: number,
  chosen: Labels,
  out: Float32Array,
  to: number,
  step: number,
): void {
  for (let i = 0, at = to; at < out.length; i++, at += step) {
    out[at] = inRange(data[(chosen === undefined ? i : chosen[i]) * width + from]);
  }
}

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

function putDigits(bytes: Uint8Array, start: number, count: number, value: number): number {
  for (let at = start + count - 1, rest = value | 0; at >= start; at--) {
    const quotient = (rest / 10) | 0;
    bytes[at] = zero + rest - 10 * quotient;
    rest = quotient;
  }
  return start + count;
}

/** Writes an integer, after any spaces that fill `width`. Like the others here, it returns the place after it. */
export function putInteger(bytes: Uint8Array, start: number, value: number, width: number): number {
  const size = Math.abs(value);
  let count = 1;
  while (size >= powers[powerOffset + count]) count++;
  let at = start;
  for (let gap = width - count - Number(value < 0); gap > 0; gap--) bytes[at++] = space;
  if (value < 0) bytes[at++] = minus;
  return putDigits(bytes, at, count, size);
}

function exponentOf(size: number): number {
  if (size === 0) return 0;
  const guess = Math.floor(Math.log10(size));
  return size < powers[powerOffset + guess] ? guess - 1 : guess;
}

/** Writes `count` digits with a point after the first, and an exponent. */
function putScientific(bytes: Uint8Array, start: number, digits: number, count: number, exponent: number): number {
  let at = putDigits(bytes, start + 1, count, digits);
  bytes[start] = bytes[start + 1];
  if (count > 1) bytes[start + 1] = dot;
  else at--;
  bytes[at++] = letterE;
  bytes[at++] = exponent < 0 ? minus : plus;
  return putDigits(bytes, at, 2, Math.abs(exponent));
}

function putText(bytes: Uint8Array, start: number, text: string): number {
  for (let i = 0; i < text.length; i++) bytes[start + i] = text.charCodeAt(i);
  return start + text.length;
}

/** Writes a single-precision number as `%12.5e` does. */
export function putFixedWidth(bytes: Uint8Array, start: number, value: number): number {
  if (Number.isNaN(value)) return putText(bytes, start, "         nan");
  const size = Math.abs(value);
  const exponent = exponentOf(size);
  const digits = Math.round(size * powers[powerOffset + 5 - exponent]);
  const carry = Number(digits >= 1e6);
  bytes[start] = value < 0 ? minus : space;
  return putScientific(bytes, start + 1, carry ? 1e5 : digits, 6, exponent + carry);
}

/** Writes a single-precision number with as few digits as give it back, in at most 16 bytes. */
export function putShortest(bytes: Uint8Array, start: number, value: number): number {
  if (Number.isNaN(value)) return putText(bytes, start, "nan");
  if (value === 0) return putText(bytes, start, "0");
  const size = Math.abs(value);
  let exponent = exponentOf(size);
  let count = 5;
  let digits: number;
  let scale: number;
  do {
    scale = powers[powerOffset + count++ - exponent];
    digits = Math.round(size * scale);
  } while (count < 9 && (Math.fround(digits / scale) !== size || digits / scale > largestSingle));
  if (digits >= powers[powerOffset + count]) {
    digits /= 10;
    exponent++;
  }
  for (; count > Math.max(1, exponent < 6 ? exponent + 1 : 1) && digits % 10 === 0; count--) digits /= 10;
  let at = start;
  if (value < 0) bytes[at++] = minus;
  if (exponent < -4 || exponent >= 6) return putScientific(bytes, at, digits, count, exponent);
  const decimals = count - 1 - exponent;
  const unit = powers[powerOffset + decimals];
  const whole = Math.floor(digits / unit);
  at = putInteger(bytes, at, whole, 0);
  if (decimals === 0) return at;
  bytes[at++] = dot;
  return putDigits(bytes, at, decimals, digits - whole * unit);
}

/** Bytes of a file. Those that are not yet made come in pieces, each of which lasts only until the next. */
export type Chunk = Uint8Array | (() => Iterable<Uint8Array>);

export function* stream(chunks: readonly Chunk[]): Iterable<Uint8Array> {
  for (const chunk of chunks) {
    if (chunk instanceof Uint8Array) yield chunk;
    else yield* chunk();
  }
}

/** The text of `count` items, in pieces. `put` writes those from `from` up to `to`, each in at most `longest` bytes. */
export function* textPieces(
  count: number,
  longest: number,
  put: (bytes: Uint8Array, from: number, to: number) => number,
): Iterable<Uint8Array> {
  const step = Math.ceil(2 ** 16 / longest);
  const scratch = Buffer.allocUnsafe(Math.min(step, count) * longest);
  for (let from = 0; from < count; from += step) {
    yield scratch.subarray(0, put(scratch, from, Math.min(from + step, count)));
  }
}
