const widestPower = 268;

function remainderOf(power: number, exponent: number): number {
  // Scaled by a power of two to whole numbers of 110 bits or more.
  const shift = Math.max(0, 110 - Math.floor(Math.log2(power)));
  const [one, tens] = [1n << BigInt(shift), 10n ** BigInt(Math.abs(exponent))];
  const exact = exponent < 0 ? one / tens : one * tens;
  return Number(exact - BigInt(power * Number(one))) / Number(one);
}

/** Fills in the powers of ten from -widestPower: the nearest doubles, and what each lacks of the true power. */
export function tabulatePowersOfTen(heads: Float64Array, tails: Float64Array): void {
  for (let index = 0; index <= 2 * widestPower; index++) {
    // Parsed from text, because that is correctly rounded and `10 ** n` is not.
    heads[index] = Number(`1e${index - widestPower}`);
    tails[index] = remainderOf(heads[index], index - widestPower);
  }
}
