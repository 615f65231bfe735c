// Constant vectors, by their addresses. V8 builds one anew at each use, in three instructions, but loads one in one.
export const lowestInNumber = memory.data<u8>([43, 43, 43, 43, 43, 43, 43, 43, 43, 43, 43, 43, 43, 43, 43, 43], 16);
/** Adding it makes the digits, and nothing else, the ten highest signed bytes. */
export const digitShift = memory.data<u8>([70, 70, 70, 70, 70, 70, 70, 70, 70, 70, 70, 70, 70, 70, 70, 70], 16);
// prettier-ignore
export const shiftedZero = memory.data<u8>([
  118, 118, 118, 118, 118, 118, 118, 118, 118, 118, 118, 118, 118, 118, 118, 118,
], 16);
export const lowBits = memory.data<u8>([15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15], 16);
export const pairWeights = memory.data<u16>([2561, 2561, 2561, 2561, 2561, 2561, 2561, 2561], 16);
export const fourWeights = memory.data<u16>([100, 1, 100, 1, 100, 1, 100, 1], 16);
/** Joins the first two groups of four digits, and then keeps the third apart, or joins it with the fourth. */
export const twelveWeights = memory.data<u16>([10000, 1, 1, 0, 0, 0, 0, 0], 16);
export const sixteenWeights = memory.data<u16>([10000, 1, 10000, 1, 0, 0, 0, 0], 16);

/** From `leadingLanes - count`, 16 bytes of which the first `count` are set. The count may be from -48 to 64. */
export const leadingLanes = memory.data(128, 16) + 64;
for (let at: usize = 16; at <= 64; at += 16) v128.store(leadingLanes - at, i8x16.splat(-1));
