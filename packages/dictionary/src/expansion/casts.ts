import { SpumeError, type Place } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/spelling.js";
import type { Entry } from "../model/entry.js";
import type { Reader, TokenStream } from "../values/token-stream.js";
import { numberText, quote } from "../values/token-text.js";

const realText = (value: number): string => numberText(value).replace(/^-?\d+$/, "$&.0");
const signed = (text: string): string => (text.startsWith("-") ? `(${text})` : text);

function construct(type: string, width: number): Reader<string> {
  return (tokens) => `${type}(${tokens.tuple(width).map(realText).join(", ")})`;
}

/** Skips the name and dimensions that may come before a value. */
function dimensioned(reader: Reader<string>): Reader<string> {
  return (tokens: TokenStream) => {
    if (tokens.peek()?.kind === "word") tokens.next();
    if (tokens.accept("[")) {
      while (!tokens.accept("]")) {
        if (tokens.next().kind === "word")
          tokens.fail("unsupported", "A cast cannot convert units that are given by name.");
      }
    }
    return reader(tokens);
  };
}

const quantities: readonly [string, Reader<string>][] = [
  ["scalar", (tokens) => signed(realText(tokens.scalar()))],
  ["vector", construct("vector", 3)],
  ["tensor", construct("tensor", 9)],
  ["symmTensor", construct("symmTensor", 6)],
  ["sphericalTensor", construct("sphericalTensor", 1)],
];

const casts = new Map<string, Reader<string>>([
  ...quantities,
  ...quantities.map(
    ([type, reader]) => [`dimensioned${type[0].toUpperCase()}${type.slice(1)}`, dimensioned(reader)] as const,
  ),
  ["point", construct("vector", 3)],
  ["label", (tokens) => signed(String(tokens.label()))],
  ["bool", (tokens) => String(tokens.boolean())],
  ["Switch", (tokens) => String(tokens.boolean())],
  ["word", (tokens) => tokens.string()],
  ["string", (tokens) => quote(tokens.string())],
  ["fileName", (tokens) => quote(tokens.string())],
]);

/** An entry as an expression of a type: `(1 2 3)` as `vector(1, 2, 3)`. Any other C++ type gives code that is not evaluated. */
export function castValue(type: string, entry: Entry, place: Place, isCode: boolean): string {
  const reader = casts.get(type);
  if (reader) return entry.read(reader);
  if (isCode) return `${type}()`;
  const fix = didYouMean(type, casts.keys()) ?? `The casts are ${[...casts.keys()].join(", ")}.`;
  throw new SpumeError({ code: "bad-variable", message: `The cast "${type}" is unknown.`, fix, place });
}
