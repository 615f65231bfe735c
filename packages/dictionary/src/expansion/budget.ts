import type { Place } from "../diagnostics/diagnostic.js";
import { checkNesting, LimitError, limits } from "../limits.js";
import type { Dictionary } from "../model/dictionary.js";
import type { Token } from "../values/token.js";

const entryCost = 40;

/** How many dictionaries enclose this one. */
export function depthOf(dictionary: Dictionary): number {
  return dictionary.parent ? 1 + depthOf(dictionary.parent) : 0;
}

/** Counts what macros and repeated includes add, in units of about one token, so that doubling cannot run away. */
export class Budget {
  #spent = 0;

  spend(units: number, place: Place | undefined): void {
    if ((this.#spent += units) <= limits.expansion) return;
    throw new LimitError({
      code: "expansion-limit",
      message: `Macros and includes expand to more than ${limits.expansion} tokens, which is the limit.`,
      fix: "Look for entries or files that each repeat the one before several times.",
      place,
    });
  }

  /** Charges for a copy of a value at its full size, though copies share memory: whoever prints it will pay that. */
  copy(tokens: readonly Token[], depth: number, place: Place): void {
    checkNesting(depth, () => place);
    let units = tokens.length;
    for (const token of tokens) {
      if (token.kind === "packed") units += token.value.data.length / 1024;
      else if (token.kind === "dictionary") {
        this.spend(entryCost * token.value.size, place);
        for (const entry of token.value) this.copy(entry.value, depth + 1, place);
      } else if (token.kind !== "number") units += token.value.length >> 4;
    }
    this.spend(units, place);
  }
}
