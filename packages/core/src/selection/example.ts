import type { Selectable } from "./declaration.js";
import type { ExampleHint, Param, Params } from "./param.js";

/** A valid value for a parameter, as dictionary text. */
export function exampleValue({ example, kind }: Param, hint: ExampleHint): string {
  return typeof example === "function" ? example(hint) : (example ?? `<${kind}>`);
}

/** An entry for each required parameter. */
export function exampleEntries(params: Params, hint: ExampleHint): string[] {
  return Object.entries(params)
    .filter(([, param]) => param.required)
    .map(([keyword, param]) => {
      const value = exampleValue(param, hint);
      return `${keyword} ${value}${value.startsWith("{") ? "" : ";"}`;
    });
}

/**
 * Text that selects a model, to paste into a case: entries, or words for a family of schemes. `width` is the number of
 * components of the field that it is for.
 */
export function exampleOf({ family, declaration }: Selectable, { width = 1 }: Partial<ExampleHint> = {}): string {
  const { typeName, params, tables, example } = declaration;
  const hint = { width };
  if (tables.includes("stream") && !tables.includes("dictionary")) {
    const required = Object.values(params).filter((param) => param.required);
    return [typeName, example || required.map((param) => exampleValue(param, hint))].flat().join(" ");
  }
  const given = example.split("\n").flatMap((line) => line.trim() || []);
  const others = Object.entries(params).filter(([keyword]) => !new RegExp(`(^|[;\\s])${keyword}\\s`).test(example));
  return [`${family.keyword} ${typeName};`, ...given, ...exampleEntries(Object.fromEntries(others), hint)].join("\n");
}
