import { didYouMean } from "../diagnostics/spelling.js";
import { Call } from "../expansion/call.js";
import { addEntry, expandItems } from "../expansion/entries.js";
import type { InputMode } from "../expansion/expander.js";
import { followSlashes } from "../model/scope.js";
import { compilePattern } from "../patterns/pattern.js";
import type { TokenStream } from "../values/token-stream.js";
import type { Directive } from "./directive.js";

const modes = new Map<string, InputMode>([
  ["merge", "merge"],
  ["default", "merge"],
  ["overwrite", "overwrite"],
  ["protect", "protect"],
  ["warn", "warn"],
  ["error", "error"],
]);

function prefix(mode: InputMode, description: string): Directive {
  return {
    description,
    argument: "entry",
    entries(directiveCall) {
      const call = Call.of(directiveCall);
      const { expander, scope } = call;
      const item = call.node.item ?? call.fail("bad-directive", `#${call.name} must be followed by an entry.`);
      // The prefix decides about a dictionary as a whole, not about the entries within it.
      if (item.kind === "dictionary") addEntry(expander, item, scope, mode);
      else expander.withMode(mode, () => expandItems(expander, [item], scope, false));
    },
  };
}

function removeOne(tokens: TokenStream, { scope, expander }: Call): void {
  const { place } = tokens;
  const quoted = tokens.peek()?.kind === "string";
  let name = tokens.accept("/") ? `/${tokens.string()}` : tokens.string();
  while (tokens.accept("/")) name += `/${tokens.string()}`;
  if (name.includes("/")) {
    const [dictionary, keyword = ""] = followSlashes(scope, name, { patterns: false, recursive: false }) ?? [];
    return dictionary?.delete(keyword);
  }
  scope.delete(name);
  if (!quoted) return;
  expander.budget.spend(10 * scope.size, place);
  for (const keyword of scope.keys().filter(compilePattern(name, place))) scope.delete(keyword);
}

/** Directives about entries that already exist. */
export const duplicateDirectives: Readonly<Record<string, Directive>> = {
  remove: {
    description: "Removes entries by keyword, quoted pattern or path, or by a list of these.",
    argument: "path",
    entries(call) {
      const tokens = call.tokens();
      const first = tokens.peek();
      const isList = first?.kind === "number" || (first?.kind === "punctuation" && first.value === "(");
      if (isList) tokens.list(() => removeOne(tokens, Call.of(call)));
      else removeOne(tokens, Call.of(call));
      tokens.expectEnd();
    },
  },
  inputMode: {
    description: "Sets what a repeated keyword does from here on: merge, overwrite, protect, warn or error.",
    argument: "value",
    entries(call) {
      const name = call.tokens().word();
      const fix = didYouMean(name, modes.keys()) ?? `The modes are ${[...modes.keys()].join(", ")}.`;
      if (!modes.has(name))
        call.report("warning", "unknown-mode", `The input mode "${name}" is unknown, so merge is used.`, fix);
      Call.of(call).expander.mode = modes.get(name) ?? "merge";
    },
  },
  merge: prefix("merge", "Merges the next entry into an existing one."),
  overwrite: prefix("overwrite", "Replaces an existing entry entirely with the next one."),
  default: prefix("protect", "Adds the next entry only if its keyword is new."),
  warn: prefix("warn", "Keeps an existing entry in place of the next one, with a warning."),
  error: prefix("error", "Makes it an error if the next entry's keyword exists."),
};
