import { BitOps } from "./bit-ops.js";
import { checkIndex, checkSize, type Range } from "./bounds.js";

/** One index, a range of them, or a list of them. */
type Locations = number | Range | ArrayLike<number>;

const { count, lowest, highest, mask } = BitOps;
const wordsFor = (bits: number): number => Math.ceil(bits / 32);

/** A set of indices, one bit each. It grows when a bit beyond its end is set. Iterating gives the set ones in order. */
export class BitSet implements Iterable<number> {
  // Bits from `length` on are always zero, so whole words can be counted and compared.
  private words: Uint32Array;
  private length: number;

  constructor(size = 0, value = false) {
    this.length = checkSize(size);
    this.words = new Uint32Array(wordsFor(size));
    if (value) this.fill(true);
  }

  /** The set of some indices, at least `size` long. */
  static of(locations: Range | ArrayLike<number>, size = 0): BitSet {
    return new BitSet(size).set(locations);
  }

  /** One bit for each flag, set where that is true or not zero. */
  static fromBooleans(flags: ArrayLike<boolean | number>): BitSet {
    const bits = new BitSet(flags.length);
    for (let i = 0; i < flags.length; i++) if (flags[i]) bits.words[i >>> 5] |= 1 << i;
    return bits;
  }

  /** The number of bits, set or not. */
  get size(): number {
    return this.length;
  }

  /** Whether a bit is set. False outside the set's size. */
  test(index: number): boolean {
    return index >= 0 && index < this.length && (this.words[index >>> 5] & (1 << index)) !== 0;
  }

  /** Sets bits, growing if need be; with `false`, unsets them. */
  set(locations: Locations, value = true): this {
    if (typeof locations === "number") this.setOne(locations, value);
    else if ("start" in locations) this.setRange(locations, value);
    else for (let i = 0; i < locations.length; i++) this.setOne(locations[i], value);
    return this;
  }

  /** Unsets bits. Those beyond the end are unset already. */
  unset(locations: Locations): this {
    return this.set(locations, false);
  }

  /** Inverts one bit, or without an index all of them. */
  flip(index?: number): this {
    if (index !== undefined) return this.set(checkIndex(index, this.length, "the bit set"), !this.test(index));
    const { words } = this;
    for (let i = 0, end = wordsFor(this.length); i < end; i++) words[i] = ~words[i];
    this.clearTail();
    return this;
  }

  fill(value: boolean): this {
    this.setRange({ start: 0, size: this.length }, value);
    return this;
  }

  /** Changes the size. New bits take `value`. */
  resize(size: number, value = false): this {
    const before = this.length;
    const needed = wordsFor(checkSize(size));
    if (needed > this.words.length) {
      const words = new Uint32Array(Math.max(needed, 2 * this.words.length));
      words.set(this.words);
      this.words = words;
    }
    if (size < before) this.setRange({ start: size, size: before - size }, false);
    this.length = size;
    if (value && size > before) this.setRange({ start: before, size: size - before }, true);
    return this;
  }

  /** How many bits are set; with `false`, how many are not. */
  count(value = true): number {
    const { words } = this;
    let total = 0;
    for (let i = 0, end = wordsFor(this.length); i < end; i++) total += count(words[i]);
    return value ? total : this.length - total;
  }

  /** True if every bit is set, as in a set of size zero. */
  all(): boolean {
    return this.findFirst(false) < 0;
  }

  any(): boolean {
    return this.findFirst() >= 0;
  }

  none(): boolean {
    return !this.any();
  }

  /** The first bit that has this value, or -1. */
  findFirst(value = true): number {
    return this.findNext(-1, value);
  }

  /** The first bit after `index` that has this value, or -1. */
  findNext(index: number, value = true): number {
    const from = Math.max(0, index + 1);
    if (from >= this.length) return -1;
    const { words } = this;
    const invert = value ? 0 : -1;
    const end = wordsFor(this.length);
    let at = from >>> 5;
    let word = (words[at] ^ invert) & (-1 << from);
    while (word === 0 && ++at < end) word = words[at] ^ invert;
    const found = 32 * at + lowest(word);
    return word !== 0 && found < this.length ? found : -1;
  }

