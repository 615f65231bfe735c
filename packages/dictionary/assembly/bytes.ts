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

/** One bit for each of 16 bytes that is a digit. */
export function digitBits(at: usize): u32 {
  return i8x16.bitmask(i8x16.lt_u(i8x16.sub(v128.load(at), i8x16.splat(48)), i8x16.splat(10)));
}

/** One bit for each of 16 bytes that cannot be part of a number, being a blank, a bracket or the like. */
export function gapBits(at: usize): u32 {
  return i8x16.bitmask(i8x16.lt_s(v128.load(at), i8x16.splat(43)));
}
