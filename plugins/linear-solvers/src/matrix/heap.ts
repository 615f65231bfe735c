import { SpumeError } from "@spume/core";
import { instantiateKernels, type Address, type Kernels, type Memory } from "./kernels.js";

const pageBytes = 65_536;
const cacheLineBytes = 64;
/** All that 32-bit addresses reach, less a page so that the end of a block is an address too. */
const maximumPages = 65_535;
/** Small enough to stay in the first-level cache. */
const stagingFloats = 2048;
const gibibytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GiB`;

/** Refuses a system whose solution would take more than a WebAssembly memory holds. */
export function checkCapacity(bytes: number): void {
  const capacity = maximumPages * pageBytes;
  if (bytes <= capacity) return;
  throw new SpumeError({
    code: "system-too-large",
    message: `The linear system needs ${gibibytes(bytes)}, but a rank's WebAssembly memory holds ${gibibytes(capacity)}.`,
    fix: `Run the case on at least ${Math.ceil(bytes / capacity)} times as many ranks, with --np.`,
  });
}

/**
 * A WebAssembly memory and the kernels that work in it. Blocks are freed all together, when the heap is collected.
 * The memory is a shared one only because growing any other kind detaches its views, and one detached buffer makes V8
 * check every typed array in the process from then on.
 */
export class Heap {
  readonly kernels: Kernels;
  private readonly memory: Memory;
  private readonly staging: Float64Array;
  private top: Address = 0;

  constructor() {
    ({ kernels: this.kernels, memory: this.memory } = instantiateKernels(maximumPages));
    this.staging = this.floats(stagingFloats);
  }

  /** New zeros. Their `byteOffset` is their address. */
  floats(length: number): Float64Array {
    const address = this.allocate(length * Float64Array.BYTES_PER_ELEMENT);
    return new Float64Array(this.memory.buffer, address, length);
  }

  /** New zeros. Their `byteOffset` is their address. */
  integers(length: number): Uint32Array {
    const address = this.allocate(length * Uint32Array.BYTES_PER_ELEMENT);
    return new Uint32Array(this.memory.buffer, address, length);
  }

  /**
   * out[slots[i]] = values[i], for `values` from outside the heap, at twice the speed of a loop in JavaScript.
   * Slots below `split` go to `low` instead.
   */
  scatter(out: Float64Array, slots: Uint32Array, values: Float64Array, split = 0, low = out): void {
    const { kernels, staging } = this;
    for (let start = 0; start < slots.length; start += stagingFloats) {
      const count = Math.min(stagingFloats, slots.length - start);
      staging.set(values.subarray(start, start + count));
      const firstSlot = slots.byteOffset + start * Uint32Array.BYTES_PER_ELEMENT;
      kernels.scatter(count, firstSlot, staging.byteOffset, split, low.byteOffset, out.byteOffset);
    }
  }

  private allocate(bytes: number): Address {
    const address = this.top;
    // The spare line keeps vectors whose length is a power of two out of each other's cache sets.
    const end = address + (Math.ceil(bytes / cacheLineBytes) + 1) * cacheLineBytes;
    checkCapacity(end);
    const pages = Math.ceil((end - this.memory.buffer.byteLength) / pageBytes);
    try {
      if (pages > 0) this.memory.grow(pages);
    } catch (cause) {
      const message = `This machine refused the ${gibibytes(end)} of memory that the linear system needs.`;
      throw new SpumeError(
        { code: "out-of-memory", message, fix: "Free some memory, or use a smaller mesh." },
        { cause },
      );
    }
    this.top = end;
    return address;
  }
}
