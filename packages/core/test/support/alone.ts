// Selection with no case and no mesh: a catalog, and the warnings that it gives.
import { Catalog, definePlugin } from "@spume/core/selection";
import { parseDictionary } from "@spume/dictionary";

export const dict = (text) => parseDictionary(text, { name: "settings" });

export function hostOf(...models) {
  const warnings = [];
  const catalog = new Catalog({ report: (warning) => warnings.push(warning) });
  catalog.use(definePlugin({ name: "first", models }));
  return { catalog, warnings, context: { runtime: { catalog } } };
}
