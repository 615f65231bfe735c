const firstChunk = 1024;
/** Small enough to stay in the processor's cache while it is filled and sent. */
const largestChunk = 2 ** 18;

/** Takes the next piece of a file. The bytes may change once it returns. */
export type ByteSink = (bytes: Uint8Array) => void;

/** Joins runs of bytes into one. */
export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Bytes that grow in chunks, so that nothing written is ever moved; or that pass through one buffer to a sink. */
export class Output {
  readonly #sink: ByteSink | undefined;
  readonly #full: Uint8Array[] = [];
  #buffer = new Uint8Array(firstChunk);
  #at = 0;

  constructor(sink?: ByteSink) {
    this.#sink = sink;
  }

  /** The latest byte; at the very start, a line feed. */
  get last(): number {
    return this.#at > 0 ? this.#buffer[this.#at - 1] : (this.#full.at(-1)?.at(-1) ?? 10);
  }

  text(text: string): void {
    const buffer = this.#buffer;
    const at = this.#at;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 127 || at + index === buffer.length) return this.#copy(new TextEncoder().encode(text));
      buffer[at + index] = code;
    }
    this.#at += text.length;
  }

  /** Copies, for the caller's array may change before the chunks reach the disk. */
  raw(data: ArrayBufferView): void {
    this.#copy(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  }

  /** What the sink, if there is one, has not had. */
  chunks(): Uint8Array[] {
    return this.#at > 0 ? [...this.#full, this.#buffer.subarray(0, this.#at)] : [...this.#full];
  }

  /** Adds bytes that will not change, as a chunk of their own. Only for an output with no sink. */
  protected share(bytes: Uint8Array): void {
    if (this.#at > 0) this.#full.push(this.#buffer.subarray(0, this.#at));
    this.#full.push(bytes);
    this.#buffer = this.#buffer.subarray(this.#at);
    this.#at = 0;
  }

  #copy(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      if (this.#at === this.#buffer.length) this.#makeRoom();
      const piece = bytes.subarray(done, done + this.#buffer.length - this.#at);
      this.#buffer.set(piece, this.#at);
      this.#at += piece.length;
      done += piece.length;
    }
  }

  /** A sink gets only pieces of the full size, which a file system stores fastest. */
  #makeRoom(): void {
    const full = this.#buffer;
    if (this.#sink && full.length === largestChunk) {
      this.#sink(full);
      this.#at = 0;
      return;
    }
    this.#buffer = new Uint8Array(Math.min(largestChunk, Math.max(firstChunk, 4 * full.length)));
    if (this.#sink) return this.#buffer.set(full);
    if (full.length > 0) this.#full.push(full);
    this.#at = 0;
  }
}
