// Labels of up to nine digits, with no sign, taken eight bytes at a time.
import { byteAt } from "./bytes";

const eachByte: u64 = 0x0101010101010101;

/** The value of eight digits, the first of which is the lowest byte. */
function eightDigits(digits: u64): u32 {
  const pairs = ((digits * 2561) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((pairs * 6553601) >> 16) & 0x0000ffff0000ffff;
  return u32((fours * 42949672960001) >> 32);
}

/** Stores the label at `from`. Returns its end, whose byte the caller must check; or 0 if there is none. */
export function scanLabel(from: usize, target: usize): usize {
  const text = load<u64>(from);
  // Every digit has this bit, and no blank or bracket has.
  const bits = ctz(~text & (16 * eachByte)) & ~7;
  const digits = (text ^ (48 * eachByte)) << (64 - bits);
  if (bits == 0 || ((digits + 118 * eachByte) | digits) & (128 * eachByte)) return 0;
  const value = inline.always(eightDigits(digits));
  store<u32>(target, value);
  if (bits < 64 || byteAt(from + 8) - 48 >= 10) return from + usize(bits >> 3);
  store<u32>(target, 10 * value + byteAt(from + 8) - 48);
  return from + 9;
}
