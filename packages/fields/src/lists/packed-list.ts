import { BitOps } from "./bit-ops.js";
import { checkSize, outOfRange } from "./bounds.js";

/** Small unsigned numbers of `width` bits each, packed into 32-bit words. It grows when a value beyond its end is set. */
export class PackedList implements Iterable<number> {
  /** The greatest value that fits. */
  readonly maxValue: number;
  private readonly perWord: number;
  // No value straddles two words, and all bits beyond the last value are zero.
  private words = new Uint32Array(0);
  private length = 0;

  constructor(
    readonly width: number,
    size = 0,
    value = 0,
  ) {
    this.maxValue = BitOps.mask(width);
    this.perWord = Math.floor(32 / width);
    this.resize(size, value);
  }

  static of(width: number, values: ArrayLike<number>): PackedList {
    const list = new PackedList(width, values.length);
    for (let i = 0; i < values.length; i++) list.set(i, values[i]);
    return list;
  }

  get size(): number {
    return this.length;
  }

  /** A value; zero outside the list's size. */
  get(index: number): number {
    if (!(index >= 0 && index < this.length)) return 0;
    const word = this.words[Math.floor(index / this.perWord)];
    return ((word >>> ((index % this.perWord) * this.width)) & this.maxValue) >>> 0;
  }

  /** Sets a value, growing if need be. */
  set(index: number, value: number): this {
    if (!Number.isInteger(index) || index < 0) outOfRange(`An index is a whole number from 0, not ${index}.`);
    if (value >>> 0 !== value || value > this.maxValue) outOfRange(`${value} does not fit in ${this.width} bits.`);
    if (index >= this.length) this.resize(index + 1);
    const shift = (index % this.perWord) * this.width;
    this.blend(Math.floor(index / this.perWord), this.maxValue << shift, value << shift);
    return this;
  }

  push(value: number): this {
    return this.set(this.length, value);
  }

  /** Removes and returns the last value. */
  pop(): number | undefined {
    if (this.length === 0) return undefined;
    const last = this.get(this.length - 1);
    this.resize(this.length - 1);
    return last;
  }

  fill(value: number): this {
    this.fillRange(0, this.length, BitOps.repeat(value, this.width));
    return this;
  }

  /** Changes the size. New elements take `value`. */
  resize(size: number, value = 0): this {
    const pattern = BitOps.repeat(value, this.width);
    const needed = Math.ceil(checkSize(size) / this.perWord);
    if (needed > this.words.length) {
      const words = new Uint32Array(Math.max(needed, 2 * this.words.length));
      words.set(this.words);
      this.words = words;
    }
    if (size > this.length) this.fillRange(this.length, size, pattern);
    else this.fillRange(size, this.length, 0);
    this.length = size;
    return this;
  }

  /** True for the same width and values. */
  equals(other: PackedList): boolean {
    if (this.width !== other.width || this.length !== other.length) return false;
    for (let i = 0; i * this.perWord < this.length; i++) if (this.words[i] !== other.words[i]) return false;
    return true;
  }

  copy(): PackedList {
    const copy = new PackedList(this.width, this.length);
    copy.words.set(this.words.subarray(0, copy.words.length));
    return copy;
  }

  /** The values, one to a word. */
  unpack(): Uint32Array {
    const values = new Uint32Array(this.length);
    for (let at = 0, i = 0; i < values.length; at++) {
      let word = this.words[at];
      for (const end = Math.min(values.length, i + this.perWord); i < end; word >>>= this.width)
        values[i++] = word & this.maxValue;
    }
    return values;
  }

  *[Symbol.iterator](): Iterator<number> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }

  private fillRange(start: number, end: number, pattern: number): void {
    if (start >= end) return;
    const { perWord, width } = this;
    const [first, last] = [Math.floor(start / perWord), Math.floor((end - 1) / perWord)];
    const [head, tail] = [~BitOps.mask((start - first * perWord) * width), BitOps.mask((end - last * perWord) * width)];
    if (first === last) return this.blend(first, head & tail, pattern);
    this.blend(first, head, pattern);
    this.words.fill(pattern, first + 1, last);
    this.blend(last, tail, pattern);
  }

  private blend(at: number, bits: number, pattern: number): void {
    this.words[at] = (this.words[at] & ~bits) | (pattern & bits);
  }
}
