// The WebAssembly of assembly/, which reads a long text list a window at a time.
import { kernelText } from "./list-kernel-text.js";
import { powerHeads, powerTails } from "./numbers.js";

type Address = "windowLength" | "input" | "output" | "offsets" | "powerHeads" | "powerTails" | "reached";

interface Exports extends Record<Address, { value: number }> {
  memory: { buffer: ArrayBuffer };
  scanScalars(from: number, width: number, bare: boolean): number;
  scanLabels(from: number): number;
  scanLabelLists(from: number, size: number): number;
}

/** Each run starts at an offset in the window, and gives views that last until the next. */
export class ListKernel {
  readonly #exports: Exports;
  readonly #buffer: ArrayBuffer;
  readonly #window: Uint8Array;

  constructor() {
    const text = atob(kernelText);
    const code = new Uint8Array(text.length);
    for (let at = 0; at < code.length; at++) code[at] = text.charCodeAt(at);
    const exports = new WebAssembly.Instance(new WebAssembly.Module(code)).exports as unknown as Exports;
    this.#exports = exports;
    this.#buffer = exports.memory.buffer;
    this.#window = new Uint8Array(this.#buffer, exports.input.value, exports.windowLength.value + 1);
  }

  /** Where the last run ended. */
  get reached(): number {
    return this.#exports.reached.value;
  }

  /** Puts text in the window. `fill` says how much it had. */
  load(fill: (window: Uint8Array) => number): Uint8Array {
    const length = fill(this.#window.subarray(0, -1));
    this.#window[length] = 0;
    return this.#window.subarray(0, length);
  }

  scalars(from: number, width: number, bare: boolean): Float64Array {
    const exports = this.#exports;
    new Float64Array(this.#buffer, exports.powerHeads.value).set(powerHeads);
    new Float64Array(this.#buffer, exports.powerTails.value).set(powerTails);
    return new Float64Array(this.#buffer, exports.output.value, exports.scanScalars(from, width, bare));
  }

  labels(from: number): Int32Array {
    return new Int32Array(this.#buffer, this.#exports.output.value, this.#exports.scanLabels(from));
  }

  /** The end of each list counts on from `size`. */
  labelLists(from: number, size: number): { ends: Int32Array; labels: Int32Array } {
    const exports = this.#exports;
    const ends = new Int32Array(this.#buffer, exports.offsets.value, exports.scanLabelLists(from, size));
    return { ends, labels: new Int32Array(this.#buffer, exports.output.value, (ends.at(-1) ?? size) - size) };
  }
}

let loaded: { kernel?: ListKernel } | undefined;

/** Undefined if a page's policy or a limit on memory forbids it. The general reader gives the same numbers. */
export function listKernel(): ListKernel | undefined {
  try {
    loaded ??= { kernel: new ListKernel() };
  } catch {
    loaded = {};
  }
  return loaded.kernel;
}
