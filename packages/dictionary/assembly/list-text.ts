// AssemblyScript: the inner loop of writing a long list of numbers as text, an element a line. It stores whole words of
// digits and then steps back over what was too much, so as not to branch on lengths. A scalar that is unusual, or too
// near a tie, is left to src/writing/format-number.ts. After a change, run `npm run kernel` in this package.

/** The most numbers, and the most elements, of one call. */
export const windowLength = 4096;
const widestPower = 268;

export const numbers = memory.data(8 * windowLength, 16);
/** For lists of lists: where each starts, and where the last ends. The first stands for the start of `numbers`. */
export const offsets = memory.data(4 * (windowLength + 1), 16);
/** No number takes more than 32 bytes with its brackets. */
export const text = memory.data(32 * windowLength + 64, 16);
/** Powers of ten from -widestPower, each as the sum of two doubles. The caller fills them in. */
export const powerHeads = memory.data(8 * (2 * widestPower + 1), 8);
export const powerTails = memory.data(8 * (2 * widestPower + 1), 8);
/** The four digits of each number below 10,000, a byte for each, in the order of reading. */
const digitGroups = memory.data(4 * 10_000, 4);
const wholePowers = memory.data(8 * 18, 8);
/** For each scalar, 8 bytes apart: its digits, and the power of ten of the first. */
const rounded = memory.data(8 * windowLength, 8);
const exponents = memory.data(8 * windowLength, 8);

const zeros: u64 = 0x30303030_00000000 | 0x30303030;
const undecided = u64.MAX_VALUE;
const twoTo52: f64 = 4503599627370496;

/** Imported: writes a scalar by the general method, and returns its end. */
declare function putGeneralScalar(at: usize, value: f64, precision: i32): usize;

for (let n = 0; n < 10_000; n++) {
  store<u32>(digitGroups + 4 * n, (n / 1000) | (((n / 100) % 10) << 8) | (((n / 10) % 10) << 16) | ((n % 10) << 24));
}
for (let n = 0, power: u64 = 1; n < 18; n++, power *= 10) store<u64>(wholePowers + 8 * n, power);

function wholePower(exponent: i32): u64 {
  return load<u64>(8 * exponent, wholePowers);
}

function eightDigits(value: u32): u64 {
  const upper = value / 10_000;
  return u64(load<u32>(4 * upper, digitGroups)) | (u64(load<u32>(4 * (value - 10_000 * upper), digitGroups)) << 32);
}

/** A number below 10^8. */
function putShort(at: usize, value: u32): usize {
  const digits = inline.always(eightDigits(value));
  const leadingZeros = ctz(digits | (1 << 56)) & 56;
  store<u64>(at, (digits | zeros) >> leadingZeros);
  return at + 8 - usize(leadingZeros >> 3);
}

function putLabel(start: usize, value: i32): usize {
  if (u32(value) < 100_000_000) return inline.always(putShort(start, value));
  store<u8>(start, 45);
  const size = u32(abs(value));
  const upper = size / 100_000_000;
  const at = inline.always(putShort(start + u32(value < 0), upper > 0 ? upper : size));
  if (upper == 0) return at;
  store<u64>(at, inline.always(eightDigits(size - 100_000_000 * upper)) | zeros);
  return at + 8;
}

