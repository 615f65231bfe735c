import type { PackedValues } from "../values/token.js";
import { closeRound, isDigit, openRound, skipTrivia } from "./characters.js";
import type { Layout } from "./layout.js";
import type { Lexer } from "./lexer.js";
import type { DataFormat, Extent, SyntaxToken } from "./nodes.js";

const nativeLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Whether a raw list has the bytes of the array that it becomes. */
export function isNative({ number, nested }: Layout, format: DataFormat): boolean {
  const hasWidth = number === "scalar" ? format.scalarBytes === 8 : number === "label" && format.labelBytes === 4;
  return hasWidth && !nested && format.littleEndian === nativeLittleEndian;
}

/** Reads the raw lists of one file, by its header's widths and byte order. */
export class BinaryReader {
  private readonly view: DataView;

  constructor(
    private readonly lexer: Lexer,
    private readonly format: DataFormat,
  ) {
    this.view = new DataView(lexer.bytes.buffer, lexer.bytes.byteOffset, lexer.bytes.length);
  }

  /** The list whose bracket is at `open`. `at` is its count. */
  list(open: number, count: number, layout: Layout, at: Extent): { end: number; values: PackedValues } {
    if (layout.nested) return this.labelLists(open, count, at);
    const { number, width, bare } = layout;
    const size = count * width;
    const end = this.close(open, size * this.bytesOf(number), count, at);
    const data = number === "scalar" ? new Float64Array(size) : new Int32Array(size);
    if (data instanceof Float64Array) this.readScalars(open + 1, data);
    else if (number === "label") this.readLabels(open + 1, data, at);
    else data.set(this.lexer.bytes.subarray(open + 1, end - 1));
    return { end, values: { count, width, bare, data } };
  }

  /** One particle of a cloud. Barycentric coordinates come with three labels, a Cartesian position with its cell. */
  particle(): SyntaxToken {
    const { lexer, format } = this;
    // The Foundation's files have no `arch`, and keep barycentric coordinates under the name `positions`.
    const cartesian = format.object === "positions" && format.arch !== undefined;
    const [position, labels] = [new Float64Array(cartesian ? 3 : 4), new Int32Array(cartesian ? 1 : 3)];
    const { start, position: triviaStart } = lexer;
    const at = { start, end: start + 1 };
    const split = position.length * format.scalarBytes;
    const end = this.close(start, split + labels.length * format.labelBytes, 1, at);
    this.readScalars(start + 1, position);
    this.readLabels(start + 1 + split, labels, at);
    lexer.position = end;
    return { kind: "particle", triviaStart, start, end, value: { position: [...position], labels: [...labels] } };
  }

  /** The outer list and each count are text; only the labels are raw. */
  private labelLists(open: number, count: number, at: Extent): { end: number; values: PackedValues } {
    const { bytes, end: limit } = this.lexer;
    if (count > limit - open) this.truncated(count, at);
    const offsets = new Int32Array(count + 1);
    const starts = new Float64Array(count);
    let position = skipTrivia(bytes, open + 1, limit);
    for (let index = 0; index < count; index++) {
      if (position >= limit) this.truncated(count, at);
      if (!isDigit(bytes[position])) this.mismatch(count, at);
      let length = 0;
      while (isDigit(bytes[position])) length = length * 10 + (bytes[position++] - 48);
      position = skipTrivia(bytes, position, limit);
      starts[index] = position + 1;
      if (bytes[position] === openRound) position = this.close(position, length * this.format.labelBytes, count, at);
      else if (length > 0) this.mismatch(count, at);
      offsets[index + 1] = offsets[index] + length;
      position = skipTrivia(bytes, position, limit);
    }
    if (bytes[position] !== closeRound) this.mismatch(count, at);
    const data = new Int32Array(offsets[count]);
    for (let index = 0; index < count; index++) {
      for (let slot = offsets[index], from = starts[index]; slot < offsets[index + 1]; slot++) {
        data[slot] = this.label(from, at);
        from += this.format.labelBytes;
      }
    }
    return { end: position + 1, values: { count, width: 1, bare: false, data, offsets } };
  }

  private bytesOf(number: Layout["number"]): number {
    return number === "byte" ? 1 : number === "label" ? this.format.labelBytes : this.format.scalarBytes;
  }

  /** Checks that the closing bracket is where it should be, before anything is allocated. */
  private close(open: number, length: number, count: number, at: Extent): number {
    const close = open + 1 + length;
    if (close >= this.lexer.end) this.truncated(count, at);
    if (this.lexer.bytes[close] !== closeRound) this.mismatch(count, at);
    return close + 1;
  }

  private copyNative(start: number, data: Float64Array | Int32Array, storedBytes: number): boolean {
    if (storedBytes !== data.BYTES_PER_ELEMENT || this.format.littleEndian !== nativeLittleEndian) return false;
    new Uint8Array(data.buffer).set(this.lexer.bytes.subarray(start, start + data.byteLength));
    return true;
  }

  private readScalars(start: number, data: Float64Array): void {
    const { view } = this;
    const { scalarBytes, littleEndian } = this.format;
    if (this.copyNative(start, data, scalarBytes)) return;
    for (let index = 0, from = start; index < data.length; index++, from += scalarBytes) {
      data[index] = scalarBytes === 4 ? view.getFloat32(from, littleEndian) : view.getFloat64(from, littleEndian);
    }
  }

  private readLabels(start: number, data: Int32Array, at: Extent): void {
    const { labelBytes } = this.format;
    if (this.copyNative(start, data, labelBytes)) return;
    for (let index = 0; index < data.length; index++) data[index] = this.label(start + index * labelBytes, at);
  }

  private label(from: number, at: Extent): number {
    const { labelBytes, littleEndian } = this.format;
    if (labelBytes === 4) return this.view.getInt32(from, littleEndian);
    const low = this.view.getInt32(littleEndian ? from : from + 4, littleEndian);
    if (this.view.getInt32(littleEndian ? from + 4 : from, littleEndian) === low >> 31) return low;
    const message = `This binary list holds the label ${this.view.getBigInt64(from, littleEndian)}, which needs more than 32 bits.`;
    this.lexer.abort(at, "label-range", message, "Labels may be at most 2147483647. Check the header's arch.");
  }

  private get widths(): string {
    return `label=${8 * this.format.labelBytes} and scalar=${8 * this.format.scalarBytes}`;
  }

  private truncated(count: number, at: Extent): never {
    const message = `The file ends at byte ${this.lexer.end}, inside this binary list of ${count} elements.`;
    const fix = `Either the file is cut short, or the count or the header's format and arch (${this.widths}) are wrong.`;
    this.lexer.abort(at, "truncated-file", message, fix);
  }

  private mismatch(count: number, at: Extent): never {
    const message = `This binary list does not end where ${count} elements with ${this.widths} would.`;
    const fix =
      'Make the header\'s "arch" give the widths that the data has. If the list is text, use "format ascii;".';
    this.lexer.abort(at, "binary-size", message, fix);
  }
}
