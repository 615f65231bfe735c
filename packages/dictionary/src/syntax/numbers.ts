import { decodeText } from "../input/text.js";

const exactPowers = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

// Beyond this power of ten the small halves of the products below could underflow, or the large ones overflow.
const widestPower = 270;

/** Powers of ten from -widestPower, filled in as they are needed, each as the sum of a head and a tail. */
export const powerHeads = new Float64Array(2 * widestPower + 1);
export const powerTails = new Float64Array(2 * widestPower + 1);

/** Stores 10^power as the sum of two doubles, good to about 106 bits. */
function preparePower(power: number): void {
  const shift = power < 0 ? Math.ceil(-power * Math.log2(10)) + 110 : 0;
  const scaled = power < 0 ? (1n << BigInt(shift)) / 10n ** BigInt(-power) : 10n ** BigInt(power);
  const head = Number(scaled);
  const scale = Number(1n << BigInt(shift));
  powerHeads[power + widestPower] = head / scale;
  powerTails[power + widestPower] = Number(scaled - BigInt(head)) / scale;
}

/** The rounding error of `product = a * b`, exactly (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aSplit = 134217729 * a;
  const bSplit = 134217729 * b;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

// Doubles cross calls in this array, for as arguments each would be boxed on the heap.
const digitGroups = new Float64Array(2);

/** Rounds (leading * 10^extraDigits + extra) * 10^power, or returns false if it is too near a tie to be sure. */
function roundWide(extraDigits: number, power: number, out: Float64Array, index: number): boolean {
  if (extraDigits > 9 || power < -widestPower || power > widestPower) return false;
  if (powerHeads[power + widestPower] === 0) preparePower(power);
  const shifted = digitGroups[0] * exactPowers[extraDigits];
  const rest = productError(digitGroups[0], exactPowers[extraDigits], shifted) + digitGroups[1];
  const high = shifted + rest;
  const low = rest - (high - shifted);
  const head = powerHeads[power + widestPower];
  const product = high * head;
  const correction = productError(high, head, product) + (high * powerTails[power + widestPower] + low * head);
  const doubt = product * 1e-28;
  out[index] = product + (correction + doubt);
  return out[index] === product + (correction - doubt);
}

/** Reads a decimal number into `out[index]`, correctly rounded. Returns where it ends, or -1 if there is none. */
export function scanNumber(bytes: Uint8Array, start: number, out: Float64Array, index: number): number {
  let at = start;
  let byte = bytes[at];
  const negative = byte === 45;
  if (negative) byte = bytes[++at];

  // `leading` takes 15 significant digits, which a double holds exactly; `extra` takes the rest.
  let leading = 0;
  let extra = 0;
  let extraDigits = 0;
  let power = 0;
  const first = at;
  for (; byte >= 48 && byte <= 57; byte = bytes[++at]) {
    if (leading < 1e14) leading = leading * 10 + (byte - 48);
    else {
      extra = extra * 10 + (byte - 48);
      extraDigits++;
    }
  }
  if (byte === 46) {
    const point = at;
    for (byte = bytes[++at]; byte >= 48 && byte <= 57; byte = bytes[++at]) {
      if (leading < 1e14) leading = leading * 10 + (byte - 48);
      else {
        extra = extra * 10 + (byte - 48);
        extraDigits++;
      }
    }
    power = point + 1 - at;
    if (at === first + 1) return -1;
  } else if (at === first) return -1;

  if (byte === 101 || byte === 69) {
    byte = bytes[++at];
    const down = byte === 45;
    if (down || byte === 43) byte = bytes[++at];
    if (!(byte >= 48 && byte <= 57)) return -1;
    let exponent = 0;
    for (; byte >= 48 && byte <= 57; byte = bytes[++at]) if (exponent < 1e8) exponent = exponent * 10 + (byte - 48);
    power = down ? power - exponent : power + exponent;
  }

  if (extraDigits === 0 && power >= -22 && power <= 22) {
    // Both operands are exact, so the one operation rounds correctly (Clinger, 1990).
    const size = power < 0 ? leading / exactPowers[-power] : leading * exactPowers[power];
    out[index] = negative ? -size : size;
    return at;
  }
  digitGroups[0] = leading;
  digitGroups[1] = extra;
  if (!roundWide(extraDigits, power, out, index))
    out[index] = Number(decodeText(bytes, first, Math.min(at, first + 1e8)));
  if (negative) out[index] = -out[index];
  return at;
}
