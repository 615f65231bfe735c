import type { TokenStream } from "@spume/dictionary";
import { Field, type Units } from "@spume/fields";
import type { ValueLocation } from "../runtime/recovery.js";
import type { Runtime } from "../runtime/runtime.js";
import type { FieldType } from "./field-type.js";

/** The length of the list that follows `nonuniform`, or undefined if the value has another form. */
function listLength(tokens: TokenStream): number | undefined {
  if (![0, 1].some((ahead) => tokens.peek(ahead)?.value === "nonuniform")) return undefined;
  let [depth, length] = [0, 0];
  for (let ahead = 0, token = tokens.peek(); token; token = tokens.peek(++ahead)) {
    if (depth === 0 && token.kind === "packed") return token.value.count;
    if (depth === 0 && token.kind === "number") return Math.max(Math.round(token.value), 0);
    if (token.value === ")" && --depth === 0) break;
    if (depth === 1 && token.value !== ")") length++;
    if (token.value === "(") depth++;
  }
  return length;
}

/** Reads a value for each element of a part of the mesh. On a stand-in mesh, a list must still suit the real one. */
export function readOnMesh(
  { recovery }: Runtime,
  part: ValueLocation,
  type: FieldType,
  tokens: TokenStream,
  like: { readonly size: number; readonly dimensions?: Units; readonly name?: string },
): Field {
  const written = recovery && listLength(tokens);
  const size = written === undefined ? like.size : (recovery?.realSize(part) ?? written);
  const values = type.readValues(tokens, { ...like, size });
  if (size === like.size) return values;
  const fitted = Field.zeros(type.shape, like.size, like);
  if (size > 0) fitted.data.forEach((_, at) => (fitted.data[at] = values.data[at % values.data.length]));
  return fitted;
}
