import { SpumeError } from "@spume/dictionary";

/** A run of indices. A LabelRange is one, and so is a mesh's patch. */
export interface Range {
  readonly start: number;
  readonly size: number;
}

const largestLabel = 2 ** 31 - 1;

/** Reports an index, size or value that its container cannot take. */
export function outOfRange(message: string): never {
  throw new SpumeError({ code: "out-of-range", message });
}

/** Returns the size if a list can have it. */
export function checkSize(size: number): number {
  if (Number.isInteger(size) && size >= 0 && size <= largestLabel) return size;
  return outOfRange(`A size is a whole number from 0 to ${largestLabel}, not ${size}.`);
}

/** Returns the index if a list of this size has it. */
export function checkIndex(index: number, size: number, name: string): number {
  if (Number.isInteger(index) && index >= 0 && index < size) return index;
  return outOfRange(`There is no index ${index} in ${name}, whose size is ${size}.`);
}

/** Checks that a run of indices lies within a list. */
export function checkRange(start: number, count: number, size: number, name: string): void {
  if (Number.isInteger(start) && Number.isInteger(count) && start >= 0 && count >= 0 && start + count <= size) return;
  outOfRange(`A range of ${count} from ${start} does not fit in ${name}, whose size is ${size}.`);
}
