import { SpumeError } from "@spume/dictionary";
import { LabelRange } from "@spume/fields";
import type { Communicator } from "./communicator.js";

type Numbers = Float64Array | Int32Array;

const bytesOf = (values: Numbers): Uint8Array => new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

function numbersLike<T extends Numbers>(like: T, length: number): T {
  return new (like.constructor as new (length: number) => T)(length);
}

function fail(message: string): never {
  throw new SpumeError({ code: "bad-global-index", message });
}

/** One numbering of items that are spread over the ranks: the master's first, then each other rank's in turn. */
export class GlobalIndex implements Iterable<LabelRange> {
  /** Where each rank's items start, and then their total. */
  readonly offsets: readonly number[];

  /** From the number of items on each rank. */
  constructor(localSizes: Iterable<number>) {
    const offsets = [0];
    for (const size of localSizes) {
      if (!Number.isInteger(size) || size < 0) fail(`A rank cannot have ${size} items.`);
      offsets.push(offsets[offsets.length - 1] + size);
    }
    this.offsets = offsets;
  }

  /** From this rank's number of items. Every rank must call it. */
  static of(localSize: number, communicator: Communicator): GlobalIndex {
    return new GlobalIndex(communicator.allGatherValues(localSize));
  }

  get nRanks(): number {
    return this.offsets.length - 1;
  }

  get totalSize(): number {
    return this.offsets[this.nRanks];
  }

  /** The global numbers of a rank's items. */
  range(rank: number): LabelRange {
    if (!(rank >= 0 && rank < this.nRanks)) fail(`There is no rank ${rank} among ${this.nRanks}.`);
    return new LabelRange(this.offsets[rank], this.offsets[rank + 1] - this.offsets[rank]);
  }

  /** Each rank's range, empty ones too. */
  *[Symbol.iterator](): Iterator<LabelRange> {
    for (let rank = 0; rank < this.nRanks; rank++) yield this.range(rank);
  }

  toGlobal(rank: number, local: number): number {
    const { start, size } = this.range(rank);
    return local >= 0 && local < size ? start + local : fail(`Rank ${rank} has no item ${local} among its ${size}.`);
  }

  /** The rank that has an item, and the item's number there. */
  toLocal(global: number): { readonly rank: number; readonly local: number } {
    if (!(global >= 0 && global < this.totalSize)) fail(`There is no item ${global} among ${this.totalSize}.`);
    let rank = 0;
    for (let past = this.nRanks; past - rank > 1;) {
      const middle = (rank + past) >> 1;
      if (this.offsets[middle] <= global) rank = middle;
      else past = middle;
    }
    return { rank, local: global - this.offsets[rank] };
  }

  /** All ranks' values on the master, which may have none of its own; empty elsewhere. An item has `width` values. */
  gather<T extends Numbers>(values: T, communicator: Communicator, width = 1): T {
    this.#expect(values, width * this.range(communicator.rank).size);
    const parts = communicator.gatherBytes(bytesOf(values));
    const all = numbersLike(values, communicator.isMaster ? width * this.totalSize : 0);
    parts.forEach((part, rank) => bytesOf(all).set(part, this.offsets[rank] * width * all.BYTES_PER_ELEMENT));
    return all;
  }

  /** This rank's range of the master's values. The other ranks pass an empty array of the same kind. */
  scatter<T extends Numbers>(all: T, communicator: Communicator, width = 1): T {
    if (communicator.isMaster) this.#expect(all, width * this.totalSize);
    const parts = [...this].map(({ start, size }) => bytesOf(all.subarray(width * start, width * (start + size))));
    const own = numbersLike(all, width * this.range(communicator.rank).size);
    bytesOf(own).set(communicator.scatterBytes(parts));
    return own;
  }

  #expect({ length }: Numbers, expected: number): void {
    if (length !== expected) fail(`A list of ${length} values was given where the index has ${expected}.`);
  }
}
