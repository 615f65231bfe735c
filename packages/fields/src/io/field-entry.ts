import { didYouMean, type Diagnostic, type FoamWriter, type TokenStream } from "@spume/dictionary";
import { repeat } from "../algebra/component-kernels.js";
import type { Units } from "../dimensions/dimensions.js";
import { Field } from "../field.js";
import { checkSize } from "../lists/bounds.js";
import type { Shape } from "../shape.js";
import { checkNumbers, EntryUnits, labelsOf, readValue, writeValue } from "./values.js";

interface ExpectedField<S extends string = string> {
  shape: Shape<S>;
  size: number;
  /** Written units are verified against these. Without them, written units give the field its dimensions. */
  dimensions?: Units;
  name?: string;
  /** Room for all the values, which spares a copy. */
  into?: Float64Array;
  /** Receives warnings. */
  report?: (diagnostic: Diagnostic) => void;
}

function readList(tokens: TokenStream, shape: Shape, size: number, data: Float64Array | undefined): Float64Array {
  const type = tokens.peek();
  const wanted = `List<${shape.name}>`;
  if (size > 0 && type?.kind === "word" && type.value.startsWith("List<") && type.value !== wanted) {
    tokens.fail("shape-mismatch", `"${tokens.keyword}" is a ${type.value}, but should be a ${wanted}.`, {
      fix: "Check the class in the file's header, and that these values belong to this field.",
      place: type.place,
    });
  }
  const isLabels = shape.integer && shape.bare;
  const given = isLabels
    ? tokens.labels({ size })
    : tokens.scalars({ width: shape.bare ? undefined : shape.width, size });
  (data ??= new Float64Array(given.length)).set(given);
  if (shape.integer && !isLabels) checkNumbers(tokens, shape, data);
  return data;
}

/** Reads the word that gives the form, and says whether that is uniform. Like v1912, it takes a value alone as uniform. */
function readForm(tokens: TokenStream, shape: Shape, report: ExpectedField["report"]): boolean {
  if (tokens.accept("uniform")) return true;
  if (tokens.accept("nonuniform")) return false;
  const { keyword, place } = tokens;
  const found = tokens.peek();
  const message = `The field "${keyword}" should start with "uniform" or "nonuniform".`;
  if (shape.bare ? found?.kind === "number" && tokens.peek(1)?.value !== "(" : found?.value === "(") {
    report?.({ severity: "warning", code: "missing-uniform", message, fix: 'Put "uniform" before the value.', place });
    return true;
  }
  const spelling = found?.kind === "word" ? didYouMean(found.value, ["uniform", "nonuniform"]) : undefined;
  const example = shape.bare ? "0" : `(${shape.components.map(() => 0).join(" ")})`;
  return tokens.fail("bad-field", message, {
    fix: spelling ?? `Write, for example: ${keyword} uniform ${example};`,
    place,
  });
}

/** Reads `uniform v` or `nonuniform List<x> ...`, with units before or after the values. The field owns its data. */
export function readField<S extends string>(tokens: TokenStream, like: ExpectedField<S>): Field<S> {
  const { shape } = like;
  const size = checkSize(like.size);
  const written = new EntryUnits(tokens);
  written.accept();
  const uniform = readForm(tokens, shape, like.report);
  written.accept();
  const values = uniform ? readValue(tokens, shape) : readList(tokens, shape, size, like.into);
  written.accept();
  const dimensions = written.convert(shape, values, like.dimensions);
  const data = uniform ? (like.into ?? new Float64Array(size * shape.width)) : values;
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
  const layout = shape.bare ? {} : { width: shape.width };
  if (shape.integer) out.labels(labelsOf(field, data), layout);
  else out.scalars(data, layout);
}
