import { bytesOf, copyComponent, putFixedWidth, putInteger, stream, textPieces, type Chunk } from "../bytes.js";
import type { Labels } from "../geometry/parts.js";

const newline = 10;
/** Long lists are converted so many items at once, as the file is written, and never held whole. */
const batch = 2 ** 13;

/** The bytes of one EnSight Gold file, as text or "C Binary". */
export class EnsightFile {
  readonly #chunks: Chunk[] = [];

  constructor(readonly ascii: boolean) {}

  get chunks(): Iterable<Uint8Array> {
    return stream(this.#chunks);
  }

  /** Starts a file that holds coordinates. */
  format(): this {
    return this.ascii ? this : this.line("C Binary");
  }

  /** A keyword or a description, of at most 79 bytes. */
  line(text: string): this {
    const bytes = Buffer.alloc(80);
    const length = bytes.write(text.replace(/\p{Cc}/gu, " "), 0, 79);
    if (this.ascii) bytes[length] = newline;
    return this.#add(this.ascii ? bytes.subarray(0, length + 1) : bytes);
  }

  integer(value: number, width = 10): this {
    return this.ascii ? this.line(String(value).padStart(width)) : this.integers(Int32Array.of(value));
  }

  /** In text, each line has `perLine` of them. */
  integers(values: Int32Array, perLine = 1): this {
    if (!this.ascii) return this.#add(bytesOf(values));
    const put = (bytes: Uint8Array, from: number, to: number): number => {
      let at = 0;
      for (let i = from; i < to; i++) {
        at = putInteger(bytes, at, values[i], 10);
        if ((i + 1) % perLine === 0) bytes[at++] = newline;
      }
      return at;
    };
    return this.#add(() => textPieces(values.length, 12, put));
  }

  /** In text, line `i` has `sizes[i]` of them. */
  rows(values: Int32Array, sizes: Int32Array): this {
    if (!this.ascii) return this.integers(values);
    let row = 0;
    let end = sizes[0];
    const put = (bytes: Uint8Array, from: number, to: number): number => {
      let at = 0;
      for (let i = from; i < to; i++) {
        at = putInteger(bytes, at, values[i], 10);
        if (i + 1 < end) continue;
        bytes[at++] = newline;
        end += sizes[++row];
      }
      return at;
    };
    return this.#add(() => textPieces(values.length, 12, put));
  }

  /** In text, each line has `perLine` of them, after its own number if it is `numbered`. */
  reals(values: Float32Array, perLine = 1, numbered = false): this {
    if (!this.ascii) return this.#add(bytesOf(values));
    const put = (bytes: Uint8Array, from: number, to: number): number => {
      let at = 0;
      for (let i = from; i < to; i++) {
        if (numbered && i % perLine === 0) at = putInteger(bytes, at, i / perLine + 1, 8);
        at = putFixedWidth(bytes, at, values[i]);
        if ((i + 1) % perLine === 0 || i + 1 === values.length) bytes[at++] = newline;
      }
      return at;
    };
    return this.#add(() => textPieces(values.length, 24, put));
  }

  /** One component of each chosen value. */
  component(data: Float64Array, width: number, component: number, chosen: Labels): this {
    const count = chosen?.length ?? data.length / width;
    const scratch = new Float32Array(Math.min(count, batch));
    return this.#inBatches(count, (out, from, to) => {
      const values = scratch.subarray(0, to - from);
      copyComponent(
        chosen ? data : data.subarray(from * width),
        width,
        component,
        chosen?.subarray(from),
        values,
        0,
        1,
      );
      out.reals(values);
    });
  }

  /** A line of `size` labels for each element. `fill` gives those of as many as it has room for, from `first` on. */
  elements(count: number, size: number, fill: (labels: Int32Array, first: number) => void): this {
    const scratch = new Int32Array(Math.min(count, batch) * size);
    return this.#inBatches(count, (out, from, to) => {
      const labels = scratch.subarray(0, (to - from) * size);
      fill(labels, from);
      out.integers(labels, size);
    });
  }

  #inBatches(count: number, write: (out: EnsightFile, from: number, to: number) => void): this {
    const { ascii } = this;
    return this.#add(function* () {
      for (let from = 0; from < count; from += batch) {
        const out = new EnsightFile(ascii);
        write(out, from, Math.min(from + batch, count));
        yield* out.chunks;
      }
    });
  }

  #add(chunk: Chunk): this {
    this.#chunks.push(chunk);
    return this;
  }
}
