import type { CompactList } from "@spume/mesh";

/** Labels or scalars. */
export type Numbers = Float64Array | Int32Array;

/** The elements at some indices, each of `width` numbers: in a new array, or at the start of `room`. */
export function gather<T extends Numbers>(from: T, indices: Int32Array, width = 1, room?: T): T {
  const length = indices.length * width;
  const to =
    room?.subarray(0, length) ?? (from instanceof Int32Array ? new Int32Array(length) : new Float64Array(length));
  for (let i = 0, at = 0; i < indices.length; i++) {
    for (let source = indices[i] * width, end = source + width; source < end;) to[at++] = from[source++];
  }
  return to as T;
}

/** Puts element `i` of `from` at `indices[i]`, unless that is negative. With a `stride` of 0, one element fills all. */
export function scatter(from: Numbers, indices: Int32Array, to: Numbers, width = 1, stride = width): void {
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] < 0) continue;
    for (let part = 0; part < width; part++) to[indices[i] * width + part] = from[i * stride + part];
  }
}

/** 0, 1, ... up to `size` - 1. */
export function identity(size: number): Int32Array {
  const labels = new Int32Array(size);
  for (let i = 0; i < size; i++) labels[i] = i;
  return labels;
}

/** Turns the sizes in `offsets[1]` onwards into offsets, and returns their sum. */
export function accumulate(offsets: Int32Array): number {
  for (let i = 1; i < offsets.length; i++) offsets[i] += offsets[i - 1];
  return offsets[offsets.length - 1];
}

/** For each key below `count`, the indices that have it, ascending. */
export function groupByKey(keys: Int32Array, count: number): CompactList {
  const offsets = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) offsets[keys[i] + 1]++;
  const values = new Int32Array(accumulate(offsets));
  const next = offsets.slice();
  for (let i = 0; i < keys.length; i++) values[next[keys[i]]++] = i;
  return { offsets, values };
}

/** One of the lists, as a view. */
export function row({ offsets, values }: CompactList, index: number): Int32Array {
  return values.subarray(offsets[index], offsets[index + 1]);
}

/** 1 at each of the labels, and 0 elsewhere. Labels out of range are left out. */
export function marks(labels: Int32Array, size: number): Uint8Array {
  const marked = new Uint8Array(size);
  for (let i = 0; i < labels.length; i++) marked[labels[i]] = 1;
  return marked;
}

/** The positions in `labels` of those that are marked. */
export function positionsMarked(labels: Int32Array, marked: Uint8Array): Int32Array {
  const positions = new Int32Array(labels.length);
  let count = 0;
  for (let i = 0; i < labels.length; i++) if (marked[labels[i]]) positions[count++] = i;
  return positions.slice(0, count);
}

/** A function that does the work on its first call, and then gives the same result. */
export function once<T>(work: () => T): () => T {
  let done: { readonly result: T } | undefined;
  return () => (done ??= { result: work() }).result;
}
