import { SpumeError } from "../diagnostics/diagnostic.js";

const greatestPrecision = 100;

/** Refuses a precision that cannot be formatted. */
export function checkPrecision(precision: number): void {
  if (Number.isInteger(precision) && precision >= 0 && precision <= greatestPrecision) return;
  throw new SpumeError({
    code: "bad-precision",
    message: `A precision must be a whole number from 0 to ${greatestPrecision}, not ${precision}.`,
    fix: "17 significant digits are enough to hold any number exactly.",
  });
}

/** Whether `size` is exactly half way between two multiples of 10^-places: size 2^(places+1) 5^places is odd. */
function isTie(size: number, places: number): boolean {
  const doubled = size * 2 ** (places + 1);
  return doubled % 2 === 1 && (places >= 0 || doubled % 5 ** -places === 0);
}

// JavaScript rounds the exact binary value, as C does, but takes a tie upwards where C takes it to the even digit.
function scientificParts(size: number, places: number): { digits: string; exponent: number } {
  const [mantissa, power] = size.toExponential(places).split("e");
  const exponent = Number(power);
  const digits = mantissa.replace(".", "");
  const last = Number(digits.at(-1));
  const roundedToOdd = last % 2 === 1 && isTie(size, places - exponent);
  return { digits: roundedToOdd ? digits.slice(0, -1) + (last - 1) : digits, exponent };
}

function withExponent(digits: string, exponent: number): string {
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

function scientific(size: number, places: number): string {
  const { digits, exponent } = scientificParts(size, places);
  return withExponent(digits, exponent);
}

function fixed(size: number, places: number): string {
  if (size >= 1e21) return BigInt(size).toString() + (places > 0 ? `.${"0".repeat(places)}` : "");
  const text = size.toFixed(places);
  const last = Number(text.at(-1));
  return last % 2 === 1 && isTie(size, places) ? text.slice(0, -1) + (last - 1) : text;
}

function general(size: number, precision: number): string {
  if (size === 0) return "0";
  const significant = Math.max(1, precision);
  const { digits: padded, exponent } = scientificParts(size, significant - 1);
  const digits = padded.replace(/0+$/, "");
  if (exponent < -4 || exponent >= significant) return withExponent(digits, exponent);
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  if (digits.length <= exponent + 1) return digits.padEnd(exponent + 1, "0");
  return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}

const styles = { general, fixed, scientific };

/** A number exactly as C's %g, %f or %e writes it. */
export function formatNumber(
  value: number,
  precision: number,
  style: "general" | "fixed" | "scientific" = "general",
): string {
  checkPrecision(precision);
  if (Number.isNaN(value)) return "nan";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  return sign + (Number.isFinite(value) ? styles[style](Math.abs(value), precision) : "inf");
}

/** The shortest text that reads back as the same double, with exponents written as C writes them. */
export function exactNumber(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 1e16) return String(value);
  if (size === 0 || !Number.isFinite(size)) return formatNumber(value, 1);
  const text = value.toExponential();
  const oneDigit = text.charCodeAt(text.length - 3) === 101;
  return oneDigit ? `${text.slice(0, -1)}0${text.slice(-1)}` : text;
}

/** A number as %g writes it, or exactly if there is no precision. */
export function scalarText(value: number, precision: number | undefined): string {
  return precision === undefined ? exactNumber(value) : formatNumber(value, precision);
}
