import { SpumeError } from "@spume/core";
import { instantiateKernels, type Address, type Kernels, type Memory } from "./kernels.js";

const pageBytes = 65_536;
const cacheLineBytes = 64;
/** All that 32-bit addresses reach, less a page so that the end of a block is an address too. */
const maximumPages = 65_535;
export const capacity = maximumPages * pageBytes;
const sparePages = 64;
/** Small enough to stay in the first-level cache. */
const stagingFloats = 2048;
const gibibytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GiB`;

/** Refuses a system whose solution would take more than a WebAssembly memory holds. */
export function checkCapacity(bytes: number): void {
  if (bytes <= capacity) return;
  throw new SpumeError({
    code: "system-too-large",
    message: `The linear system needs ${gibibytes(bytes)}, but a rank's WebAssembly memory holds ${gibibytes(capacity)}.`,
    fix: `Run the case on at least ${Math.ceil(bytes / capacity)} times as many ranks, with --np.`,
  });
}

interface Block {
  start: Address;
  end: Address;
}

/**
 * A WebAssembly memory and the kernels that work in it. The memory is a shared one only because growing any other kind
 * detaches its views, and one detached buffer makes V8 check every typed array in the process from then on.
 */
class Space {
  readonly kernels: Kernels;
  readonly memory: Memory;
  readonly staging: Float64Array;
  /** The memory has a new buffer each time that it grows. */
  readonly buffers = new WeakSet<ArrayBufferLike>();
  private gaps: Block[] = [];
  private top: Address = 0;

  constructor() {
    ({ kernels: this.kernels, memory: this.memory } = instantiateKernels(maximumPages));
    const { start } = this.allocate(stagingFloats * Float64Array.BYTES_PER_ELEMENT);
    this.staging = new Float64Array(this.memory.buffer, start, stagingFloats);
  }

  allocate(bytes: number): Block {
    // The spare line keeps vectors whose length is a power of two out of each other's cache sets.
    const length = (Math.ceil(bytes / cacheLineBytes) + 1) * cacheLineBytes;
    const gap = this.gaps.find(({ start, end }) => end - start >= length);
    const start = gap?.start ?? this.top;
    if (gap) {
      gap.start += length;
      this.kernels.fill(length, start, 0);
    } else {
      this.growTo(start + length);
    }
    return { start, end: start + length };
  }

  free(blocks: readonly Block[]): void {
    const sorted = [...this.gaps, ...blocks].filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start);
    this.gaps = [];
    for (const block of sorted) {
      const last = this.gaps.at(-1);
      if (last?.end === block.start) last.end = block.end;
      else this.gaps.push(block);
    }
  }

  private growTo(end: Address): void {
    checkCapacity(end);
    const { byteLength } = this.memory.buffer;
    // Growing is slow, and pages cost nothing until they are touched.
    const wanted = Math.min(Math.ceil(end / pageBytes) + sparePages, maximumPages);
    try {
      if (end > byteLength) this.memory.grow(wanted - byteLength / pageBytes);
    } catch (cause) {
      const message = `This machine refused the ${gibibytes(end)} of memory that the linear system needs.`;
      throw new SpumeError(
        { code: "out-of-memory", message, fix: "Free some memory, or use a smaller mesh." },
        { cause },
      );
    }
    this.buffers.add(this.memory.buffer);
    this.top = end;
  }
}

/** Arrays that the kernels can reach. They are freed all together: by `free`, or when the memory is collected. */
export class Heap {
  readonly kernels: Kernels;
  private readonly space: Space;
  private readonly blocks: Block[] = [];

  /** It has a memory of its own, unless it is to share `host`'s. */
  constructor(host?: Heap) {
    this.space = host?.space ?? new Space();
    this.kernels = this.space.kernels;
  }

  /** New zeros. Their `byteOffset` is their address. */
  floats(length: number): Float64Array {
    const address = this.allocate(length * Float64Array.BYTES_PER_ELEMENT);
    return new Float64Array(this.space.memory.buffer, address, length);
  }

  /** New zeros. Their `byteOffset` is their address. */
  integers(length: number): Uint32Array {
    const address = this.allocate(length * Uint32Array.BYTES_PER_ELEMENT);
    return new Uint32Array(this.space.memory.buffer, address, length);
  }

  /** Hands every array back to the memory, for other heaps to use. */
  free(): void {
    this.space.free(this.blocks.splice(0));
  }

  /** out[slots[i]] = values[i], at twice the speed of a loop in JavaScript. Slots below `split` go to `low` instead. */
  scatter(out: Float64Array, slots: Uint32Array, values: Float64Array, split = 0, low = out): void {
    this.inBatches(slots, values, (count, firstSlot, firstValue) =>
      this.kernels.scatter(count, firstSlot, firstValue, split, low.byteOffset, out.byteOffset),
    );
  }

  /** out[slots[i]] += values[i] */
  accumulate(out: Float64Array, slots: Uint32Array, values: Float64Array): void {
    this.inBatches(slots, values, (count, firstSlot, firstValue) =>
      this.kernels.accumulate(count, firstSlot, firstValue, out.byteOffset),
    );
  }

  /** Brings `values` within the kernels' reach, a batch at a time, unless they are there already. */
  private inBatches(
    slots: Uint32Array,
    values: Float64Array,
    use: (count: number, firstSlot: Address, firstValue: Address) => void,
  ): void {
    const { staging, buffers } = this.space;
    if (buffers.has(values.buffer)) return use(slots.length, slots.byteOffset, values.byteOffset);
    for (let start = 0; start < slots.length; start += stagingFloats) {
      const count = Math.min(stagingFloats, slots.length - start);
      staging.set(values.subarray(start, start + count));
      use(count, slots.byteOffset + start * Uint32Array.BYTES_PER_ELEMENT, staging.byteOffset);
    }
  }

  private allocate(bytes: number): Address {
    const block = this.space.allocate(bytes);
    this.blocks.push(block);
    return block.start;
  }
}
