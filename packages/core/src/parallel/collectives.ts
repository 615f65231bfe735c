import type { Communicator } from "./communicator.js";

/** How `allReduce` combines the ranks' values. */
export type Reduction = "sum" | "min" | "max";

/** Each is commutative to the last bit, so both ranks of a pair get the same result. */
const combiners: Record<Reduction, (own: Float64Array, far: Float64Array) => void> = {
  sum(own, far) {
    for (let at = 0; at < own.length; at++) own[at] += far[at];
  },
  min(own, far) {
    for (let at = 0; at < own.length; at++) own[at] = Math.min(own[at], far[at]);
  },
  max(own, far) {
    for (let at = 0; at < own.length; at++) own[at] = Math.max(own[at], far[at]);
  },
};

interface Scratch {
  readonly own: Float64Array;
  readonly far: Float64Array;
  readonly ownBytes: Uint8Array;
  readonly farBytes: Uint8Array;
}

function scratchOf(length: number): Scratch {
  const [own, far] = [new Float64Array(length), new Float64Array(length)];
  return { own, far, ownBytes: new Uint8Array(own.buffer), farBytes: new Uint8Array(far.buffer) };
}

/** Linear solvers reduce a few numbers several times an iteration, which must not allocate. */
const shortScratch = Array.from({ length: 10 }, (_, length) => scratchOf(length));

/** Recursive doubling. Ranks past the largest power of two hand their values to a partner, and get the result back. */
export function reduceInPairs(ranks: Communicator, tag: number, values: Float64Array, reduction: Reduction): void {
  const { rank, size } = ranks;
  const { own, far, ownBytes, farBytes } = shortScratch[values.length] ?? scratchOf(values.length);
  const combine = combiners[reduction];
  const paired = 1 << (31 - Math.clz32(size));
  own.set(values);
  if (rank >= paired) {
    ranks.send(rank - paired, tag, ownBytes);
    ranks.receiveInto(rank - paired, tag, ownBytes);
    return values.set(own);
  }
  const hasExtra = rank + paired < size;
  if (hasExtra) {
    ranks.receiveInto(rank + paired, tag, farBytes);
    combine(own, far);
  }
  for (let bit = 1; bit < paired; bit <<= 1) {
    ranks.send(rank ^ bit, tag, ownBytes);
    ranks.receiveInto(rank ^ bit, tag, farBytes);
    combine(own, far);
  }
  if (hasExtra) ranks.send(rank + paired, tag, ownBytes);
  values.set(own);
}

/** A binomial tree: each rank hears from the one that lacks its highest bit. Only the master gives `bytes`. */
export function broadcastDownTree(ranks: Communicator, tag: number, given: Uint8Array | undefined): Uint8Array {
  const { rank, size } = ranks;
  const firstStep = 1 << (32 - Math.clz32(rank));
  const bytes = given ?? ranks.receive(rank - firstStep / 2, tag);
  for (let step = firstStep; rank + step < size; step <<= 1) ranks.send(rank + step, tag, bytes);
  return bytes;
}
