import { SpumeError, type FoamWriter, type TokenStream } from "@spume/dictionary";
import { conversionOf, Dimensions, type Units } from "../dimensions/dimensions.js";
import { acceptUnit, type WrittenUnit } from "../dimensions/unit.js";
import type { Parts } from "../quantity.js";
import type { Shape } from "../shape.js";

/** Reads one value: a number, or components in brackets. */
export function readValue(tokens: TokenStream, shape: Shape): Float64Array {
  const { place, keyword } = tokens;
  const next = tokens.peek();
  const bracketed = next?.kind === "punctuation" && next.value === "(";
  if (shape.bare ? bracketed : next?.kind === "number") {
    const found = bracketed ? "a value in brackets" : "a single number";
    const fix = shape.bare ? "Give one number." : `Write it as (${shape.components.join(" ")}).`;
    tokens.fail("shape-mismatch", `"${keyword}" should be a ${shape.name}, but is ${found}.`, { fix, place });
  }
  const data = new Float64Array(shape.bare ? [tokens.scalar()] : tokens.tuple(shape.width));
  checkNumbers(tokens, shape, data);
  return data;
}

function firstNonFinite(data: Float64Array): number {
  for (let i = 0; i < data.length; i++) if (!Number.isFinite(data[i])) return i;
  return -1;
}

function firstNonLabel(data: Float64Array): number {
  for (let i = 0; i < data.length; i++) if ((data[i] | 0) !== data[i]) return i;
  return -1;
}

/** Values must be finite, and whole for an integer shape. */
export function checkNumbers(tokens: TokenStream, shape: Shape, data: Float64Array): void {
  const bad = shape.integer ? firstNonLabel(data) : firstNonFinite(data);
  if (bad < 0) return;
  const wanted = shape.integer ? "a whole number of 32 bits" : "a finite number";
  tokens.fail("bad-value", `"${tokens.keyword}" holds ${data[bad]}, which is not ${wanted}.`);
}

/** Gathers the units of an entry, which may stand in one of several places, and converts its numbers. */
export class EntryUnits {
  private written: WrittenUnit | undefined;

  constructor(private readonly tokens: TokenStream) {}

  /** Takes units if they come next. */
  accept(): void {
    const { tokens } = this;
    const unit = acceptUnit(tokens);
    if (unit && this.written) {
      const fix = "Keep one of them, before or after the value.";
      tokens.fail("bad-units", `"${tokens.keyword}" has units twice.`, { fix, place: unit.place });
    }
    this.written ??= unit;
  }

  /** Converts `data` to SI in place. Written units must agree with expected ones, which apply if none were written. */
  convert(shape: Shape, data: Float64Array, expected: Units | undefined): Dimensions {
    const { tokens, written } = this;
    const fallback = conversionOf(expected ?? Dimensions.none);
    const dimensions = written ? Dimensions.of(written.exponents) : fallback.dimensions;
    if (written && expected !== undefined && !dimensions.equals(fallback.dimensions)) {
      const [found, wanted] = [dimensions, fallback.dimensions];
      tokens.fail(
        "dimension-mismatch",
        `"${tokens.keyword}" has the dimensions [${written.text}] (${found.describe()}), but needs ${wanted.toString()} (${wanted.describe()}).`,
        {
          fix: `Check that it is the right quantity, then write ${wanted.toString()} or leave the dimensions out.`,
          place: written.place,
        },
      );
    }
    const { factor } = written ?? fallback;
    if (factor !== 1) {
      for (let i = 0; i < data.length; i++) data[i] *= factor;
      checkNumbers(tokens, shape, data);
    }
    return dimensions;
  }
}

/** The numbers of an integer shape, which must be whole. */
export function labelsOf({ name, shape }: Parts, data: Float64Array): Int32Array {
  const bad = firstNonLabel(data);
  if (bad < 0) return new Int32Array(data);
  const message = `Cannot write ${name} as ${shape.name}: ${data[bad]} is not a whole number of 32 bits.`;
  throw new SpumeError({ code: "bad-value", message, fix: "Round the values, or keep them in a scalar field." });
}

/** Writes one value of a quantity. */
export function writeValue(out: FoamWriter, quantity: Parts, data: Float64Array): void {
  const { shape } = quantity;
  const components = [...(shape.integer ? labelsOf(quantity, data) : data)];
  out.value(shape.bare ? components[0] : components);
}
