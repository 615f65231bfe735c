import { Settings } from "../selection/read-params.js";
import { construct } from "../selection/select.js";
import { Patch, type PatchContext } from "./patch.js";

/** The model, in any family, that carries an unknown type through tools that do not solve. */
export const genericType = "generic";

export function selectPatch(context: PatchContext): Patch {
  const { runtime, poly } = context;
  const carried = runtime.unknownTypes === "carry" && !Patch.dictionaryConstructorTable(poly.type, context);
  const place = poly.settings?.find("type")?.tokens().place;
  const choice = { name: carried ? genericType : poly.type, place };
  return construct(Patch.family, "dictionary", choice, new Settings(poly.settings ?? {}), context) as Patch;
}
