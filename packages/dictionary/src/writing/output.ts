const firstChunk = 1024;
const largestChunk = 2 ** 20;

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

/** Bytes that grow in chunks, so that nothing written is ever moved. Hot loops `reserve`, then fill `buffer` from `at`. */
export class Output {
  buffer = new Uint8Array(firstChunk);
  at = 0;
  readonly #full: Uint8Array[] = [];

  /** The latest byte; at the very start, a line feed. */
  get last(): number {
    return this.at > 0 ? this.buffer[this.at - 1] : (this.#full.at(-1)?.at(-1) ?? 10);
  }

  reserve(size: number): void {
    if (this.at + size <= this.buffer.length) return;
    if (this.at > 0) this.#full.push(this.buffer.subarray(0, this.at));
    this.buffer = new Uint8Array(Math.max(size, Math.min(largestChunk, 4 * this.buffer.length)));
    this.at = 0;
  }

  text(text: string): void {
    this.reserve(text.length);
    const { buffer, at } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 127) return this.raw(new TextEncoder().encode(text));
      buffer[at + index] = code;
    }
    this.at += text.length;
  }

  /** Copies, for the caller's array may change before the chunks reach the disk. */
  raw(data: ArrayBufferView): void {
    this.reserve(data.byteLength);
    this.buffer.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), this.at);
    this.at += data.byteLength;
  }

  /** Adds bytes that will not change, as a chunk of their own. */
  protected share(bytes: Uint8Array): void {
    if (this.at > 0) this.#full.push(this.buffer.subarray(0, this.at));
    this.#full.push(bytes);
    this.buffer = this.buffer.subarray(this.at);
    this.at = 0;
  }

  chunks(): Uint8Array[] {
    return this.at > 0 ? [...this.#full, this.buffer.subarray(0, this.at)] : [...this.#full];
  }
}
