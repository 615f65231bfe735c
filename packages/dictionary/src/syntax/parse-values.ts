import { shorten } from "../input/text.js";
import { isMark } from "../values/token.js";
import * as ascii from "./characters.js";
import { elementLayout, type Layout } from "./layout.js";
import type { Extent, SyntaxToken, TextLeaf, ValueNode } from "./nodes.js";
import { packList, packParticle } from "./packing.js";
import { parseConditional, parseDirective } from "./parse-directives.js";
import type { Parser } from "./parser.js";

/** Where a run of values stops: at an entry's semicolon, after one value or bracketed group, or with the input. */
export type Until = "semicolon" | "one" | "end";

const closers = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

/** `3{1.5}` repeats a value, whereas `3 { a 1; }` is a number and a dictionary. */
function opensRepeat({ lexer }: Parser, before: ValueNode | undefined): boolean {
  if (before?.kind !== "variable" && !(before?.kind === "number" && before.integer)) return false;
  const { bytes, end } = lexer;
  if (before.kind === "variable" && before.end !== lexer.start) return false;
  const first = ascii.skipTrivia(bytes, lexer.start + 1, end);
  if (bytes[first] === ascii.hash) return false;
  for (let at = first; at < end; at = ascii.skipOpaque(bytes, at, end)) {
    if (bytes[at] === ascii.closeBrace) return at > first;
    if (bytes[at] === ascii.semicolon) return false;
    if (bytes[at] === ascii.openBrace) return ascii.isDigit(bytes[at - 1]) && ascii.isDigit(bytes[first]);
  }
  return false;
}

function layoutAfter(parser: Parser, before: ValueNode | undefined): Layout | undefined {
  if (before?.kind !== "word" || !before.value.startsWith("List<") || !before.value.endsWith(">")) return undefined;
  return elementLayout(before.value.slice("List<".length, -1), parser.options.listElement);
}

function parseValueNode(parser: Parser, before: ValueNode | undefined, layout: Layout | undefined): ValueNode {
  const { lexer } = parser;
  if (lexer.peek() === ascii.openBrace && !opensRepeat(parser, before)) return parser.block();
  const token = lexer.next();
  if (token.kind === "number") return packList(lexer, token, layout ?? layoutAfter(parser, before), parser.format);
  if (token.kind !== "name") return token;
  if (parser.directive(token.value)?.condition)
    return parseConditional(parser, token, () => parseValues(parser, "end"));
  return parseDirective(parser, token);
}

function reportStrayCloser({ lexer }: Parser, closer: TextLeaf, from: number, opener: TextLeaf | undefined): void {
  const word = lexer.openWord;
  if (closer.value === ")" && word && word.start >= from) {
    const message = `A space or slash ends the word "${shorten(word.value)}" inside its brackets.`;
    const fix = "Write a name with no spaces, as in div(phi,U). Put a space before a list, as in uniform (0 0 0).";
    lexer.report(word, "unbalanced-brackets", message, fix);
  } else if (opener) {
    const { line } = lexer.source.place(opener.start, opener.end);
    const message = `This "${closer.value}" does not match the "${opener.value}" of line ${line}.`;
    lexer.report(closer, "unbalanced-brackets", message, `Close that with "${closers.get(opener.value)}".`);
  } else {
    lexer.report(closer, "unbalanced-brackets", `This "${closer.value}" closes nothing.`, "Remove it, or open it.");
  }
}

/** Reads values, checking their brackets. `layout` is that of a list whose type the file's class gives. */
export function parseValues(parser: Parser, until: Until, from = parser.lexer.position, layout?: Layout): ValueNode[] {
  const { lexer, format } = parser;
  const values: ValueNode[] = [];
  const open: TextLeaf[] = [];
  const particles = until === "one" && format.className.startsWith("Cloud");
  let firstSemicolon: { token: SyntaxToken; opener: TextLeaf; problems: number } | undefined;

  for (let byte = lexer.peek(); byte !== ascii.endOfInput; byte = lexer.peek()) {
    const opener = open.at(-1);
    if (byte === ascii.closeBrace && opener?.value !== "{" && until !== "end") break;
    if (byte === ascii.semicolon && !opener && until !== "end") break;
    lexer.inUnits = opener?.value === "[" || (lexer.inUnits && opener !== undefined);
    const particle =
      particles && open.length === 1 && byte === ascii.openRound ? packParticle(lexer, format) : undefined;
    const node = particle ?? parseValueNode(parser, values.at(-1), values.length === 0 ? layout : undefined);
    values.push(node);

    if (node.kind === "punctuation") {
      if (closers.has(node.value)) parser.checkNesting(open.push(node), node);
      else if (")]}".includes(node.value)) {
        if (!opener || closers.get(opener.value) !== node.value) reportStrayCloser(parser, node, from, opener);
        if (open.pop()?.value === "[") lexer.inUnits = false;
        if (open.length === 0) firstSemicolon = undefined;
      } else if (opener && node.value === ";") {
        firstSemicolon ??= { token: node, opener, problems: lexer.problems.length };
      }
    }
    if (until === "one" && open.length === 0) break;
  }
  lexer.inUnits = false;

  const opener = firstSemicolon?.opener ?? open.at(-1);
  if (opener) {
    const cutShort = !firstSemicolon && lexer.peek() === ascii.endOfInput;
    // The entry was most likely meant to end at that semicolon, so the entries after it deserve their own reading.
    if (firstSemicolon && parser.mayBacktrack()) {
      lexer.position = firstSemicolon.token.triviaStart;
      lexer.problems.length = firstSemicolon.problems;
    }
    const message = `This "${opener.value}" is never closed${cutShort ? `: ${lexer.ending}` : ""}.`;
    const fix = `Add the "${closers.get(opener.value)}"${firstSemicolon ? ' before the ";"' : ""}.`;
    if (cutShort) lexer.abort(opener, "unexpected-end", message, `${fix} The file may be cut short.`);
    lexer.report(opener, "unbalanced-brackets", message, fix);
  }
  return values;
}

/** Where an entry with no semicolon most likely ends: before a line that starts with a word, or else at its end. */
export function likelyEnd(parser: Parser, keyword: Extent, values: readonly ValueNode[]): number {
  let depth = 0;
  let { end } = keyword;
  for (const [index, node] of values.entries()) {
    if (index > 0 && depth === 0 && node.kind === "word" && parser.lexer.source.hasLineBreak(end, node.start)) break;
    if (isMark(node, "(") || isMark(node, "[")) depth++;
    else if (isMark(node, ")") || isMark(node, "]")) depth--;
    end = node.end;
  }
  return end;
}
