import { formatNumber } from "@spume/dictionary";
import { powersOfTen } from "./text-reader.js";

/** Collects lines as pieces of bytes, since a large file would not fit in one string. */
export class TextWriter {
  readonly #chunks: Uint8Array[] = [];
  #pending = "";

  line(text: string): void {
    this.#pending += `${text}\n`;
    if (this.#pending.length > 1 << 16) this.chunks();
  }

  chunks(): Uint8Array[] {
    this.#chunks.push(Buffer.from(this.#pending));
    this.#pending = "";
    return this.#chunks;
  }
}

/** A point as three numbers with spaces between. With no `precision`, they have the digits that reading them needs. */
export function pointText(points: Float64Array, point: number, single: boolean, precision?: number): string {
  const x = numberText(points[3 * point], single, precision);
  const y = numberText(points[3 * point + 1], single, precision);
  return `${x} ${y} ${numberText(points[3 * point + 2], single, precision)}`;
}

function numberText(value: number, single: boolean, precision: number | undefined): string {
  if (precision !== undefined) return formatNumber(value, precision);
  for (let digits = 7; single && digits <= 9; digits++) {
    const short = rounded(value, digits);
    if (Math.fround(short) === Math.fround(value)) return String(short);
  }
  return String(value);
}

/** Arithmetic is exact within the powers of ten that a double holds, and much faster than text. */
function rounded(value: number, digits: number): number {
  const scale = powersOfTen[digits - 1 - Math.floor(Math.log10(Math.abs(value)))] as number | undefined;
  return scale ? Math.round(value * scale) / scale : Number(value.toPrecision(digits));
}
