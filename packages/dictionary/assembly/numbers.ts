// Numbers of up to 19 significant digits, taken 16 at a time, with no branch on signs or lengths, which varied data would
// mispredict. The rounding is that of src/syntax/numbers.ts.
import { byteAt, foursOf, gapBits, isBlank, otherBits } from "./bytes";
import { leadingLanes, lowBits, sixteenWeights } from "./vectors";

const widestPower = 270;
/** Powers of ten from -widestPower, each as the sum of two doubles. A head of 0 has not been worked out yet. */
export const powerHeads = memory.data(8 * (2 * widestPower + 1), 8);
export const powerTails = memory.data(8 * (2 * widestPower + 1), 8);

// prettier-ignore
export const exactPowers = memory.data<f64>([
  1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
  1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
]);

/** The value of 16 digits, from the one with index `first`, which may be negative. A point follows `whole` digits. */
function sixteenDigits(start: usize, first: i32, whole: i32): u64 {
  const beforePoint = v128.load(leadingLanes + (first - whole));
  const text = v128.bitselect(v128.load(start + first), v128.load(start + first, 1), beforePoint);
  const fours = foursOf(v128.andnot(v128.and(text, v128.load(lowBits)), v128.load(leadingLanes + first)));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), v128.load(sixteenWeights));
  return u64(u32(i32x4.extract_lane(eights, 0))) * 100_000_000 + u64(u32(i32x4.extract_lane(eights, 1)));
}

/** The rounding error of `product = a * b`, exactly (Dekker, 1971). */
function productError(a: f64, b: f64, product: f64): f64 {
  const aHigh = 134217729 * a - (134217729 * a - a);
  const bHigh = 134217729 * b - (134217729 * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** digits * 10^power, correctly rounded; or NaN if it is too near a tie to be sure, or the power is not known. */
function roundWide(digits: u64, power: i32): f64 {
  if (abs(power) > widestPower) return NaN;
  const head = load<f64>(powerHeads + 8 * (power + widestPower));
  const tail = load<f64>(powerTails + 8 * (power + widestPower));
  const upper = f64(i64(digits >> 32)) * 4294967296;
  const lower = f64(i64(digits & 0xffffffff));
  const high = upper + lower;
  const low = lower - (high - upper);
  const product = high * head;
  const correction = productError(high, head, product) + (high * tail + low * head);
  const doubt = product * 1e-28;
  const rounded = product + (correction + doubt);
  return head != 0 && rounded == product + (correction - doubt) ? rounded : NaN;
}

/** Stores the number at `from`. Returns its end, or 0 if it is not plainly written. */
export function scanAnyNumber(from: usize, target: usize): usize {
  // Found apart from the rest, so that the processor can start on the next number before this one is done.
  const end = from + ctz(gapBits(v128.load(from)) | (gapBits(v128.load(from, 16)) << 16));
  if (!isBlank(byteAt(end), true)) return 0;
  const negative = u32(byteAt(from) == 45);
  const start = from + negative;
  const others = otherBits(v128.load(start)) | (otherBits(v128.load(start, 16)) << 16);
  const whole = i32(ctz(others));
  const point = i32(byteAt(start + whole) == 46);
  const length = i32(ctz(others & (others - point)));
  const count = length - point;
  if (u32(count - 1) >= 30) return 0;

  // The exponent as C writes it: "e", a sign and two digits.
  const after = load<u32>(start + length);
  const sign = i32((after >> 8) & 255);
  const tens = ((after >> 16) & 255) - 48;
  const units = (after >> 24) - 48;
  const usual = i32((after & 255) == 101) & i32(((sign - 43) & ~2) == 0) & i32(tens < 10) & i32(units < 10);
  let exponent = usual * (44 - sign) * i32(10 * tens + units);
  if (start + length + 4 * usual != end) {
    let at = start + length + 1 + i32(sign == 43 || sign == 45);
    if ((after & 223) != 69 || at >= end || at + 4 < end) return 0;
    for (exponent = 0; at < end; at++) {
      if (byteAt(at) - 48 >= 10) return 0;
      exponent = 10 * exponent + i32(byteAt(at)) - 48;
    }
    if (sign == 45) exponent = -exponent;
  }

  const power = exponent - (count - whole);
  let digits = inline.always(sixteenDigits(start, count - 16, whole));
  if (count > 16) {
    const leading = inline.always(sixteenDigits(start, count - 32, whole));
    if (leading >= 1000) return 0;
    digits += leading * 10_000_000_000_000_000;
  }
  let size: f64;
  if (digits < 1 << 53 && u32(power + 22) <= 44) {
    // One of the two powers is 1, and all else is exact, so there is one rounding (Clinger, 1990).
    const down = power >> 31;
    size =
      (f64(i64(digits)) * load<f64>(exactPowers + 8 * (power & ~down))) / load<f64>(exactPowers + 8 * (-power & down));
  } else if (isNaN((size = inline.always(roundWide(digits, power))))) return 0;
  store<u64>(target, reinterpret<u64>(size) | (u64(negative) << 63));
  return end;
}
