import type { Place } from "../diagnostics/diagnostic.js";
import { decodeText, markLength } from "./text.js";

const pageSize = 2 ** 10;
const longestShownLine = 2 ** 20;

/** How a file's text was saved. Latin-1 needs no conversion, so it counts as UTF-8. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** A file in memory: unpacked, and converted if it was UTF-16. Every offset refers to `bytes`. */
export class Source {
  /** @internal For generated text, the directive or variable that made it, which messages cite instead. */
  origin: Place | undefined;
  readonly #linesBeforePage = [0];
  #lineEnd: number | undefined;

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    readonly encoding: Encoding = "utf-8",
    readonly compressed = false,
  ) {}

  place(start: number, end: number): Place {
    return this.origin ?? new Span(this, start, end);
  }

  /** The file's own bytes between two offsets. */
  slice(start: number, end: number): Uint8Array {
    return this.bytes.subarray(start, end);
  }

  text(start: number, end: number): string {
    return decodeText(this.bytes, start, end);
  }

  /** @internal */
  hasLineBreak(start: number, end: number): boolean {
    for (let at = start; at < end; at++) if (this.bytes[at] === 10 || this.bytes[at] === 13) return true;
    return false;
  }

  /** @internal */
  lineAt(offset: number): number {
    const page = Math.floor(offset / pageSize);
    const before = this.#linesBeforePage;
    for (let last = before.length - 1; last < page; last++) {
      before.push(before[last] + this.#countLines(last * pageSize, (last + 1) * pageSize));
    }
    return 1 + before[page] + this.#countLines(page * pageSize, offset);
  }

  /** @internal */
  lineStart(offset: number): number {
    const start = offset === 0 ? 0 : this.bytes.lastIndexOf(this.#newline, offset - 1) + 1;
    return start === 0 ? Math.min(offset, markLength(this.bytes)) : start;
  }

  /** Line feed, unless the file has only carriage returns. */
  get #newline(): number {
    return (this.#lineEnd ??= this.bytes.includes(10) ? 10 : 13);
  }

  #countLines(start: number, end: number): number {
    const page = this.bytes.subarray(start, end);
    const newline = this.#newline;
    let count = 0;
    for (let at = 0; at < page.length; at++) if (page[at] === newline) count++;
    return count;
  }
}

/** A place given by byte offsets. */
export class Span implements Place {
  // Private, so that printing or comparing a token does not drag in the whole file.
  readonly #source: Source;

  constructor(
    source: Source,
    readonly start: number,
    readonly end: number,
  ) {
    this.#source = source;
  }

  get source(): Source {
    return this.#source;
  }

  /** The same place in a source that has all of the file. */
  get inFile(): Span {
    return this;
  }

  get file(): string {
    return this.#source.name;
  }

  get line(): number {
    return this.#source.lineAt(this.start);
  }

  get column(): number {
    const from = this.#source.lineStart(this.start);
    return 1 + (this.start - from > longestShownLine ? this.start - from : this.#source.text(from, this.start).length);
  }

  get sourceLine(): string {
    const from = this.#source.lineStart(this.start);
    if (this.start - from > longestShownLine) return "";
    return this.#source.text(from, this.start) + this.#source.text(this.start, this.#endOfLine());
  }

  get length(): number {
    return this.#source.text(this.start, Math.min(this.end, this.#endOfLine())).length;
  }

  toJSON(): Place {
    return { file: this.file, line: this.line, column: this.column, sourceLine: this.sourceLine, length: this.length };
  }

  #endOfLine(): number {
    const { bytes } = this.#source;
    const furthest = Math.min(bytes.length, this.start + 4096);
    let at = this.start;
    while (at < furthest && bytes[at] !== 10 && bytes[at] !== 13) at++;
    while (at > this.start && at === furthest && (bytes[at] & 0xc0) === 0x80) at--;
    return at;
  }
}

/** The empty place just after another. */
export function placeAfter(place: Place): Place {
  return place instanceof Span ? place.source.place(place.end, place.end) : place;
}

/** Whether the second place follows the first with nothing between. */
export function touches(first: Place, second: Place): boolean {
  return (
    first instanceof Span && second instanceof Span && first.end === second.start && first.source === second.source
  );
}

/** Whether the second place is on a later line of the same file. */
export function onLaterLine(first: Place, second: Place): boolean {
  if (!(first instanceof Span && second instanceof Span) || first.source !== second.source) return false;
  return first.source.hasLineBreak(first.end, second.start);
}
