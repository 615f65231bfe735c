// Hands a long list, a window at a time, to the WebAssembly of assembly/list-text.ts.
import type { PackedValues } from "../values/token.js";
import { scalarText } from "./format-number.js";
import { kernelText } from "./list-text-kernel.js";
import { tabulatePowersOfTen } from "./powers-of-ten.js";

type Exports = Record<
  "windowLength" | "numbers" | "offsets" | "text" | "powerHeads" | "powerTails",
  { value: number }
> & {
  memory: { buffer: ArrayBuffer };
  putScalars(count: number, width: number, bare: boolean, precision: number): number;
  putLabels(count: number, width: number, bare: boolean): number;
  putLabelLists(count: number): number;
};

/** Some elements of a list as text, each on a line. The bytes last until the next run. */
export interface Run {
  readonly count: number;
  readonly text: Uint8Array;
}

const greatestPrecision = 17;

class Kernel {
  readonly #exports: Exports;
  readonly #bytes: Uint8Array;
  readonly #scalars: Float64Array;
  readonly #labels: Int32Array;
  readonly #offsets: Int32Array;
  #hasPowers = false;

  constructor() {
    const code = Uint8Array.from(atob(kernelText), (character) => character.charCodeAt(0));
    const putGeneralScalar = (at: number, value: number, precision: number): number => {
      const text = scalarText(value, precision || undefined);
      for (let index = 0; index < text.length; index++) this.#bytes[at + index] = text.charCodeAt(index);
      return at + text.length;
    };
    const instance = new WebAssembly.Instance(new WebAssembly.Module(code), { "list-text": { putGeneralScalar } });
    const { memory, numbers, offsets, windowLength } = (this.#exports = instance.exports as unknown as Exports);
    this.#bytes = new Uint8Array(memory.buffer);
    this.#scalars = new Float64Array(memory.buffer, numbers.value, windowLength.value);
    this.#labels = new Int32Array(memory.buffer, numbers.value, windowLength.value);
    this.#offsets = new Int32Array(memory.buffer, offsets.value, windowLength.value + 1);
  }

  tuples({ count: all, width, bare, data }: PackedValues, first: number, digits: number): Run | undefined {
    const count = Math.min(all - first, Math.floor(this.#labels.length / width));
    if (count === 0 || width === 0) return undefined;
    const numbers = data.subarray(first * width, (first + count) * width);
    if (numbers instanceof Int32Array) {
      this.#labels.set(numbers);
      return this.#run(count, this.#exports.putLabels(count, width, bare));
    }
    if (!this.#hasPowers) {
      const { memory, powerHeads, powerTails } = this.#exports;
      const [heads, tails] = [powerHeads, powerTails].map(({ value }) => new Float64Array(memory.buffer, value));
      tabulatePowersOfTen(heads, tails);
      this.#hasPowers = true;
    }
    this.#scalars.set(numbers);
    return this.#run(count, this.#exports.putScalars(count, width, bare, digits));
  }

  labelLists(offsets: Int32Array, values: Int32Array, first: number): Run | undefined {
    const room = this.#labels.length;
    let count = Math.min(offsets.length - 1 - first, room);
    while (offsets[first + count] - offsets[first] > room) count >>= 1;
    if (count === 0) return undefined;
    this.#offsets.set(offsets.subarray(first, first + count + 1));
    this.#labels.set(values.subarray(offsets[first], offsets[first + count]));
    return this.#run(count, this.#exports.putLabelLists(count));
  }

  #run(count: number, end: number): Run {
    return { count, text: this.#bytes.subarray(this.#exports.text.value, end) };
  }
}

let loaded: { kernel: Kernel | undefined } | undefined;

function loadKernel(): Kernel | undefined {
  try {
    return new Kernel();
  } catch {
    // A page's policy or a limit on memory may forbid it. The general writer gives the same text, more slowly.
    return undefined;
  }
}

/** As many elements from `first` on as fit in a window, or undefined if that one needs the general writer. */
export function formatRun(list: PackedValues, first: number, precision: number | undefined): Run | undefined {
  const { kernel } = (loaded ??= { kernel: loadKernel() });
  const { data, offsets } = list;
  if (offsets) return data instanceof Int32Array ? kernel?.labelLists(offsets, data, first) : undefined;
  const digits = precision === undefined ? 0 : Math.max(1, precision);
  return digits <= greatestPrecision || data instanceof Int32Array ? kernel?.tuples(list, first, digits) : undefined;
}
