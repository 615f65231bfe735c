import { parseValue, type Dictionary, type FoamWriter, type TokenStream } from "@spume/dictionary";
import { Dimensioned } from "../dimensioned.js";
import type { Units } from "../dimensions/dimensions.js";
import type { Shape } from "../shape.js";
import { EntryUnits, readValue, writeValue } from "./values.js";

/**
 * Reads `[name] [dimensions or units] value [units]`, converted to SI.
 * With `units`, written dimensions are verified; without, they are taken.
 */
export function readDimensioned<S extends string>(tokens: TokenStream, shape: Shape<S>, units?: Units): Dimensioned<S> {
  // A word on its own is a mistaken value, and is reported as that.
  const name = tokens.peek()?.kind === "word" && tokens.peek(1) ? tokens.word() : tokens.keyword;
  const written = new EntryUnits(tokens);
  written.accept();
  const data = readValue(tokens, shape);
  written.accept();
  const dimensions = written.convert(shape, data, units);
  return Dimensioned.of(shape, data, dimensions, name || undefined);
}

interface LookUpOptions {
  /** The dimensions to verify, and the units of a bare number and of the default. Without them the entry's are taken. */
  units?: Units;
  /** The value if there is no such entry. */
  default?: number | ArrayLike<number>;
  /** The result's name, if that is not to be the entry's. */
  name?: string;
}

/** A dictionary's entry as a dimensioned value. Excess tokens are an error, and so is no entry without a default. */
export function getDimensioned<S extends string>(
  dictionary: Dictionary,
  keyword: string,
  shape: Shape<S>,
  options: LookUpOptions = {},
): Dimensioned<S> {
  const { units, name } = options;
  if (options.default !== undefined && !dictionary.has(keyword)) {
    return Dimensioned.of(shape, options.default, units, name ?? keyword);
  }
  const entry = dictionary.entry(keyword);
  const value = entry.read((tokens) => readDimensioned(tokens, shape, units));
  return value.named(name ?? (value.name === entry.keyword ? keyword : value.name));
}

/** Writes `keyword [name] [dimensions] value;`. The name is left out if it is the keyword, or would not read back as a word. */
export function writeDimensioned(out: FoamWriter, value: Dimensioned, keyword: string = value.name): void {
  const { name, dimensions } = value;
  out.entry(keyword, () => {
    if (name !== keyword && /^[A-Za-z_][\w.:]*$/.test(name)) out.word(name);
    out.tokens(parseValue(dimensions.toString()));
    writeValue(out, value, value.data);
  });
}
