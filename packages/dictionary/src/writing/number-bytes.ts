// Numbers formatted straight into bytes. Each function returns the offset after what it wrote.
import { exactNumber, formatNumber } from "./format-number.js";
import { powerOffset, powersOfTen, productError } from "./powers-of-ten.js";

const [zero, point, minus, plus, letterE] = [48, 46, 45, 43, 101];
const asDouble = new Float64Array(1);
const asWords = new Uint32Array(asDouble.buffer);
const highWord = new Uint8Array(Uint16Array.of(1).buffer)[0];
const digits = new Uint8Array(17);

/** The most bytes that one number can take. */
export function longestNumber(precision: number | undefined): number {
  return Math.max(17, precision ?? 0) + 8;
}

function putText(bytes: Uint8Array, start: number, text: string): number {
  for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
  return start + text.length;
}

/** Writes a 32-bit integer. */
export function putLabel(bytes: Uint8Array, start: number, value: number): number {
  if (value === -0x80000000) return putText(bytes, start, String(value));
  let end = start + 1;
  let rest = value | 0;
  if (rest < 0) {
    bytes[start] = minus;
    rest = -rest;
    end++;
  }
  for (let left = rest; left >= 10; left = (left / 10) | 0) end++;
  let at = end;
  do {
    const quotient = (rest / 10) | 0;
    bytes[--at] = zero + rest - 10 * quotient;
    rest = quotient;
  } while (rest > 0);
  return end;
}

function fillDigits(value: number, from: number, to: number): void {
  let rest = value | 0;
  for (let at = to - 1; at >= from; at--) {
    const quotient = (rest / 10) | 0;
    digits[at] = zero + rest - 10 * quotient;
    rest = quotient;
  }
}

/** Lays out the first `precision` of `digits` as %g does. */
function putDigits(bytes: Uint8Array, start: number, precision: number, exponent: number): number {
  let count = precision;
  while (digits[count - 1] === zero) count--;
  let at = start;
  const plain = exponent >= -4 && exponent < precision;
  const whole = plain ? exponent + 1 : 1;
  if (whole <= 0) bytes[at++] = zero;
  for (let index = 0; index < whole; index++) bytes[at++] = digits[index];
  if (count > whole) bytes[at++] = point;
  for (let index = whole; index < count; index++) bytes[at++] = index < 0 ? zero : digits[index];
  if (plain) return at;
  bytes[at++] = letterE;
  bytes[at++] = exponent < 0 ? minus : plus;
  const power = Math.abs(exponent);
  if (power < 10) bytes[at++] = zero;
  return putLabel(bytes, at, power);
}

/** Whether at most 15 digits give this number back, as for most that were read from text. They are then its shortest. */
function isShortDecimal(value: number): boolean {
  const size = Math.abs(value);
  // In this range the power of ten is exact, so the division rounds once, as reading does.
  if (!(size >= 1e-8 && size < 1e14)) return false;
  asDouble[0] = size;
  const power = powersOfTen().powers[powerOffset + 13 - ((((asWords[highWord] >>> 20) - 1023) * 78913) >> 18)];
  return Math.floor(size * power + 0.5) / power === size;
}

/**
 * Writes `data[index]` as %g does, or exactly if there is no precision.
 *
 * The digits are round(size 10^k). Up to nine digits, the power and the product are each rounded once, which is an error
 * below 10^9 2^-52 < 3e-7. Beyond, both roundings are made good, and the last eight digits carry an error below 2e-8.
 * So a product more than 1e-6 from a half rounds as the true one does. For any other, the exact method decides.
 */
export function putScalar(
  bytes: Uint8Array,
  start: number,
  data: Float64Array,
  index: number,
  precision: number | undefined,
): number {
  const value = data[index];
  if (value === 0 && 1 / value > 0) return putLabel(bytes, start, 0);
  if (precision === undefined) {
    return isShortDecimal(value) ? putScalar(bytes, start, data, index, 15) : putText(bytes, start, exactNumber(value));
  }
  const size = Math.abs(value);
  if (!(size > 1e-250 && size < 1e250) || precision < 1 || precision > 17) {
    return putText(bytes, start, formatNumber(value, precision));
  }
  const { powers, remainders } = powersOfTen();
  asDouble[0] = size;
  // floor(binary exponent × log10 2) is the decimal exponent or one less.
  let exponent = (((asWords[highWord] >>> 20) - 1023) * 78913) >> 18;
  if (size - powers[powerOffset + exponent + 1] >= remainders[powerOffset + exponent + 1]) exponent++;
  const scale = powerOffset + precision - 1 - exponent;
  const lowerDigits = precision > 9 ? 8 : precision;
  const unit = powers[powerOffset + lowerDigits];
  let scaled = size * powers[scale];
  let upper = 0;
  if (precision > 9) {
    upper = Math.floor(scaled / unit);
    scaled = scaled - upper * unit + (productError(size, powers[scale]) + size * remainders[scale]);
  }
  let lower = Math.floor(scaled + 0.5);
  if (Math.abs(scaled - lower) > 0.5 - 1e-6) return putText(bytes, start, formatNumber(value, precision));
  const carry = lower < 0 ? -1 : Number(lower >= unit);
  upper += carry;
  lower -= carry * unit;
  fillDigits(upper, 0, precision - lowerDigits);
  fillDigits(lower, precision - lowerDigits, precision);
  if (upper === powers[powerOffset + precision - lowerDigits]) {
    // It was rounded up to a power of ten, of which only the zeros are in place.
    digits[0] = zero + 1;
    exponent++;
  }
  if (value > 0) return putDigits(bytes, start, precision, exponent);
  bytes[start] = minus;
  return putDigits(bytes, start + 1, precision, exponent);
}
