import { SpumeError, type Place } from "../diagnostics/diagnostic.js";
import type { Layout } from "../syntax/layout.js";
import type { PackedValues } from "../values/token.js";
import type { FileReader } from "./file-reader.js";
import { Source, Span } from "./source.js";
import { decodeText } from "./text.js";

/** A list that was read straight from its file. The source has only its brackets. */
export interface Omission {
  /** The offset of its opening bracket in the source. */
  readonly open: number;
  /** How many bytes the file has between the brackets. */
  readonly length: number;
  readonly layout: Layout;
  readonly values: PackedValues;
}

/** A file's long lists, and the text around them. It is plain data, which one thread can pass to another. */
export interface Abridgement {
  readonly bytes: Uint8Array;
  readonly omissions: readonly Omission[];
}

/** A file without the contents of its long lists. They are read again only if a message needs a place among them. */
export class AbridgedSource extends Source {
  readonly omissions: readonly Omission[];
  readonly #file: FileReader;
  #whole: Source | undefined;

  constructor(name: string, { bytes, omissions }: Abridgement, file: FileReader) {
    super(name, bytes);
    this.omissions = omissions;
    this.#file = file;
  }

  override place(start: number, end: number): Place {
    return this.hasLineBreak(end, this.omissions[0].open) ? super.place(start, end) : new LaterSpan(this, start, end);
  }

  override slice(start: number, end: number): Uint8Array {
    const [from, to] = [this.#inFile(start), this.#inFile(end)];
    if (to - from === end - start) return super.slice(start, end);
    const { bytes, isIntact } = this.#restore();
    if (isIntact) return bytes.subarray(from, to);
    const message = "This file changed while it was being read.";
    throw new SpumeError({ code: "file-system", message, fix: "Try again.", file: this.name });
  }

  override text(start: number, end: number): string {
    const bytes = this.slice(start, end);
    return decodeText(bytes, 0, bytes.length);
  }

  /** The same stretch of the whole file. If that has changed since, its lists count as one line each. */
  unabridged(start: number, end: number): Span {
    this.#whole ??= new Source(this.name, this.#restore().bytes);
    return new Span(this.#whole, this.#inFile(start), this.#inFile(end));
  }

  #inFile(offset: number): number {
    return this.omissions.reduce((sum, { open, length }) => (open < offset ? sum + length : sum), offset);
  }

  #restore(): { bytes: Uint8Array; isIntact: boolean } {
    const bytes = new Uint8Array(this.#inFile(this.bytes.length));
    let [from, to, isIntact] = [0, 0, true];
    try {
      for (const { open, length } of this.omissions) {
        bytes.set(this.bytes.subarray(from, open + 1), to);
        to += open + 1 - from;
        if (this.#file.read(bytes.subarray(to, to + length), to) < length) isIntact = false;
        [from, to] = [open + 1, to + length];
      }
    } finally {
      this.#file.close?.();
    }
    bytes.set(this.bytes.subarray(from), to);
    return { bytes, isIntact };
  }
}

/** A place that an omitted list comes before, or shares a line with. */
class LaterSpan extends Span {
  override get inFile(): Span {
    return (this.source as AbridgedSource).unabridged(this.start, this.end);
  }

  override get line(): number {
    return this.inFile.line;
  }

  override get column(): number {
    return this.inFile.column;
  }

  override get sourceLine(): string {
    return this.inFile.sourceLine;
  }

  override get length(): number {
    return this.inFile.length;
  }
}
