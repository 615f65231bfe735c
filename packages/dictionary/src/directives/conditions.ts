import { SpumeError } from "../diagnostics/diagnostic.js";
import { Call } from "../expansion/call.js";
import { expandValues } from "../expansion/values.js";
import { lookUpTokens, parseReference } from "../expansion/variables.js";
import { compilePattern } from "../patterns/pattern.js";
import type { ValueNode } from "../syntax/nodes.js";
import { isMark, type Token } from "../values/token.js";
import type { Directive } from "./directive.js";

/** The first token of one side of `#ifeq`, in which an unset variable is empty text. */
function operand(node: ValueNode, call: Call): Token {
  const reference = node.kind === "variable" && !node.value.startsWith("{{") ? node.value : undefined;
  const plain = reference === undefined ? undefined : parseReference(reference.replace(/^\{([^]*)\}$/, "$1"), call);
  const tokens =
    plain && plain.operator !== "-" && !lookUpTokens(plain.name, call)
      ? []
      : expandValues(call.expander, [node], call.scope);
  const token = tokens.at(0) ?? { kind: "string", value: "", place: call.place };
  if (token.kind === "code") throw new SpumeError(token.problem);
  return token;
}

function matchesAsPattern(pattern: Token, text: Token): boolean {
  if (pattern.kind !== "string" || typeof text.value !== "string" || !/[.*+?|()[\]{}]/.test(pattern.value))
    return false;
  return compilePattern(pattern.value, pattern.place)(text.value);
}

/** Directives that open a conditional. */
export const conditionDirectives: Readonly<Record<string, Directive>> = {
  if: {
    description: "Reads what follows if a switch is on or a number is not zero, up to #elif, #else or #endif.",
    argument: "line",
    condition(call) {
      const tokens = call.tokens();
      tokens.accept("(");
      return tokens.peek()?.kind === "number" ? Math.abs(tokens.scalar()) > 0.5 : tokens.boolean();
    },
  },
  ifeq: {
    description: "Reads what follows if two tokens are equal, up to #elif, #else or #endif.",
    argument: "pair",
    condition(directiveCall) {
      const call = Call.of(directiveCall);
      const { arguments: all } = call.node;
      const nodes = isMark(all[0], "(") ? all.slice(1, -1) : all;
      if (nodes.length !== 2)
        call.fail("bad-directive", "#ifeq compares two tokens.", "Write it as #ifeq $name value.");
      const [first, second] = nodes.map((node) => operand(node, call));
      return first.value === second.value || matchesAsPattern(first, second) || matchesAsPattern(second, first);
    },
  },
};
