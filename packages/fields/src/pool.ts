/** A pooled buffer. Its generation rises at each release, which is how a stale Field is noticed. */
export interface Block {
  /** All of it. */
  readonly array: Float64Array;
  /** The part that was last lent. */
  view: Float64Array;
  generation: number;
  idle: boolean;
  /** Undefined while idle, and for good once kept. */
  scope: Block[] | undefined;
}

const blocks = new WeakMap<ArrayBufferLike, Block>();
const idleByLength = new Map<number, Block[]>();
const idleLarge: Block[] = [];
const scopes: Block[][] = [];

// Counts of values. Lengths that never recur (a growing cloud) must not pile up, so idle is bounded by peak use.
let idleValues = 0;
let lentValues = 0;
let peakValues = 0;
const idleToPeak = 4;
const smallPool = 1 << 17;
// A large buffer serves any length from half its own, since a mesh has many sizes of field that are nearly alike. Its
// headroom costs nothing until it is touched.
const largeLength = 1 << 12;
const headroom = 1.25;

/** The pooled buffer that an array lies in, if any. */
export function blockOf(data: Float64Array): Block | undefined {
  return blocks.get(data.buffer);
}

/** Leaves a lent buffer to the garbage collector. */
export function detach(block: Block): void {
  if (block.scope === undefined) return;
  block.scope = undefined;
  lentValues -= block.array.length;
  blocks.delete(block.array.buffer);
}

function clear(): void {
  idleByLength.clear();
  idleLarge.length = 0;
  idleValues = 0;
  peakValues = lentValues;
}

/** Of those that fit, the one released last, which is the likeliest to be in the processor's cache. */
function takeLarge(length: number): Block | undefined {
  for (let at = idleLarge.length - 1; at >= 0; at--) {
    const capacity = idleLarge[at].array.length;
    if (capacity >= length && capacity <= 2 * length) return idleLarge.splice(at, 1)[0];
  }
  return undefined;
}

function take(length: number): Float64Array {
  const scope = scopes.at(-1);
  if (scope === undefined) return new Float64Array(length);
  const isLarge = length >= largeLength;
  let block = isLarge ? takeLarge(length) : idleByLength.get(length)?.pop();
  if (block) {
    idleValues -= block.array.length;
  } else {
    if (idleValues > idleToPeak * peakValues + smallPool) clear();
    const array = new Float64Array(isLarge ? Math.ceil(headroom * length) : length);
    block = { array, view: array, generation: 0, idle: false, scope };
    blocks.set(array.buffer, block);
  }
  if (block.view.length !== length) block.view = block.array.subarray(0, length);
  block.idle = false;
  block.scope = scope;
  scope.push(block);
  lentValues += block.array.length;
  peakValues = Math.max(peakValues, lentValues);
  return block.view;
}

function release(block: Block): void {
  const { length } = block.array;
  block.generation++;
  block.idle = true;
  block.scope = undefined;
  lentValues -= length;
  idleValues += length;
  const idle = length >= largeLength ? idleLarge : idleByLength.get(length);
  if (idle) idle.push(block);
  else idleByLength.set(length, [block]);
}

/** Closes a scope, and any that were left open inside it. */
function close(scope: Block[]): void {
  const depth = scopes.lastIndexOf(scope);
  if (depth < 0) return;
  for (const closing of scopes.splice(depth)) {
    for (const block of closing) if (block.scope === closing) release(block);
  }
}

const arrayOf = (value: unknown): unknown =>
  typeof value === "object" && value !== null && "data" in value ? value.data : value;

function handOutward(result: unknown, scope: Block[]): void {
  const data = arrayOf(result);
  if (typeof data !== "object" || data === null) return;
  if (ArrayBuffer.isView(data)) return moveOutward(data, scope);
  if (Array.isArray(data)) return;
  for (const part of Object.values(data)) moveOutward(arrayOf(part), scope);
}

function moveOutward(data: unknown, scope: Block[]): void {
  const block = data instanceof Float64Array ? blockOf(data) : undefined;
  const depth = scopes.lastIndexOf(scope);
  if (!block?.scope || depth < 0 || scopes.lastIndexOf(block.scope) < depth) return;
  if (depth === 0) return detach(block);
  block.scope = scopes[depth - 1];
  block.scope.push(block);
}

/** Buffers for temporaries. Inside a scope results are borrowed until it closes; outside any they are ordinary arrays. */
export const pool = {
  /**
   * Runs synchronous work in a scope. A returned Field or Float64Array moves to the enclosing scope, and so do those
   * that are the properties of a returned object, such as an equation.
   */
  scope<T>(work: () => T): T {
    const scope: Block[] = [];
    scopes.push(scope);
    try {
      const result = work();
      handOutward(result, scope);
      return result;
    } finally {
      close(scope);
    }
  },

  /** Opens a scope, as a generator must, and returns the function that closes it. Call that in a `finally`. */
  open(): () => void {
    const scope: Block[] = [];
    scopes.push(scope);
    return () => close(scope);
  },

  /** A buffer of undefined contents. */
  take,

  /** A buffer of zeros. */
  zeros(length: number): Float64Array {
    return scopes.length === 0 ? new Float64Array(length) : take(length).fill(0);
  },

  /** Drops the idle buffers. */
  clear,
};
