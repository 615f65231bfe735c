const twoTo32 = 2 ** 32;

/** Spreads each bit of a 32-bit number over all of them. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** A 53-bit key that depends on every bit of two whole numbers. */
export function combine(key: number, value: number): number {
  const first = scramble((key >>> 0) + 0x9e3779b9 + scramble((key / twoTo32) ^ 0x85ebca6b));
  const second = scramble((key / twoTo32) ^ scramble(first + scramble(value >>> 0) + Math.floor(value / twoTo32)));
  return (scramble(first + second) >>> 11) * twoTo32 + second;
}

export function combineText(key: number, text: string): number {
  return Buffer.from(text).reduce(combine, key);
}

/**
 * Random numbers that follow from a key alone. Each parcel has a key of its own, so what it draws depends neither on
 * the rank that holds it nor on the parcels before it.
 */
export class Random {
  /** Where the sequence has got to. */
  key: number;

  constructor(key = 0) {
    this.key = key;
  }

  /** The next number, spread evenly from `low` up to `high`. */
  uniform(low = 0, high = 1): number {
    this.key = combine(this.key, 1);
    return low + (high - low) * (this.key / 2 ** 53);
  }
}
