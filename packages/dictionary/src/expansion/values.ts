import type { Place } from "../diagnostics/diagnostic.js";
import { Dictionary } from "../model/dictionary.js";
import type { BlockNode, ValueNode } from "../syntax/nodes.js";
import { isMark, numberToken, type Token } from "../values/token.js";
import { expandBlock } from "./entries.js";
import type { Expander } from "./expander.js";
import { variableTokens } from "./variables.js";

function dictionaryToken(expander: Expander, block: BlockNode, scope: Dictionary, name: string): Token {
  const place = expander.place(block.open);
  const dictionary = new Dictionary(name, place, scope);
  dictionary.host = scope.host ?? scope;
  return { kind: "dictionary", value: expandBlock(expander, block, dictionary), place };
}

function particleTokens(position: readonly number[], labels: readonly number[], place: Place): Token[] {
  const numbers = (values: readonly number[]): Token[] => values.map((value) => numberToken(value, place));
  const mark = (value: string): Token => ({ kind: "punctuation", value, place });
  return [mark("("), ...numbers(position), mark(")"), ...numbers(labels)];
}

/** Replaces the variables, directives and blocks of a value. `keyword` names any dictionary that has no name of its own. */
export function expandValues(
  expander: Expander,
  nodes: readonly ValueNode[],
  scope: Dictionary,
  keyword = "",
): Token[] {
  const tokens: Token[] = [];
  const append = (expanded: readonly Token[], index: number): void => {
    const first = expanded.at(0);
    // In `-$a` the sign belongs to the number.
    const negate =
      first?.kind === "number" && isMark(nodes[index - 1], "-") && nodes[index - 1].end === nodes[index].start;
    if (negate) tokens[tokens.length - 1] = { ...first, value: 0 - first.value };
    for (let at = negate ? 1 : 0; at < expanded.length; at++) tokens.push(expanded[at]);
  };

  for (const [index, node] of nodes.entries()) {
    const place = expander.place(node);
    switch (node.kind) {
      case "number":
        tokens.push({ kind: "number", value: node.value, integer: node.integer, place });
        break;
      case "word":
      case "string":
      case "punctuation":
      case "verbatim":
        tokens.push({ kind: node.kind, value: node.value, place });
        break;
      case "packed":
        tokens.push({ kind: "packed", value: node.value, place });
        break;
      case "particle":
        tokens.push(...particleTokens(node.value.position, node.value.labels, place));
        break;
      case "variable":
        append(variableTokens(node.value, { expander, scope, place }), index);
        break;
      case "block": {
        const before = tokens.at(-1);
        const named = before?.kind === "word" || before?.kind === "string";
        tokens.push(dictionaryToken(expander, node, scope, named ? before.value : keyword));
        break;
      }
      case "conditional": {
        const body = expander.choose(node, scope);
        const expanded = expander.nested(place, () => expandValues(expander, body, scope, keyword));
        append(expanded, index);
        break;
      }
      case "directive": {
        const [directive, call] = expander.call(node, scope);
        const fix = 'If it is meant to stand alone, the entry before it lacks a ";".';
        const result =
          directive.value?.(call) ?? call.fail("misplaced-directive", `#${call.name} cannot be part of a value.`, fix);
        append(typeof result === "string" ? expander.tokensFromText(result, scope, place) : result, index);
        break;
      }
      default:
        tokens.push({ kind: "verbatim", value: node.value, place });
    }
  }
  return tokens;
}
