import assert from "node:assert/strict";
import { SpumeError } from "@spume/dictionary";

type Numbers = ArrayLike<number> | { readonly data: ArrayLike<number> };

const numbersOf = (values: Numbers | number): number[] =>
  typeof values === "number" ? [values] : Array.from("data" in values ? values.data : values);

/**
 * Throws unless numbers, arrays or fields are finite and agree, to `tolerance` times the largest expected magnitude (or
 * times 1, if that is larger). One expected number stands for every element. `what` starts the message.
 */
export function assertClose(
  actual: Numbers | number,
  expected: Numbers | number,
  what = "The result",
  tolerance = 1e-10,
): void {
  const found = numbersOf(actual);
  const wanted = typeof expected === "number" ? found.map(() => expected) : numbersOf(expected);
  assert.ok(found.length === wanted.length, `${what} has ${found.length} numbers, but should have ${wanted.length}.`);
  const scale = wanted.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 1);
  const at = found.findIndex((value, index) => !(Math.abs(value - wanted[index]) <= tolerance * scale));
  assert.ok(at < 0, `${what} is ${found[at]} at index ${at}, but should be ${wanted[at]}.`);
}

/** The SpumeError with which `work` declines, if it does. Any other error is a fault, and passes through. */
export function refusalOf(work: () => unknown): SpumeError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof SpumeError) return error;
    throw error;
  }
}
