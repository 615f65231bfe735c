// Quick loops for labels as OpenFOAM writes them: at most nine digits, one element a line. Each stops at the start of
// any other element, which is left to the general reader.
import { closeRound, openRound } from "./characters.js";
import type { Cursor } from "./scalar-run.js";

const [lineFeed, space, zero] = [10, 32, 48];
/** Short runs let the optimising compiler replace a loop sooner than one long one would. */
const runLength = 4096;
const longestLabel = 9;

/** Reads labels into `data`, while there is room. */
export function scanLabelRun(bytes: Uint8Array, data: Int32Array, cursor: Cursor): void {
  let { at, size } = cursor;
  for (const last = Math.min(data.length, size + runLength); size < last; size++) {
    let end = at;
    let value = 0;
    let digit = bytes[end] - zero;
    for (; digit >= 0 && digit <= 9; digit = bytes[++end] - zero) value = (Math.imul(value, 10) + digit) | 0;
    if (digit !== lineFeed - zero || end === at || end - at > longestLabel) break;
    data[size] = value;
    at = end + 1;
  }
  cursor.at = at;
  cursor.size = size;
}

/** Reads lists such as `4(0 1 2 3)`, of up to nine labels, after the first `count`. Returns the new count. */
export function scanFaceRun(
  bytes: Uint8Array,
  offsets: Int32Array,
  data: Int32Array,
  count: number,
  cursor: Cursor,
): number {
  let { at, size } = cursor;
  let face = count;
  faces: for (const last = Math.min(offsets.length - 1, count + runLength); face < last;) {
    const length = bytes[at] - zero;
    if (!(length >= 1 && length <= 9) || bytes[at + 1] !== openRound || size + length > data.length) break;
    let end = at + 1;
    for (let corner = 0; corner < length; corner++) {
      const start = ++end;
      let value = 0;
      let digit = bytes[end] - zero;
      for (; digit >= 0 && digit <= 9; digit = bytes[++end] - zero) value = (Math.imul(value, 10) + digit) | 0;
      const separator = corner === length - 1 ? closeRound : space;
      if (digit !== separator - zero || end === start || end - start > longestLabel) break faces;
      data[size + corner] = value;
    }
    if (bytes[end + 1] !== lineFeed) break;
    at = end + 2;
    size += length;
    offsets[++face] = size;
  }
  cursor.at = at;
  cursor.size = size;
  return face;
}