/** The rounding error of `product = a * b`, exactly (Dekker, 1971). */
function productError(a: f64, b: f64, product: f64): f64 {
  const aHigh = 134217729 * a - (134217729 * a - a);
  const bHigh = 134217729 * b - (134217729 * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function powerHead(exponent: i32): f64 {
  return load<f64>(8 * (exponent + widestPower), powerHeads);
}

function powerTail(exponent: i32): f64 {
  return load<f64>(8 * (exponent + widestPower), powerTails);
}

/** Lays out 17 digits, less the zeros that end them, as %g does. From 10^`plainBelow` on it writes an exponent. */
function putDigits(start: usize, digits: u64, exponent: i32, plainBelow: i32): usize {
  const upper = u32(digits / 100_000_000);
  const first = upper / 100_000_000;
  const middle = inline.always(eightDigits(upper - 100_000_000 * first));
  const others = i64x2(middle, plainBelow > 9 ? inline.always(eightDigits(u32(digits) - 100_000_000 * upper)) : 0);
  const count = 33 - clz(i8x16.bitmask(i8x16.gt_s(others, i8x16.splat(0))));
  const characters = v128.or(others, i8x16.splat(48));

  const isPlain = i32(exponent >= -4) & i32(exponent < plainBelow);
  const shift = exponent & -isPlain;
  // Below 1, the point is part of a lead such as "0.00", and the second one falls beyond the end.
  store<u64>(start, (zeros << 16) | 0x2e30);
  const at = start + select<i32>(1 - shift, 0, shift < 0);
  const whole = select<i32>(count, shift + 1, shift < 0);
  store<u8>(at, 48 + first);
  v128.store(at, characters, 1);
  store<u8>(at + whole, 46);
  const afterPoint = i8x16.add(i8x16(-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14), i8x16.splat(i8(whole)));
  v128.store(at + whole, i8x16.swizzle(characters, afterPoint), 1);
  const end = at + select<i32>(count + 1, whole, count > whole);

  if (isPlain) return end;
  const power = abs(exponent);
  const isLong = i32(power >= 100);
  store<u16>(end, select<i32>(0x2d65, 0x2b65, exponent < 0));
  store<u32>(end, (load<u32>(4 * power, digitGroups) | u32(zeros)) >> (16 - 8 * isLong), 2);
  return end + 4 + isLong;
}

/** The usual case of `roundExactly`, in which plain arithmetic leaves no doubt. */
function roundQuickly(size: f64, exponent: i32, precision: i32): u64 {
  const count = precision > 0 ? precision : 15;
  const scale = count - 1 - exponent;
  const power = inline.always(powerHead(scale));
  const product = size * power;
  // Adding 2^52 rounds to a whole number, and leaves that in the low bits.
  const shifted = product + twoTo52;
  const whole = shifted - twoTo52;
  if (precision > 0) {
    // The power and the product were each rounded once.
    if (abs(product - whole) + product * (2 / twoTo52) >= 0.5) return undecided;
  } else {
    // With an exact power the division rounds once, as reading does.
    if (u32(scale) > 22 || whole / power != size) return undecided;
  }
  return (reinterpret<u64>(shifted) - reinterpret<u64>(twoTo52)) * inline.always(wholePower(17 - count));
}

/**
 * A number's digits, padded to 17: `precision` of them, or if that is 0 the fewest that read back exactly.
 *
 * They are size 10^scale, rounded. That product is known to within 1e-13, so a decision that would be the same a little
 * to either side is the true one.
 */
function roundExactly(size: f64, exponent: i32, precision: i32): u64 {
  const doubt = 1e-12;
  const bits = reinterpret<u64>(size);
  // Any decimal of up to 15 digits that gives this number is its nearest of 15, so there is no need to try fewer.
  for (let count = precision > 0 ? precision : 15; count <= 17; count++) {
    const scale = count - 1 - exponent;
    const power = inline.always(powerHead(scale));
    const product = size * power;
    const whole = nearest(product);
    const error = inline.always(productError(size, power, product)) + size * inline.always(powerTail(scale));
    const fraction = product - whole + error;
    const carry = nearest(fraction);
    const distance = abs(fraction - carry);
    if (distance > 0.5 - doubt) break;
    if (precision == 0) {
      const halfGap = reinterpret<f64>((bits & (0x7ff << 52)) - (53 << 52)) * power;
      // Below a power of two, the gap to the next double is half as wide.
      const isLopsided = bits << 12 == 0;
      if (distance > halfGap + doubt && !isLopsided) continue;
      if (distance > (isLopsided ? halfGap / 2 : halfGap) - doubt) break;
    }
    return u64(i64(whole) + i64(carry)) * inline.always(wholePower(17 - count));
  }
  return undecided;
}

/** Fills `rounded` and `exponents`. Apart from the layout, it lets the processor work on several numbers at once. */
function roundAll(count: i32, precision: i32): void {
  for (let offset = 0; offset < 8 * count; offset += 8) {
    const size = abs(load<f64>(offset, numbers));
    let digits = size == 0 ? 0 : undecided;
    let exponent = 0;
    if (size > 1e-250 && size < 1e250) {
      // floor(binary exponent × log10 2) is the decimal exponent or one less.
      exponent = ((i32(reinterpret<u64>(size) >> 52) - 1023) * 78913) >> 18;
      exponent += i32(size - inline.always(powerHead(exponent + 1)) >= inline.always(powerTail(exponent + 1)));
      digits = inline.always(roundQuickly(size, exponent, precision));
      if (digits == undecided) digits = inline.always(roundExactly(size, exponent, precision));
      if (digits == 100_000_000_000_000_000) {
        digits = 10_000_000_000_000_000;
        exponent++;
      }
    }
    store<u64>(offset, digits, rounded);
    store<i32>(offset, exponent, exponents);
  }
}

/**
 * Each function from here on turns `count` elements of `numbers` into `text`, and returns the end of that. This one
 * writes as %g does, or with a precision of 0 in the fewest digits that read back exactly.
 */
export function putScalars(count: i32, width: i32, bare: bool, precision: i32): usize {
  roundAll(count * width, precision);
  const plainBelow = precision > 0 ? precision : 16;
  let at = text;
  for (let offset = 0; offset < 8 * count * width;) {
    store<u8>(at, 40);
    at += u32(!bare);
    for (const end = offset + 8 * width; offset < end; offset += 8) {
      const digits = load<u64>(offset, rounded);
      if (digits == undecided) at = putGeneralScalar(at, load<f64>(offset, numbers), precision);
      else {
        store<u8>(at, 45);
        at += load<u8>(offset, numbers + 7) >> 7;
        at = inline.always(putDigits(at, digits, load<i32>(offset, exponents), plainBelow));
      }
      store<u8>(at++, 32);
    }
    at = inline.always(endElement(at - 1, bare));
  }
  return at;
}

export function putLabels(count: i32, width: i32, bare: bool): usize {
  let at = text;
  if (bare && width == 1) return inline.always(putRun(at, numbers, numbers + 4 * count, 10));
  for (let from = numbers, end = numbers + 4 * count * width; from < end; from += 4 * width) {
    store<u8>(at, 40);
    at = inline.always(putRun(at + u32(!bare), from, from + 4 * width, 32));
    at = inline.always(endElement(at - 1, bare));
  }
  return at;
}

export function putLabelLists(count: i32): usize {
  let at = text;
  let from = numbers;
  for (let offset = offsets; offset < offsets + 4 * count; offset += 4) {
    const size = load<i32>(offset, 4) - load<i32>(offset);
    if (size < 10) store<u8>(at++, 48 + size);
    else at = inline.always(putShort(at, size));
    store<u8>(at, 40);
    at = inline.always(putRun(at + 1, from, from + 4 * size, 32));
    at = inline.always(endElement(at - u32(size > 0), false));
    from += 4 * size;
  }
  return at;
}

/** Labels, each followed by the separator. */
function putRun(start: usize, first: usize, end: usize, separator: u8): usize {
  let at = start;
  for (let from = first; from < end; from += 4) {
    at = inline.always(putLabel(at, load<i32>(from)));
    store<u8>(at++, separator);
  }
  return at;
}

function endElement(at: usize, bare: bool): usize {
  store<u16>(at, select<u32>(0x0a, 0x0a29, bare));
  return at + 2 - u32(bare);
}
