import { outOfRange } from "./bounds.js";

/** Operations on one 32-bit word. */
export const BitOps = {
  /** The number of bits that are set. */
  count: (word: number): number => {
    // Sums of 2, 4 and 8 bits side by side; the product adds the four bytes.
    const pairs = word - ((word >>> 1) & 0x55555555);
    const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
    return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  },

  /** The position of the lowest bit that is set, or -1. */
  lowest: (word: number): number => {
    return 31 - Math.clz32(word & -word);
  },

  /** The position of the highest bit that is set, or -1. */
  highest: (word: number): number => {
    return 31 - Math.clz32(word);
  },

  /** A word with its lowest `bits` bits set, for 0 to 32. */
  mask: (bits: number): number => {
    return bits === 0 ? 0 : 0xffffffff >>> (32 - bits);
  },

  /** A word with as many whole copies of a `width`-bit value as fit. */
  repeat: (value: number, width: number): number => {
    if (!Number.isInteger(width) || width < 1 || width > 32) outOfRange(`A width is 1 to 32 bits, not ${width}.`);
    if (value >>> 0 !== value || value > BitOps.mask(width)) outOfRange(`${value} does not fit in ${width} bits.`);
    let word = 0;
    for (let shift = 0; shift + width <= 32; shift += width) word |= value << shift;
    return word >>> 0;
  },

  /** The 32 bits as text, highest first. */
  print: (word: number, off = "0", on = "1"): string => {
    return Array.from({ length: 32 }, (_, i) => ((word >>> (31 - i)) & 1 ? on : off)).join("");
  },
};
