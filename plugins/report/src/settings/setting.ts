import type { Model } from "@spume/core";
import { Dictionary, type Entry } from "@spume/dictionary";
import { Dimensioned, Field } from "@spume/fields";

export interface Setting {
  readonly keyword: string;
  readonly value: string;
  readonly isDefault?: boolean;
}

/** A model that an entry of a file selects or names. */
export interface Choice {
  readonly entry: string;
  readonly model: string;
  readonly family?: string;
  readonly description?: string;
  readonly settings: readonly Setting[];
}

/** The choices of each file. */
export type Choices = ReadonlyMap<string, readonly Choice[]>;

const longest = 200;
const mostItems = 60;

export const shortened = (text: string): string => (text.length > longest ? `${text.slice(0, longest)}…` : text);
export const isModel = (value: unknown): value is Model =>
  typeof value === "object" && value !== null && "declaration" in value && "params" in value;

/** An entry's value as it is written, but for long lists. */
export function entryText(entry: Entry): string {
  const tokens = entry.tokens();
  for (let at = 0, token; (token = tokens.peek(at)); at++) {
    if (token.kind === "packed") return `${token.value.count} values`;
    if (at > 10 * mostItems) return "a long list";
  }
  return shortened(entry.toString().replace(/\s+/g, " "));
}

function fieldText({ data, shape, size }: Field): string {
  const first = [...data.subarray(0, shape.width)];
  const isUniform = size > 0 && data.every((value, at) => value === first[at % shape.width]);
  return isUniform ? `uniform ${valueText(shape.bare ? first[0] : first)}` : `${size} values`;
}

/** A parameter's value, much as a dictionary would have it. */
export function valueText(value: unknown, depth = 0): string {
  if (typeof value !== "object" || value === null) return value === "" ? '""' : String(value);
  if (depth > 4) return "…";
  if (value instanceof Field) return fieldText(value as Field);
  if (value instanceof Dimensioned) return valueText(value.value);
  if (value instanceof Dictionary) return `{ ${value.keys().join(" ")} }`;
  if (value instanceof Map) return valueText(Object.fromEntries(value), depth);
  if (ArrayBuffer.isView(value)) return `${(value as Float64Array).length} values`;
  if (Array.isArray(value))
    return `(${value
      .slice(0, longest)
      .map((item) => valueText(item, depth + 1))
      .join(" ")})`;
  if (isModel(value)) return value.typeName;
  if ("text" in value) return String(value.text);
  const members = Object.entries(value).filter(([, member]) => member !== undefined && typeof member !== "function");
  return `{ ${members.map(([keyword, member]) => `${keyword} ${valueText(member, depth + 1)};`).join(" ")} }`;
}
