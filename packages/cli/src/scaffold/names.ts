import { isBuiltin } from "node:module";
import { UsageError } from "@spume/core/command";
import { Catalog } from "@spume/core/selection";
import type { Kind } from "./kinds.js";

/** The forms of a new plugin's name. */
export interface Names {
  /** As typed, less any scope. It selects the model, and names the folder or file. */
  readonly typeName: string;
  readonly className: string;
  readonly packageName: string;
}

const longestName = 100;
const validName = /^(?<scope>@[a-z\d][a-z\d._-]*\/)?(?<typeName>[A-Za-z][A-Za-z\d]*(?:[-_][A-Za-z\d]+)*)$/;
const unavailableToNpm = ["node_modules", "typescript"];

export const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** Refuses a name that Spume has, or one that differs from it only in case, as field files could not tell them apart. */
function checkFree(typeName: string, { families, declaresFamily, reserved = [] }: Kind): void {
  if (reserved.includes(typeName))
    throw new UsageError(`The name "${typeName}" is taken, by OpenFOAM.`, "Choose another.");
  const isSame = (name: string): boolean => name.toLowerCase() === typeName.toLowerCase();
  for (const { family, name, plugin, aliases = {} } of Catalog.global.contents()) {
    const model = families.includes(family) ? [name, ...Object.keys(aliases)].find(isSame) : undefined;
    const taken = model ?? (declaresFamily && isSame(family) ? family : undefined);
    if (taken !== undefined) throw new UsageError(`The name "${taken}" is taken, by ${plugin}.`, "Choose another.");
  }
}

/** Checks a name and derives its forms. The class avoids every identifier of the `source` that it will stand in. */
export function namesFor(typed: string, kind: Kind, source: string): Names {
  const { scope = "", typeName } = (typed.length <= longestName && validName.exec(typed)?.groups) || {};
  if (typeName === undefined) {
    throw new UsageError(
      `${JSON.stringify(typed.slice(0, longestName))} cannot name a plugin.`,
      `Start with a letter, and use up to ${longestName} letters, digits, hyphens and underscores: pulsedInlet, pulsed-inlet or @acme/pulsed-inlet.`,
    );
  }
  if (/^@(spume|types)\/$/.test(scope))
    throw new UsageError(`The scope of "${typed}" is taken.`, "Use your own, or none.");
  checkFree(typeName, kind);

  const pascal = typeName.split(/[-_]/).map(capitalised).join("");
  const isTaken = pascal in globalThis || source.split(/\W+/).includes(pascal);
  const kebab = scope + typeName.replace(/(?<=[a-z\d])(?=[A-Z])/g, "-").toLowerCase();
  return {
    typeName,
    className: isTaken ? `My${pascal}` : pascal,
    packageName: isBuiltin(kebab) || unavailableToNpm.includes(kebab) ? `spume-${kebab}` : kebab,
  };
}
