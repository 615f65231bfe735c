import type { AnyFamily, Model } from "@spume/core/selection";
import { Dictionary } from "@spume/dictionary";
import { Dimensioned, Field } from "@spume/fields";
import { valueText } from "./model-description.js";

function isModel(value: unknown): value is Model {
  return typeof value === "object" && value !== null && "declaration" in value && "params" in value;
}

function fieldText({ data, shape, size }: Field): string {
  const first = [...data.subarray(0, shape.width)];
  const isUniform = size > 0 && data.every((value, at) => value === first[at % shape.width]);
  return isUniform ? `uniform ${valueText(shape.bare ? first[0] : first)}` : `${size} values`;
}

function plainText(value: unknown): string {
  if (value instanceof Field) return fieldText(value as Field);
  if (value instanceof Dimensioned) return valueText(value.value);
  if (value instanceof Dictionary) return value.toString();
  if (Array.isArray(value)) return `(${value.map(plainText).join(" ")})`;
  if (isModel(value)) return value.typeName;
  if (typeof value !== "object" || value === null) return valueText(value);
  if (ArrayBuffer.isView(value)) return `${(value as Float64Array).length} values`;
  if ("text" in value) return String(value.text);
  const members = Object.entries(value).filter(([, member]) => member !== undefined && typeof member !== "function");
  return `{ ${members.map(([keyword, member]) => `${keyword} ${plainText(member)};`).join(" ")} }`;
}

/** Collects the models that a case selects, and prints them by file, each over its parameters. */
export class SelectionTree {
  readonly #entries = new Map<Model, string>();

  readonly add = (model: Model, entry: string): void => {
    if (model.place) this.#entries.set(model, entry);
  };

  lines(): string[] {
    const nested = new Set(
      [...this.#entries.keys()].flatMap((model) => Object.values(model.params).flat() as unknown[]),
    );
    const byFile = new Map<string, Set<string>>();
    for (const [model, entry] of this.#entries) {
      if (nested.has(model)) continue;
      const file = model.place?.file ?? "";
      // A default scheme or a pattern is selected once for each use, and shown once.
      byFile.set(file, (byFile.get(file) ?? new Set<string>()).add(this.#branch(entry, model, "  ").join("\n")));
    }
    return [...byFile].sort(([a], [b]) => a.localeCompare(b)).flatMap(([file, branches]) => [file, ...branches]);
  }

  #branch(label: string, model: Model, indent: string): string[] {
    const { family } = model.constructor as AnyFamily;
    const params = Object.entries(model.params).flatMap(([keyword, value]: [string, unknown]) => {
      if (value === undefined) return [];
      if (isModel(value)) return this.#branch(keyword, value, `${indent}  `);
      const isDefault = value === model.declaration.params[keyword].default;
      return `${indent}  ${keyword} = ${plainText(value)}${isDefault ? "  (default)" : ""}`;
    });
    return [`${indent}${label ? `${label}: ` : ""}${model.typeName}  [${family.name}]`, ...params];
  }
}
