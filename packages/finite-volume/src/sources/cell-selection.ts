import { defineFamily, param, type MeshContext } from "@spume/core";
import { SpumeError, type Dictionary } from "@spume/dictionary";

/** Picks the cells that a source acts in. */
export abstract class CellSelection extends defineFamily({
  name: "cellSelection",
  description: "Picks the cells that a source acts in.",
  keyword: "selectionMode",
  keywordAliases: [{ name: "select" }],
  // It is selected in the dictionary of its source.
  sharedDictionary: true,
})<MeshContext> {
  /** Like `New`, but an entry such as `cellZone rotor;` may stand without its `selectionMode`. */
  static in(dictionary: Dictionary, context: MeshContext): CellSelection {
    if (dictionary.has("selectionMode") || dictionary.has("select")) return CellSelection.New(dictionary, context);
    const table = CellSelection.table("dictionary");
    const names = table.names(context);
    const name = names.find((mode) => dictionary.has(mode));
    if (name !== undefined) return new (table.select({ name }, context))(dictionary, context);
    throw new SpumeError({
      code: "missing-keyword",
      message: `"${dictionary.path}" does not say which cells it acts in.`,
      fix: `Add "selectionMode" with one of: ${names.join(", ")}.`,
      place: dictionary.place,
    });
  }

  /** Whether it stands for the whole domain, boundary and all. */
  readonly includesBoundary: boolean = false;

  /** This rank's cells, in ascending order. */
  abstract cells(): Int32Array;
}

export const selectionMode = param.word({
  optional: true,
  aliases: [{ name: "select" }],
  example: "all",
  description: "A cellSelection, whose own keywords lie beside this one: all, cellZone, cellSet or points.",
});
