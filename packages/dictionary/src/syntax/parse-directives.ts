import { SpumeError, type Diagnostic } from "../diagnostics/diagnostic.js";
import type { Directive } from "../directives/directive.js";
import * as ascii from "./characters.js";
import type { Branch, ConditionalNode, DirectiveNode, SyntaxToken, TextLeaf, ValueNode } from "./nodes.js";
import { parseValues } from "./parse-values.js";
import type { Parser } from "./parser.js";

/** The words that divide and close a conditional. They are syntax, not entries of the table. */
export const branchWords: readonly string[] = ["elif", "else", "endif"];

function hasArgument({ lexer }: Parser): boolean {
  const byte = lexer.peek();
  if ([ascii.endOfInput, ascii.semicolon, ascii.closeBrace, ascii.closeRound].includes(byte)) return false;
  return !branchWords.includes(lexer.directiveAt(lexer.start) ?? "");
}

function oneValue(parser: Parser): ValueNode[] {
  return hasArgument(parser) ? parseValues(parser, "one") : [];
}

function restOfLine(parser: Parser): ValueNode[] {
  const { lexer } = parser;
  const values: ValueNode[][] = [];
  while (hasArgument(parser) && !lexer.atLineStart) values.push(oneValue(parser));
  return values.flat();
}

const argumentParsers: Record<Directive["argument"], (parser: Parser) => ValueNode[]> = {
  none: () => [],
  entry: () => [],
  value: oneValue,
  path(parser) {
    const { lexer } = parser;
    const values = oneValue(parser);
    if (values.length !== 1 || values[0].kind === "string") return values;
    while (lexer.start === lexer.position && hasArgument(parser)) values.push(...oneValue(parser));
    return values;
  },
  line: (parser) => (parser.lexer.peek() === ascii.openRound ? oneValue(parser) : restOfLine(parser)),
  pair: (parser) =>
    parser.lexer.peek() === ascii.openRound ? oneValue(parser) : [...oneValue(parser), ...oneValue(parser)],
  text(parser) {
    const { lexer } = parser;
    const values: ValueNode[] = ascii.isDigit(lexer.peek()) ? [lexer.next()] : [];
    if (hasArgument(parser)) values.push(lexer.peek() === ascii.openBrace ? lexer.balanced() : lexer.next());
    return values;
  },
  call(parser) {
    const { lexer } = parser;
    if (!hasArgument(parser)) return [];
    if (!ascii.isLetter(lexer.peek())) return [lexer.next()];
    const { start, bytes } = lexer;
    let end = start;
    while (end < lexer.end && bytes[end] > 32 && !'(){};"/'.includes(String.fromCharCode(bytes[end]))) end++;
    const name = lexer.take("word", end, lexer.text(start, end));
    return lexer.peek() === ascii.openRound ? [name, lexer.balanced()] : [name];
  },
};

/** Reads a directive's arguments, in the form that its entry in the table asks for. */
export function parseDirective(parser: Parser, name: TextLeaf, form?: Directive["argument"]): DirectiveNode {
  const { lexer } = parser;
  if (form === undefined && branchWords.includes(name.value)) {
    lexer.report(name, "stray-directive", `This #${name.value} has no #if before it.`, "Remove it, or add the #if.");
  }
  // An unknown directive is an error only on expansion, so that a file that needs a plugin can be edited without it.
  const argument = form ?? parser.directive(name.value)?.argument ?? "line";
  return parser.nested(name, () => {
    const values = argumentParsers[argument](parser);
    const item = argument === "entry" && hasArgument(parser) ? parser.item(false) : undefined;
    return { kind: "directive", start: name.start, end: lexer.position, name, arguments: values, item };
  });
}

/** Finds the `#elif`, `#else` or `#endif` that ends a branch, without asking that the text between be valid. */
function findBranchEnd(parser: Parser): number {
  const { lexer } = parser;
  const { bytes, end } = lexer;
  for (let at = lexer.position, depth = 0; at < end; at = ascii.skipOpaque(bytes, at, end)) {
    const name = bytes[at] === ascii.hash ? lexer.directiveAt(at) : undefined;
    if (name === undefined) continue;
    if (depth === 0 && branchWords.includes(name)) return at;
    if (name === "endif") depth--;
    else if (parser.directive(name)?.condition) depth++;
  }
  return -1;
}

function parseBranch<Node>(parser: Parser, directive: DirectiveNode, end: number, read: () => Node[]): Branch<Node> {
  const { lexer } = parser;
  const outer = { end: lexer.end, problems: lexer.problems };
  const { position } = lexer;
  let body: (Node | SyntaxToken)[] = [];
  let problems: readonly Diagnostic[] = (lexer.problems = []);
  lexer.end = end;
  try {
    body = read();
  } catch (error) {
    if (!(error instanceof SpumeError)) throw error;
    problems = error.diagnostics;
  }
  if (problems.length > 0) {
    lexer.position = position;
    body = [lexer.take("unparsed", end, "")];
  }
  Object.assign(lexer, outer);
  return { directive, body, problems };
}

/** Reads from `#if` to `#endif`. `read` reads one branch, as entries or as values. */
export function parseConditional<Node>(parser: Parser, opening: TextLeaf, read: () => Node[]): ConditionalNode<Node> {
  const { lexer } = parser;
  const branches: Branch<Node>[] = [];
  let name = opening;
  while (name.value !== "endif") {
    if (branches.at(-1)?.directive.name.value === "else") {
      lexer.report(name, "stray-directive", `This #${name.value} comes after the #else.`, "Put the #else last.");
    }
    const form = name === opening ? undefined : name.value === "elif" ? "line" : "none";
    const directive = parseDirective(parser, name, form);
    const end = findBranchEnd(parser);
    if (end < 0) {
      lexer.abort(
        opening,
        "unexpected-end",
        `This #${opening.value} has no #endif: ${lexer.ending}.`,
        "Add the #endif.",
      );
    }
    branches.push(parser.nested(name, () => parseBranch(parser, directive, end, read)));
    const word = lexer.directiveAt(end) ?? "";
    name = lexer.take("name", end + 1 + word.length, word);
  }
  return { kind: "conditional", start: opening.start, end: name.end, branches, endif: name };
}
