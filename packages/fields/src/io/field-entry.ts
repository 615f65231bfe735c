import { didYouMean, type FoamWriter, type TokenStream } from "@spume/dictionary";
import { repeat } from "../algebra/component-kernels.js";
import type { Units } from "../dimensions/dimensions.js";
import { Field } from "../field.js";
import { checkSize } from "../lists/bounds.js";
import type { Shape } from "../shape.js";
import { checkNumbers, EntryUnits, labelsOf, readValue, writeValue } from "./values.js";

function readList(tokens: TokenStream, shape: Shape, size: number): Float64Array {
  if (shape.integer && shape.bare) return new Float64Array(tokens.labels({ size }));
  const data = tokens.scalars({ width: shape.bare ? undefined : shape.width, size }).slice();
  if (shape.integer) checkNumbers(tokens, shape, data);
  return data;
}

function failWithoutForm(tokens: TokenStream, shape: Shape): never {
  const found = tokens.peek();
  const spelling = found?.kind === "word" ? didYouMean(found.value, ["uniform", "nonuniform"]) : undefined;
  const example = shape.bare ? "0" : `(${shape.components.map(() => 0).join(" ")})`;
  return tokens.fail("bad-field", `The field "${tokens.keyword}" must start with "uniform" or "nonuniform".`, {
    fix: spelling ?? `Write, for example: ${tokens.keyword} uniform ${example};`,
    place: tokens.place,
  });
}

/** Reads `uniform v` or `nonuniform List<x> ...`, with units before or after the values. The field owns its data. */
export function readField<S extends string>(
  tokens: TokenStream,
  like: { shape: Shape<S>; size: number; dimensions?: Units; name?: string },
): Field<S> {
  const { shape } = like;
  const size = checkSize(like.size);
  const written = new EntryUnits(tokens);
  written.accept();
  const uniform = tokens.accept("uniform");
  if (!uniform && !tokens.accept("nonuniform")) failWithoutForm(tokens, shape);
  written.accept();
  const values = uniform ? readValue(tokens, shape) : readList(tokens, shape, size);
  written.accept();
  const dimensions = written.convert(shape, values, like.dimensions);
  const data = uniform ? new Float64Array(size * shape.width) : values;
  if (uniform) repeat(data, values);
  return new Field({ shape, data, dimensions, name: like.name ?? (tokens.keyword || undefined) });
}

function isUniform(data: Float64Array, width: number): boolean {
  for (let i = width; i < data.length; i++) if (data[i] !== data[i - width]) return false;
  return data.length > 0;
}

/** Writes the value part of an entry: `uniform v` if all values are equal, else `nonuniform List<x> ...`. */
export function writeField(out: FoamWriter, field: Field): void {
  const { shape, data } = field;
  if (isUniform(data, shape.width)) return writeValue(out.word("uniform"), field, data.subarray(0, shape.width));
  out.word("nonuniform").word(`List<${shape.name}>`);
  if (shape.integer) out.labels(labelsOf(field, data));
  else out.scalars(data, shape.bare ? {} : { width: shape.width });
}
