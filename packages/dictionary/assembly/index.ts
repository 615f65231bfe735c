// AssemblyScript: the inner loops of reading a long text list. Each reads whole elements from `input` to `output`, for as
// long as they are plainly written, and leaves anything else to the general reader in src/syntax/list-builders.ts.
// After a change, run `npm run kernel` in this package.
import { byteAt, isBlank, skipBlanks } from "./bytes";
import { scanLabel } from "./labels";
import { scanAnyNumber } from "./numbers";
import { scanShortNumber } from "./short-numbers";

export { powerHeads, powerTails } from "./numbers";

export const windowLength = 1 << 17;
// Digits are loaded from up to 32 bytes before a number, and 32 after its start.
const margin = 64;

/** The text, which must be followed by a zero byte. */
export const input = memory.data(windowLength + 2 * margin, 16) + margin;
/** No number, and no list, is shorter than two bytes. */
export const output = memory.data(4 * windowLength + margin, 16);
export const offsets = memory.data(2 * windowLength + margin, 16);
/** Where in the text the last run ended. */
export let reached: usize = 0;

/** Returns how many numbers. */
export function scanScalars(from: usize, width: i32, bare: bool): i32 {
  let done = input + from;
  let filled = output;
  for (let at = done, target = filled, left = width; ;) {
    if (left == width && !bare) {
      at = inline.always(skipBlanks(at));
      if (byteAt(at++) != 40) break;
    }
    at = inline.always(skipBlanks(at));
    let end = inline.always(scanShortNumber(at, target));
    if (end == 0 && (end = inline.always(scanAnyNumber(at, target))) == 0) break;
    target += 8;
    at = end + 1;
    const next = byteAt(end);
    if (--left > 0) {
      if (next == 32 || isBlank(next, false)) continue;
      break;
    }
    if (bare) {
      if (next != 10 && !isBlank(next, true)) break;
      done = end;
      if (next == 41) at = end;
    } else {
      if (next != 41) {
        at = inline.always(skipBlanks(end));
        if (byteAt(at++) != 41) break;
      }
      done = at;
      if (byteAt(at) == 10) at++;
    }
    filled = target;
    left = width;
  }
  reached = done - input;
  return i32((filled - output) >> 3);
}

/** Returns how many labels. */
export function scanLabels(from: usize): i32 {
  let done = input + from;
  let target = output;
  for (let at = done; ; at = done + 1, target += 4) {
    const end = inline.always(scanLabel(inline.always(skipBlanks(at)), target));
    if (end == 0 || (byteAt(end) != 10 && !isBlank(byteAt(end), false))) break;
    done = end;
  }
  reached = done - input;
  return i32((target - output) >> 2);
}

/** Reads lists such as `4(0 1 2 3)`, and returns how many. `offsets` gets the end of each, counting on from `size`. */
export function scanLabelLists(from: usize, size: i32): i32 {
  let done = input + from;
  let count = 0;
  for (let at = done, target = output; ; count++) {
    at = inline.always(skipBlanks(at));
    let left = byteAt(at++) - 48;
    if (left >= 10) break;
    while (byteAt(at) - 48 < 10 && left < 1000) left = 10 * left + byteAt(at++) - 48;
    at = inline.always(skipBlanks(at));
    if (byteAt(at) != 40 || left == 0) break;
    do {
      at = inline.always(scanLabel(inline.always(skipBlanks(at + 1)), target));
      target += 4;
    } while (at != 0 && --left > 0 && (byteAt(at) == 32 || isBlank(byteAt(at), false)));
    if (left > 0) break;
    at = inline.always(skipBlanks(at));
    if (byteAt(at++) != 41) break;
    done = at;
    if (byteAt(at) == 10) at++;
    store<i32>(offsets + 4 * count, size + i32((target - output) >> 2));
  }
  reached = done - input;
  return count;
}
