import { Call } from "../expansion/call.js";
import { substitute } from "../expansion/strings.js";
import { LimitError } from "../limits.js";
import type { Directive, DirectiveCall } from "./directive.js";

function expandedArgument(directiveCall: DirectiveCall): string {
  const call = Call.of(directiveCall);
  const kind = call.node.arguments.at(0)?.kind;
  if (kind === "number" || kind === "punctuation") {
    call.fail("bad-directive", `#${call.name} takes a word, a "string" or text in { }.`);
  }
  return substitute(call.text, call, { unset: "empty" });
}

const toWord = (call: DirectiveCall): string => expandedArgument(call).replace(/[\s"'/;{}]/g, "");

function say(call: DirectiveCall): undefined {
  const text = expandedArgument(call).trim();
  if (text) call.report("note", "message", text);
}

const message: Directive = {
  description: "Reports text, with its variables replaced.",
  argument: "text",
  entries: say,
  value: (call) => say(call) ?? [],
};

/** Directives that make or report text. */
export const textDirectives: Readonly<Record<string, Directive>> = {
  word: {
    description: "One word, made from text with its variables replaced.",
    argument: "text",
    keyword: toWord,
    value(call) {
      const value = toWord(call);
      return value ? [{ kind: "word", value, place: call.place }] : [];
    },
  },
  message,
  print: message,
  dump: {
    description: "Reports the dictionary as far as it has been read.",
    argument: "none",
    entries(call) {
      const text = call.scope.toString();
      Call.of(call).expander.budget.spend(text.length, call.place);
      call.report("note", "message", text);
    },
  },
  exit: {
    description: "Stops reading, with an error.",
    argument: "none",
    entries({ place }) {
      throw new LimitError({ code: "exit", message: "Reading stops at #exit.", fix: "Remove it to go on.", place });
    },
  },
};
