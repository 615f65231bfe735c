// The bytes that the grammar gives a meaning, and scans that need no state.
export const endOfInput = -1;
export const quoteMark = 34;
export const hash = 35;
export const dollar = 36;
export const openRound = 40;
export const closeRound = 41;
export const slash = 47;
export const semicolon = 59;
export const openBrace = 123;
export const closeBrace = 125;

export const isSpace = (byte: number): boolean => byte === 32 || (byte >= 9 && byte <= 13);
export const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;
export const isLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;
export const isLineEnd = (byte: number): boolean => byte === 10 || byte === 13;

/** The offset of two bytes in a row, or -1. */
export function findPair(bytes: Uint8Array, from: number, end: number, first: number, second: number): number {
  for (let at = from; at + 1 < end; at++) if (bytes[at] === first && bytes[at + 1] === second) return at;
  return -1;
}

/** Skips white space and comments. Stops at the start of a block comment that is never closed. */
export function skipTrivia(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end) {
    const byte = bytes[at];
    if (isSpace(byte)) at++;
    else if (byte !== slash) break;
    else if (bytes[at + 1] === slash) while (at < end && !isLineEnd(bytes[at])) at++;
    else if (bytes[at + 1] !== 42) break;
    else {
      const close = findPair(bytes, at + 2, end, 42, slash);
      if (close < 0) break;
      at = close + 2;
    }
  }
  return at;
}

/** The offset of the quote that closes the string opened at `start`; failing that, of the end of its line. */
export function findClosingQuote(bytes: Uint8Array, start: number, end: number): number {
  let at = start + 1;
  while (at < end && bytes[at] !== quoteMark && !isLineEnd(bytes[at])) {
    if (bytes[at] === 92) at += bytes[at + 1] === 13 && bytes[at + 2] === 10 ? 2 : 1;
    at++;
  }
  return Math.min(at, end);
}

/** Skips a string, comment or `#{ #}` that starts at `at`, or else one byte. One that never closes runs to the end. */
export function skipOpaque(bytes: Uint8Array, at: number, end: number): number {
  const [byte, following] = [bytes[at], bytes[at + 1]];
  if (byte === quoteMark) return Math.min(end, findClosingQuote(bytes, at, end) + 1);
  if (byte === slash && (following === slash || following === 42)) {
    const after = skipTrivia(bytes, at, end);
    return after > at ? after : end;
  }
  if (byte !== hash || following !== openBrace) return at + 1;
  const close = findPair(bytes, at + 2, end, hash, closeBrace);
  return close < 0 ? end : close + 2;
}

/** Where the bracket opened at `start` is closed (just after it), ignoring strings and comments; or -1. */
export function skipBalanced(bytes: Uint8Array, start: number, end: number): number {
  const open = bytes[start];
  const close = open === openRound ? closeRound : closeBrace;
  for (let at = start, depth = 0; at < end; at = skipOpaque(bytes, at, end)) {
    if (bytes[at] === open) depth++;
    else if (bytes[at] === close && --depth === 0) return at + 1;
  }
  return -1;
}

/** The width of the indentation of the line that holds an offset, or undefined if the line starts far before it. */
export function indentation(bytes: Uint8Array, offset: number): number | undefined {
  let at = offset;
  for (; at > 0 && !isLineEnd(bytes[at - 1]); at--) if (offset - at > 200) return undefined;
  let width = 0;
  for (; bytes[at] === 32 || bytes[at] === 9; at++) width += bytes[at] === 9 ? 4 : 1;
  return width;
}
