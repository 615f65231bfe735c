import { checkSize, outOfRange, type Range } from "./bounds.js";

/** `size` consecutive labels from `start`. Immutable. */
export class LabelRange implements Range, Iterable<number> {
  constructor(
    readonly start: number,
    readonly size: number,
  ) {
    const last = start + Math.max(0, checkSize(size) - 1);
    if ((start | 0) !== start || (last | 0) !== last)
      outOfRange(`${size} labels from ${start} are not all whole numbers of 32 bits.`);
  }

  /** One past the last label. */
  get end(): number {
    return this.start + this.size;
  }

  contains(label: number): boolean {
    return label >= this.start && label < this.end;
  }

  /** The labels that are in both ranges; of size zero if there are none. */
  intersection(other: Range): LabelRange {
    const start = Math.max(this.start, other.start);
    return new LabelRange(start, Math.max(0, Math.min(this.end, other.start + other.size) - start));
  }

  /** The labels as a list. */
  labels(): Int32Array {
    const labels = new Int32Array(this.size);
    for (let i = 0; i < labels.length; i++) labels[i] = this.start + i;
    return labels;
  }

  *[Symbol.iterator](): Iterator<number> {
    for (let label = this.start; label < this.end; label++) yield label;
  }
}

/** The list `start, start + 1, ...` of `size` labels. */
export function identity(size: number, start = 0): Int32Array {
  return new LabelRange(start, size).labels();
}
