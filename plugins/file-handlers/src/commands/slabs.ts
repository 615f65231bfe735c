import type { ReadOptions } from "@spume/dictionary";

/** Memory that the long lists of one file after another are read into, since fresh memory costs more than reading. */
export class Slabs {
  #slabs: ArrayBuffer[] = [];

  /** Takes back what earlier lenders gave out. */
  lender(): NonNullable<ReadOptions["allocate"]> {
    const free = this.#slabs.toSorted((a, b) => a.byteLength - b.byteLength);
    return (size) => {
      const at = free.findIndex((slab) => slab.byteLength >= size);
      // If none fits, the largest makes way for one that does.
      const [taken] = free.splice(at, 1);
      const slab = at < 0 ? new ArrayBuffer(size) : taken;
      this.#slabs = [...this.#slabs.filter((other) => other !== taken), slab];
      return slab;
    };
  }
}
