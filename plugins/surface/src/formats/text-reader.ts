import { SpumeError, type Place } from "@spume/dictionary";
import type { SurfaceSource } from "./format.js";

const [lineFeed, carriageReturn, space, backslash, minus, plus, dot, zero] = Buffer.from("\n\r \\-+.0");
export const powersOfTen = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const isLineEnd = (byte: number): boolean => byte === lineFeed || byte === carriageReturn;

/** The byte order of text in UTF-16, by its mark or by the zeros between its first letters. */
export function utf16Order([a, b, c, d]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0) ? "utf-16be" : undefined;
}

/** Reads words and numbers from the bytes of a text, whatever its encoding and line endings. */
export class TextReader {
  readonly #name: string;
  readonly #bytes: Buffer;
  /** The last word that was read. */
  start = 0;
  end = 0;

  constructor({ name, bytes }: SurfaceSource) {
    const order = utf16Order(bytes);
    const text = order ? Buffer.from(new TextDecoder(order).decode(bytes)) : bytes;
    const mark = text[0] === 0xef && text[1] === 0xbb && text[2] === 0xbf ? 3 : 0;
    this.#name = name;
    this.#bytes = Buffer.from(text.buffer, text.byteOffset + mark, text.length - mark);
  }

  /** Whether nothing follows the last word. */
  get atEnd(): boolean {
    return this.end >= this.#bytes.length;
  }

  /** The first byte of the last word. */
  get initial(): number {
    return this.#bytes[this.start];
  }

  /** Moves to the next word, if there is one. */
  word(): boolean {
    const bytes = this.#bytes;
    let at = this.end;
    while (at < bytes.length && bytes[at] <= space) at++;
    return this.#take(at);
  }

  /** Moves to the next word of this line, if there is one. A backslash at the end of a line continues it. */
  wordOnLine(): boolean {
    const bytes = this.#bytes;
    let at = this.end;
    for (;;) {
      while (at < bytes.length && bytes[at] <= space && !isLineEnd(bytes[at])) at++;
      if (!this.#continuesAt(at)) return this.#take(at);
      while (at < bytes.length && !isLineEnd(bytes[at])) at++;
      at += bytes[at] === carriageReturn && bytes[at + 1] === lineFeed ? 2 : 1;
    }
  }

  /** Takes the rest of the line as if it were one word. */
  restOfLine(): void {
    const bytes = this.#bytes;
    let at = (this.start = this.end);
    while (at < bytes.length && !isLineEnd(bytes[at])) at++;
    this.end = at;
  }

  /** Whether the last word is this one, which is in lower case, in any case. */
  is(word: string): boolean {
    if (this.end - this.start !== word.length) return false;
    for (let i = 0; i < word.length; i++) if ((this.#bytes[this.start + i] | 32) !== word.charCodeAt(i)) return false;
    return true;
  }

  /** The last word, or as much of it as a name could need. */
  text(): string {
    const end = Math.min(this.end, this.start + 1000);
    const text = this.#bytes.toString("utf8", this.start, end);
    return text.includes("\ufffd") ? this.#bytes.toString("latin1", this.start, end) : text;
  }

  /** The last word as a number, correctly rounded. */
  number(): number {
    const bytes = this.#bytes;
    const { start, end } = this;
    let at = bytes[start] === minus || bytes[start] === plus ? start + 1 : start;
    let mantissa = 0;
    let digits = 0;
    let point = -1;
    for (; at < end; at++) {
      const digit = bytes[at] - zero;
      if (bytes[at] === dot && point < 0) point = digits;
      else if (digit < 0 || digit > 9) break;
      else {
        mantissa = 10 * mantissa + digit;
        digits++;
      }
    }
    // Fortran writes D for E.
    const hasExponent = at < end && (bytes[at] | 33) === 101 && this.#integerEnd(at + 1) === end;
    if (digits === 0 || (at < end && !hasExponent)) {
      this.unexpected(
        "a number",
        /\d,\d/.test(this.text()) ? "Write numbers with a decimal point, and no comma." : undefined,
      );
    }
    const exponent = hasExponent ? this.#integer(at + 1, end) : 0;
    const power = exponent - (point < 0 ? 0 : digits - point);
    if (mantissa < 2 ** 53 && Math.abs(power) <= 22) {
      const size = power < 0 ? mantissa / powersOfTen[-power] : mantissa * powersOfTen[power];
      return bytes[start] === minus ? -size : size;
    }
    const value = end - start > 1000 ? NaN : Number(`${bytes.toString("latin1", start, at)}e${exponent}`);
    return Number.isFinite(value) ? value : this.fail("This number is too large.", "Correct it.");
  }

  /** The whole number that the last word is, or that it has before a slash. */
  index(): number {
    const end = this.#integerEnd(this.start);
    if (end < 0 || (end < this.end && this.#bytes[end] !== 47)) this.unexpected("the number of a vertex");
    return this.#integer(this.start, end);
  }

  /** Refuses the last word, or the lack of one. */
  unexpected(wanted: string, fix = "Correct the line, or export the surface again."): never {
    if (this.atEnd) {
      const message = `The file is truncated: it ends where ${wanted} should be.`;
      this.fail(message, "Copy or export it again.", "truncated-file");
    }
    const found = this.end > this.start ? JSON.stringify(this.text().slice(0, 40)) : "the end of the line";
    return this.fail(`Expected ${wanted}, but found ${found}.`, fix);
  }

  fail(message: string, fix: string, code = "bad-surface"): never {
    throw new SpumeError({ code, message, fix, place: this.place(this.start, this.end - this.start) });
  }

  place(offset: number, length = 1): Place {
    const bytes = this.#bytes;
    let at = Math.min(offset, bytes.length);
    if (at === bytes.length) while (at > 0 && bytes[at - 1] <= space) at--;
    let line = 1;
    let start = 0;
    for (let i = 0; i < at; i++) {
      if (!isLineEnd(bytes[i])) continue;
      if (bytes[i] === lineFeed || bytes[i + 1] !== lineFeed) line++;
      start = i + 1;
    }
    const [text] = bytes.toString("utf8", start, Math.min(bytes.length, start + 200)).split(/[\r\n]/);
    const sourceLine = text.replace(/[^\P{Cc}\t]/gu, "?");
    return { file: this.#name, line, column: at - start + 1, length: Math.max(1, Math.min(length, 40)), sourceLine };
  }

  #take(start: number): boolean {
    const bytes = this.#bytes;
    let end = start;
    while (end < bytes.length && bytes[end] > space) end++;
    if (end > start + 1 && this.#continuesAt(end - 1)) end--;
    this.start = start;
    this.end = end;
    return end > start;
  }

  #continuesAt(at: number): boolean {
    const bytes = this.#bytes;
    if (bytes[at] !== backslash) return false;
    while (bytes[at + 1] === space || bytes[at + 1] === 9) at++;
    return isLineEnd(bytes[at + 1]);
  }

  /** Where the signed digits at a position end, or -1 if there are none. */
  #integerEnd(start: number): number {
    const bytes = this.#bytes;
    const first = bytes[start] === minus || bytes[start] === plus ? start + 1 : start;
    let at = first;
    while (at < this.end && bytes[at] >= zero && bytes[at] <= zero + 9) at++;
    return at > first ? at : -1;
  }

  #integer(start: number, end: number): number {
    const bytes = this.#bytes;
    let value = 0;
    for (let at = bytes[start] < zero ? start + 1 : start; at < end; at++) value = 10 * value + bytes[at] - zero;
    return bytes[start] === minus ? -value : value;
  }
}
