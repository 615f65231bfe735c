import { didYouMean, type Dictionary } from "@spume/dictionary";
import { UsageError } from "../command/command.js";
import type { ModelContext } from "../selection/context.js";
import type { FamilyDetails, ModelDetails } from "../selection/declaration.js";
import { choiceIn, type Choice } from "../selection/select.js";

/** Foundation's program, which is no solver but runs the one that the keyword `solver` names. */
const launcher = "foamRun";

/** The solver that controlDict names. */
export function chosenSolver(controlDict: Dictionary, family: FamilyDetails, context: ModelContext): Choice {
  const choice = choiceIn(controlDict, family, context);
  if (choice.name !== launcher) return choice;
  return choiceIn(controlDict, { ...family, keyword: "solver", keywordAliases: [] }, context);
}

/** Fails unless each name is one of the options that a solver declares. */
export function checkOptions({ typeName, params }: ModelDetails, given: object): void {
  const declared = Object.keys(params).filter((name) => params[name].isOption);
  const stranger = Object.keys(given).find((name) => !declared.includes(name));
  if (stranger === undefined) return;
  const fix = didYouMean(stranger, declared) ?? `See "spume ${typeName} --help".`;
  throw new UsageError(`Neither "spume run" nor ${typeName} has an option "${stranger}".`, fix);
}
