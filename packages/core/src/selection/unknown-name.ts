import { didYouMean, SpumeError } from "@spume/dictionary";
import { catalogOf, type ModelContext } from "./context.js";
import { inWords, type FamilyDetails } from "./declaration.js";
import { openFoamNames } from "./openfoam-names.js";
import type { Choice } from "./select.js";

const withArticle = (noun: string): string => `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;

function typeScriptWay(family: FamilyDetails): string {
  const kind = inWords(family.name);
  const start = ["boundaryCondition", "functionObject"].includes(family.name)
    ? `"spume new ${kind.replaceAll(" ", "-")} myModel --file" writes plugins/myModel.ts`
    : `write it in plugins/myModel.ts, as a class that extends its family's define({ typeName: "myModel", ... })`;
  return `Use TypeScript, which needs no compiler: ${start}. Then add libs ("plugins/myModel.ts"); to controlDict, and write "${family.keyword} myModel;" here.`;
}

/** Why a name selects nothing, and what to do about it. `valid` is the table's contents. */
export function unknownName(
  family: FamilyDetails,
  table: string,
  { name, place }: Choice,
  valid: readonly string[],
  context: ModelContext,
): SpumeError {
  const kind = inWords(family.name);
  const listings = catalogOf(context).contents();
  const successor = listings.find((listing) => listing.family === family.name && listing.expired?.includes(name));
  if (successor) {
    const message = `The ${kind} "${name}" has been replaced by "${successor.name}".`;
    const fix = `Write "${successor.name}"; "spume explain ${successor.name}" shows its parameters.`;
    return new SpumeError({ code: "expired-name", message, fix, place });
  }
  if (/^coded([A-Z]|$)|Coded[A-Z]/.test(name)) {
    const message = `The ${kind} "${name}" is C++, which Spume does not compile.`;
    return new SpumeError({ code: "coded-model", message, fix: typeScriptWay(family), place });
  }

  const message = `There is no ${kind} named "${name}".`;
  const provider = context.runtime?.whoProvides?.(family.name, name);
  if (provider) return new SpumeError({ code: "unknown-model", message, fix: provider, place });

  const namesakes = listings.filter((listing) => listing.name === name);
  const sibling = namesakes.find((listing) => listing.family === family.name);
  const inOpenFoam = openFoamNames(family.name);
  if (!sibling && inOpenFoam.includes(name)) {
    const fix = `Name a plugin that does in "libs"${valid.length > 0 ? `, or use one of: ${valid.join(", ")}` : ""}.`;
    const cause = `OpenFOAM has the ${kind} "${name}", but no installed plugin provides it.`;
    return new SpumeError({ code: "not-provided", message: cause, fix, place });
  }
  const elsewhere = sibling
    ? `It can be selected only by ${sibling.tables.join(" or ")}, not by ${table}.`
    : namesakes.length > 0 && `It is the name of ${withArticle(inWords(namesakes[0].family))}.`;
  const unloaded = context.runtime?.unloadedLibs?.map((library) => `"${library}"`) ?? [];
  const advice = [
    elsewhere,
    !sibling && didYouMean(name, [...valid, ...inOpenFoam]),
    unloaded.length > 0 && `It may come from ${unloaded.join(" or ")} in "libs", which Spume did not load.`,
    valid.length > 0 ? `Valid names: ${valid.join(", ")}.` : `No plugin provides any ${kind}; name one in "libs".`,
  ];
  return new SpumeError({ code: "unknown-model", message, fix: advice.filter(Boolean).join(" "), place });
}
