import { FieldType, type RuntimeContext } from "@spume/core";
import type { Dictionary, FoamWriter } from "@spume/dictionary";

/** What the class in a field's header says. */
export interface FieldClass {
  readonly location: "vol" | "surface" | "point";
  /** The type of its values, as in `List<vector>`. */
  readonly element: string;
  /** Known only for the types that a plugin has. */
  readonly shape: { readonly width: number; readonly integer: boolean } | undefined;
  /** The keyword of the values that are not on patches. */
  readonly internal: "internalField" | "value";
}

/** Undefined if the class is not that of a field on a mesh. */
export function fieldClassOf(className: string | undefined, context: RuntimeContext): FieldClass | undefined {
  const [, location, name, internalOnly] =
    /^(vol|surface|point)([A-Z][\w-]*)Field(::Internal|::DimensionedInternalField)?$/.exec(className ?? "") ?? [];
  if (!location) return undefined;
  const types = FieldType.table("word");
  const element = types(name, context) ? name : name[0].toLowerCase() + name.slice(1);
  return {
    location: location as FieldClass["location"],
    element,
    shape: types(element, context)?.traits.shape,
    internal: internalOnly ? "value" : "internalField",
  };
}

/** Writes a field's entries. Unless they are to be `exact`, its values get the writer's precision. */
export function writeEntries(out: FoamWriter, entries: Dictionary, exact: boolean): void {
  for (const entry of entries) {
    const { keyword, dictionary } = entry;
    const first = entry.tokens().peek()?.value;
    if (!entries.parent && /^(internal|boundary)Field$/.test(keyword)) out.blankLine();
    if (exact || entry.isPattern) out.copy(entry);
    else if (dictionary) out.dictionary(keyword, () => writeEntries(out, dictionary, exact));
    else if (first === "uniform" || first === "nonuniform") out.entry(keyword, () => out.tokens(entry.tokens()));
    else out.copy(entry);
  }
}
