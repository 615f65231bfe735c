// Hands a long text list, a window at a time, to the WebAssembly of assembly/scalar-list.ts.
import { powerHeads, powerTails } from "./numbers.js";
import { kernelText } from "./scalar-list-kernel.js";

/** Where reading has got to, in the file and in the array. */
export interface Cursor {
  at: number;
  size: number;
}

type Kernel = Record<
  "windowLength" | "input" | "output" | "powerHeads" | "powerTails" | "consumed",
  { value: number }
> & {
  memory: { buffer: ArrayBuffer };
  scan(width: number, bare: boolean, room: number): number;
};

let loaded: { kernel: Kernel | undefined } | undefined;

function loadKernel(): Kernel | undefined {
  try {
    const code = Uint8Array.from(atob(kernelText), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(code)).exports as unknown as Kernel;
  } catch {
    // A page's policy or a limit on memory may forbid it. The general reader gives the same numbers, more slowly.
    return undefined;
  }
}

/** Reads whole elements into `data` for as long as they are plainly written and there is room. */
export function scanScalarRun(
  bytes: Uint8Array,
  width: number,
  bare: boolean,
  data: Float64Array,
  cursor: Cursor,
): void {
  const { kernel } = (loaded ??= { kernel: loadKernel() });
  if (!kernel) return;
  const { buffer } = kernel.memory;
  const input = new Uint8Array(buffer, kernel.input.value);
  const output = new Float64Array(buffer, kernel.output.value);
  new Float64Array(buffer, kernel.powerHeads.value).set(powerHeads);
  new Float64Array(buffer, kernel.powerTails.value).set(powerTails);

  // Windows start small, so that little is copied in vain if the run ends at once.
  const longest = kernel.windowLength.value;
  for (let length = 2048; ; length = Math.min(2 * length, longest)) {
    const text = bytes.subarray(cursor.at, cursor.at + length);
    input.set(text);
    input[text.length] = 0;
    const count = kernel.scan(width, bare, Math.min(data.length - cursor.size, longest / 2));
    data.set(output.subarray(0, count), cursor.size);
    cursor.size += count;
    cursor.at += kernel.consumed.value;
    if (kernel.consumed.value < length / 2) return;
  }
}
