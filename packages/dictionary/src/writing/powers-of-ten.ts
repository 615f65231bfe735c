/** The index of 10^0 in the tables, which reach as far either way. */
export const powerOffset = 268;

interface Tables {
  /** The nearest doubles. */
  readonly powers: Float64Array;
  /** What each lacks of the true power. */
  readonly remainders: Float64Array;
}

let tables: Tables | undefined;

function remainderOf(power: number, exponent: number): number {
  // Scaled by a power of two to whole numbers of 110 bits or more.
  const shift = Math.max(0, 110 - Math.floor(Math.log2(power)));
  const [one, tens] = [1n << BigInt(shift), 10n ** BigInt(Math.abs(exponent))];
  const exact = exponent < 0 ? one / tens : one * tens;
  return Number(exact - BigInt(power * Number(one))) / Number(one);
}

function tabulate(): Tables {
  // Parsed from text, because that is correctly rounded and `10 ** n` is not.
  const powers = Float64Array.from({ length: 2 * powerOffset + 1 }, (_, index) => Number(`1e${index - powerOffset}`));
  return { powers, remainders: powers.map((power, index) => remainderOf(power, index - powerOffset)) };
}

/** Powers of ten to twice a double's precision. */
export function powersOfTen(): Tables {
  return (tables ??= tabulate());
}

/** The leading 26 bits, by Veltkamp's splitting. */
function leadingHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

/** Exactly what rounding takes from `a * b`, by Dekker's product. */
export function productError(a: number, b: number): number {
  const aHigh = leadingHalf(a);
  const bHigh = leadingHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
