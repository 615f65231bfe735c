// Numbers of up to 12 digits and 15 bytes, which most are. Which of its bytes are not digits gives a number's form, as
// in "-0.00e-00". A list has few forms, so what each needs is worked out once, and a number costs one shuffle.
import { byteAt, foursOf, gapBits, otherBits } from "./bytes";
import { exactPowers } from "./numbers";
import { lowBits, twelveWeights } from "./vectors";

const mostDigits = 12;
const formSize = 64;
/** Too large a power for any exponent to bring back into range. */
const refusal = 1 << 20;

/** A form's fields, by their offsets. */
const order = 0; // Which byte each of 12 digits and 4 of the exponent comes from.
const marks = 16; // The bytes that are not digits.
const markBits = 32; // The bits of each that must agree, so that "+" stands for "-" too.
const sign = 48;
const power = 56;
const exponentSignAt = 60;

/** The first stands for any form not yet met, and the second for any that cannot be read here. */
const forms = memory.data(1024 * formSize, 64);
let formCount = 2;
store<i32>(forms, refusal, power);
store<i32>(forms + formSize, refusal, power);
/** For each pattern of bytes that are not digits, up to the one that ends the number, the offset of its form. */
const formOffsets = memory.data(2 << 16, 2);

function expectMark(form: usize, at: i32, mark: u8, bits: u8): void {
  store<u8>(form + at, mark, marks);
  store<u8>(form + at, bits, markBits);
}

/** Makes the form for a pattern, and returns its offset. */
function learn(pattern: u32): usize {
  const length = 31 - i32(clz(pattern));
  const negative = i32(pattern & 1);
  let rest = (pattern ^ (1 << length)) & ~1;
  const lastMark = 31 - i32(clz(rest));
  const hasExponent = lastMark > 1 && bool((rest >> (lastMark - 1)) & 1);
  const end = hasExponent ? lastMark - 1 : length;
  rest &= (1 << end) - 1;
  const count = end - negative - i32(popcnt(rest));
  if (popcnt(rest) > 1 || count < 1 || count > mostDigits) return formSize;
  if (hasExponent && u32(length - end - 3) > 2) return formSize;

  const form = forms + formSize * formCount++;
  const point = rest ? i32(ctz(rest)) : end;
  v128.store(form, i8x16.splat(-1), order);
  for (let at = negative, lane = mostDigits - count; at < end; at++)
    if (at != point) store<u8>(form + lane++, at, order);
  for (let at = end + 2; at < length; at++) store<u8>(form + 16 - length + at, at, order);
  if (negative) expectMark(form, 0, 45, 255);
  if (rest) expectMark(form, point, 46, 255);
  if (hasExponent) {
    expectMark(form, end, 101, 255);
    expectMark(form, end + 1, 43, 253);
    store<u8>(form, end + 1, exponentSignAt);
  }
  store<f64>(form, negative ? -1 : 1, sign);
  store<i32>(form, rest ? point + 1 - end : 0, power);
  return form - forms;
}

/** Stores the number at `from`. Returns its end, whose byte the caller must check; or 0 if it is of another kind. */
export function scanShortNumber(from: usize, target: usize): usize {
  const text = v128.load(from);
  const gaps = gapBits(text);
  if (gaps == 0) return 0;
  const pattern = otherBits(text) & (gaps ^ (gaps - 1));
  const form = forms + load<u16>(2 * pattern, formOffsets);
  const digits = i8x16.swizzle(v128.and(text, v128.load(lowBits)), v128.load(form, order));
  const fours = foursOf(digits);
  const exponent = i32x4.extract_lane(fours, 3) * (44 - i32(byteAt(from + load<u8>(form, exponentSignAt))));
  const scale = load<i32>(form, power) + exponent;
  if (u32(scale + 22) > 44) {
    if (form == forms) store<u16>(2 * pattern, learn(pattern), formOffsets);
    return 0;
  }
  if (v128.any_true(v128.and(i8x16.sub(text, v128.load(form, marks)), v128.load(form, markBits)))) return 0;
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), v128.load(twelveWeights));
  const both = i64x2.extract_lane(eights, 0);
  const whole = f64((both & 0xffffffff) * 10000 + (both >>> 32)) * load<f64>(form, sign);
  // One of the two powers is 1, and all else is exact, so there is one rounding (Clinger, 1990).
  const down = scale >> 31;
  store<f64>(
    target,
    (whole * load<f64>(8 * (scale & ~down), exactPowers)) / load<f64>(8 * (-scale & down), exactPowers),
  );
  return from + ctz(gaps);
}
