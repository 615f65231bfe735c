import { digitShift, fourWeights, lowestInNumber, pairWeights, shiftedZero } from "./vectors";

export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

/** Space, tab, line feed or carriage return; or with `orClose`, also ")". */
export function isBlank(byte: u32, orClose: bool): bool {
  const members: u64 = (1 << 32) | (1 << 9) | (1 << 10) | (1 << 13) | (u64(orClose) << 41);
  return bool(u32(byte < 64) & u32(members >> byte) & 1);
}

export function skipBlanks(from: usize): usize {
  let at = from;
  // The test outside spares the usual case the cost of entering a loop.
  if (byteAt(at) <= 32) while (isBlank(byteAt(at), false)) at++;
  return at;
}

/** One bit for each of 16 bytes that is not a digit. */
export function otherBits(text: v128): u32 {
  return i8x16.bitmask(i8x16.lt_s(i8x16.add(text, v128.load(digitShift)), v128.load(shiftedZero)));
}

/** One bit for each of 16 bytes that cannot be part of a number, being a blank, a bracket or the like. */
export function gapBits(text: v128): u32 {
  return i8x16.bitmask(i8x16.lt_s(text, v128.load(lowestInNumber)));
}

/** The values of four groups of four digits. */
export function foursOf(digits: v128): v128 {
  return i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, v128.load(pairWeights)), 8), v128.load(fourWeights));
}
