// The inner loop of reading a large text list. It takes four digits at a time and avoids branching on signs and lengths,
// which varied data would mispredict. Anything unusual ends the run, and is left to the general reader.
import { digitGroups, exactPowers, roundWide } from "./numbers.js";

/** Where reading has got to, in the file and in the array. */
export interface Cursor {
  at: number;
  size: number;
}

// Short windows keep offsets within 32 bits in a file of any size, and let the engine optimise between calls.
const windowLength = 2 ** 14;
const longestNumber = 64;

// By power of ten from -22 to 22, so that scaling needs no branch. One of each pair is 1.
const multipliers = Float64Array.from({ length: 45 }, (_, index) => exactPowers[Math.max(0, index - 22)]);
const divisors = multipliers.toReversed();

const isBlank = (byte: number): boolean => byte === 32 || byte === 10 || byte === 13 || byte === 9;

/** The value of four digits, one to a byte, with the first in the lowest. */
const fourDigits = (digits: number): number => {
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (Math.imul(pairs, 0x00640001) >> 16) & 0x3fff;
};

function scanWindow(view: DataView, width: number, bare: boolean, data: Float64Array, cursor: Cursor): number {
  const limit = (view.byteLength - longestNumber) | 0;
  const lastSize = (data.length - width) | 0;
  let size = cursor.size | 0;
  let done = 0;
  elements: for (let at = 0; size <= lastSize; size += width, done = at) {
    if (!bare) {
      while (isBlank(view.getUint8(at))) if (++at > limit) break elements;
      if (view.getUint8(at++) !== 40) break;
    }
    for (let component = 0; component < width; component++) {
      let byte = view.getUint8(at);
      for (; isBlank(byte) && at <= limit; byte = view.getUint8(at)) at++;
      if (at > limit) break elements;
      const negative = +(byte === 45);
      const first = (at += negative);

      let leading = 0;
      let extra = 0;
      let extraDigits = 0;
      let point = -1;
      // Most numbers start with one digit and a point.
      const start = view.getUint16(at, true) - 0x2e30;
      if (start >>> 0 <= 9) {
        leading = start;
        point = at += 2;
      }
      for (;;) {
        const digits = view.getInt32(at, true) ^ 0x30303030;
        const others = ((digits + 0x76767676) | 0 | digits) & 0x80808080;
        const count = (32 - Math.clz32(~others & ((others - 1) | 0))) >> 3;
        const value = fourDigits((digits << (16 - 4 * count)) << (16 - 4 * count));
        if (leading < 9e11) leading = leading * multipliers[22 + count] + value;
        else {
          extra = extra * multipliers[22 + count] + value;
          extraDigits += count;
        }
        at += count;
        if (count === 4) {
          if (at - first > 40) break elements;
          continue;
        }
        byte = view.getUint8(at);
        if (byte !== 46 || point >= 0) break;
        point = ++at;
      }
      if (at - first <= +(point >= 0)) break elements;
      let power = point >= 0 ? point - at : 0;

      if ((byte | 32) === 101) {
        // C writes a sign and two digits.
        const sign = view.getUint8(at + 1);
        if (sign !== 43 && sign !== 45) break elements;
        let exponent = view.getUint8(at + 2) - 48;
        if (exponent >>> 0 > 9) break elements;
        for (at += 3; ((byte = view.getUint8(at)) - 48) >>> 0 <= 9; at++) {
          if (exponent === 0 && view.getUint8(at - 2) === 48) break elements;
          if ((exponent = exponent * 10 + byte - 48) > 999) break elements;
        }
        power += Math.imul(44 - sign, exponent);
      }
      if (!isBlank(byte) && byte !== 41) break elements;

      const index = size + component;
      if (extraDigits === 0 && power >= -22 && power <= 22) {
        data[index] = (leading * (1 - 2 * negative) * multipliers[power + 22]) / divisors[power + 22];
      } else {
        digitGroups[0] = leading;
        digitGroups[1] = extra;
        if (!roundWide(extraDigits, power, data, index)) break elements;
        data[index] *= 1 - 2 * negative;
      }
    }
    if (!bare) {
      while (view.getUint8(at) !== 41) if (!isBlank(view.getUint8(at)) || ++at > limit) break elements;
      at++;
    }
  }
  cursor.size = size;
  return done;
}

/** Reads whole elements into `data` for as long as they are plainly written and there is room. */
export function scanScalarRun(
  bytes: Uint8Array,
  width: number,
  bare: boolean,
  data: Float64Array,
  cursor: Cursor,
): void {
  for (let read = windowLength; read > windowLength / 2; cursor.at += read) {
    const length = Math.min(windowLength, bytes.length - cursor.at);
    if (length <= longestNumber) return;
    read = scanWindow(new DataView(bytes.buffer, bytes.byteOffset + cursor.at, length), width, bare, data, cursor);
  }
}