  /** The last bit that is set, or -1. */
  findLast(): number {
    for (let at = wordsFor(this.length) - 1; at >= 0; at--) {
      if (this.words[at] !== 0) return 32 * at + highest(this.words[at]);
    }
    return -1;
  }

  /** The indices of the set bits in order, OpenFOAM's `toc`; with `false`, of the others. */
  indices(value = true): Int32Array {
    const indices = new Int32Array(this.count(value));
    for (let at = 0, found = 0; found < indices.length; at++) {
      let word = value ? this.words[at] | 0 : ~this.words[at];
      for (; word !== 0 && found < indices.length; word &= word - 1) indices[found++] = 32 * at + lowest(word);
    }
    return indices;
  }

  toBooleans(): boolean[] {
    return Array.from({ length: this.length }, (_, index) => this.test(index));
  }

  *[Symbol.iterator](): Iterator<number> {
    for (let index = this.findFirst(); index >= 0; index = this.findNext(index)) yield index;
  }

  /** The union, in place. It grows to the other's size. */
  or(other: BitSet): this {
    const { words } = this.resize(Math.max(this.length, other.length));
    for (let i = 0, end = wordsFor(other.length); i < end; i++) words[i] |= other.words[i];
    return this;
  }

  /** The symmetric difference, in place. It grows to the other's size. */
  xor(other: BitSet): this {
    const { words } = this.resize(Math.max(this.length, other.length));
    for (let i = 0, end = wordsFor(other.length); i < end; i++) words[i] ^= other.words[i];
    return this;
  }

  /** The intersection, in place. */
  and(other: BitSet): this {
    const shared = this.sharedWords(other);
    for (let i = 0; i < shared; i++) this.words[i] &= other.words[i];
    this.words.fill(0, shared);
    return this;
  }

  /** The difference, in place. */
  andNot(other: BitSet): this {
    for (let i = 0, end = this.sharedWords(other); i < end; i++) this.words[i] &= ~other.words[i];
    return this;
  }

  intersects(other: BitSet): boolean {
    for (let i = 0, end = this.sharedWords(other); i < end; i++) if (this.words[i] & other.words[i]) return true;
    return false;
  }

  /** True for the same size and the same bits. */
  equals(other: BitSet): boolean {
    for (let i = 0, end = this.sharedWords(other); i < end; i++) if (this.words[i] !== other.words[i]) return false;
    return this.length === other.length;
  }

  copy(): BitSet {
    return new BitSet().or(this);
  }

  private sharedWords(other: BitSet): number {
    return wordsFor(Math.min(this.length, other.length));
  }

  private clearTail(): void {
    if (this.length % 32 !== 0) this.words[this.length >>> 5] &= mask(this.length % 32);
  }

  private setOne(index: number, value: boolean): void {
    if (!Number.isInteger(index) || index < 0) checkIndex(index, this.length, "the bit set");
    if (index >= this.length) {
      if (!value) return;
      this.resize(index + 1);
    }
    this.setBits(index >>> 5, 1 << index, value);
  }

  private setRange({ start, size }: Range, value: boolean): void {
    const wanted = checkSize(start) + checkSize(size);
    if (value && size > 0 && wanted > this.length) this.resize(wanted);
    const last = Math.min(wanted, this.length) - 1;
    if (last < start) return;
    const [firstWord, lastWord] = [start >>> 5, last >>> 5];
    const [head, tail] = [-1 << start, mask((last % 32) + 1)];
    if (firstWord === lastWord) return this.setBits(firstWord, head & tail, value);
    this.setBits(firstWord, head, value);
    this.words.fill(value ? 0xffffffff : 0, firstWord + 1, lastWord);
    this.setBits(lastWord, tail, value);
  }

  private setBits(at: number, bits: number, value: boolean): void {
    if (value) this.words[at] |= bits;
    else this.words[at] &= ~bits;
  }
}
