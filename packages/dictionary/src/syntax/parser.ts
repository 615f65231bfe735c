import { SpumeError } from "../diagnostics/diagnostic.js";
import type { Directive } from "../directives/directive.js";
import type { Source } from "../input/source.js";
import { decodeText, shorten } from "../input/text.js";
import { checkNesting, limits } from "../limits.js";
import * as ascii from "./characters.js";
import { bodyLayout, formatOf, plainText, type ListElementLookUp } from "./layout.js";
import { Lexer } from "./lexer.js";
import type * as syntax from "./nodes.js";
import { packUncounted } from "./packing.js";
import { parseConditional, parseDirective } from "./parse-directives.js";
import { likelyEnd, parseValues } from "./parse-values.js";

/** What the grammar needs to be told. */
export interface ParserOptions {
  readonly directive: (name: string) => Directive | undefined;
  readonly listElement?: ListElementLookUp;
}

/** Builds the syntax tree of one file, going on after an error where it can. */
export class Parser {
  readonly lexer: Lexer;
  format = plainText;
  #depth = 0;
  #backtracks = 0;
  #lists = 0;
  /** The first brace that was closed by one further left, which was likely meant for the dictionary around it. */
  #closedTooFarLeft: syntax.Extent | undefined;

  constructor(
    source: Source,
    readonly options: ParserOptions,
  ) {
    this.lexer = new Lexer(source);
  }

  /** The whole input as entries and bare lists. */
  file(): syntax.SyntaxTree {
    const { lexer } = this;
    const header = this.header();
    const items = [...(header ? [header] : []), ...this.items(true)];
    this.finish();
    const trailing = { start: lexer.position, end: lexer.end };
    return { source: lexer.source, format: this.format, header, items, trailing };
  }

  /** The whole input as one value, less any header. */
  values(): syntax.ValueNode[] {
    this.header();
    const values = parseValues(this, "end");
    this.finish();
    return values;
  }

  /** The `FoamFile` dictionary, if the input starts with one. */
  header(): syntax.DictionaryNode | undefined {
    const { lexer } = this;
    const { start, bytes } = lexer;
    const end = start + "FoamFile".length;
    if (end > lexer.end || lexer.text(start, end) !== "FoamFile") return undefined;
    if (bytes[ascii.skipTrivia(bytes, end, lexer.end)] !== ascii.openBrace) return undefined;
    const keyword = lexer.take("word", end, "FoamFile");
    const block = this.block();
    const header = { kind: "dictionary", start, end: block.end, keyword, block } as const;
    this.format = formatOf(header, lexer);
    return header;
  }

  /** Throws every error that was found. */
  finish(): void {
    if (this.lexer.problems.length > 0) throw new SpumeError(this.lexer.problems);
  }

  directive(name: string): Directive | undefined {
    return this.options.directive(name);
  }

  checkNesting(further: number, at: syntax.Extent): void {
    checkNesting(this.#depth + further, () => this.lexer.source.place(at.start, at.end));
  }

  nested<T>(at: syntax.Extent, read: () => T): T {
    this.checkNesting(1, at);
    this.#depth++;
    try {
      return read();
    } finally {
      this.#depth--;
    }
  }

  /** Recovery reads some text twice, which is rationed so that bad input stays quick. */
  mayBacktrack(): boolean {
    return this.#backtracks++ < limits.errors && this.lexer.tokenCount < limits.tokens / 10;
  }

  block(): syntax.BlockNode {
    const { lexer } = this;
    const open = lexer.next();
    const items = this.nested(open, () => this.items(false));
    if (lexer.peek() === ascii.endOfInput) {
      const message = `This "{" ${this.#closedTooFarLeft ? "is, by the indentation," : "is"} never closed: ${lexer.ending}.`;
      lexer.abort(this.#closedTooFarLeft ?? open, "unexpected-end", message, 'Add its "}". The file may be cut short.');
    }
    const close = lexer.next();
    const [opened, closed] = [open, close].map(({ start }) => ascii.indentation(lexer.bytes, start));
    if (opened !== undefined && closed !== undefined && closed < opened) this.#closedTooFarLeft ??= open;
    return { kind: "block", start: open.start, end: close.end, open, items, close };
  }

  /** Items up to a closing brace; or, if `outermost`, to the end. */
  private items(outermost: boolean): syntax.ItemNode[] {
    const { lexer } = this;
    const items: syntax.ItemNode[] = [];
    for (let byte = lexer.peek(); byte !== ascii.endOfInput; byte = lexer.peek()) {
      if (byte !== ascii.closeBrace) items.push(this.item(this.#depth === 0));
      else if (!outermost) break;
      else lexer.report(lexer.next(), "stray-brace", 'This "}" closes nothing.', 'Remove it, or add the missing "{".');
    }
    return items;
  }

  item(allowList: boolean): syntax.ItemNode {
    const { lexer } = this;
    const byte = lexer.peek();
    if (byte === ascii.openBrace) {
      const { start } = lexer;
      const fix = 'Put its name before the "{", with no ";" between them; or remove the braces.';
      lexer.report({ start, end: start + 1 }, "missing-keyword", "This dictionary has no keyword.", fix);
      return this.block().close;
    }
    if (byte === ascii.openRound || ascii.isDigit(byte) || byte === 45) {
      if (allowList && this.startsList()) return this.list();
      return this.badKeyword();
    }
    // OpenFOAM never looks beyond a bare list, so files exist whose closing comment has lost a slash.
    if (allowList && this.#lists > 0 && /^(\/|\*+\/*)$/.test(this.nextRun())) return lexer.restOfLine();
    const { position } = lexer;
    const token = lexer.next();
    if (token.kind === "word" || token.kind === "string") return this.entry(token);
    if (token.kind === "variable") return lexer.peek() === ascii.openBrace ? this.entry(token) : token;
    if (byte === ascii.semicolon || token.kind === "unparsed") return token;
    if (token.kind === "name") {
      const directive = this.directive(token.value);
      if (directive?.condition) return parseConditional(this, token, () => this.items(true));
      const node = parseDirective(this, token);
      return directive?.keyword ? this.entry(node) : node;
    }
    lexer.position = position;
    return this.badKeyword();
  }

  private entry(keyword: syntax.TextLeaf | syntax.DirectiveNode): syntax.ItemNode {
    const { lexer } = this;
    const { start } = keyword;
    if (lexer.peek() === ascii.openBrace) {
      const block = this.block();
      return { kind: "dictionary", start, end: block.end, keyword, block };
    }
    const problems = lexer.problems.length;
    const value = parseValues(this, "semicolon", start);
    if (lexer.peek() === ascii.semicolon) {
      const semicolon = lexer.next();
      return { kind: "entry", start, end: semicolon.end, keyword, value, semicolon };
    }
    if (lexer.problems.length === problems) {
      const end = likelyEnd(this, keyword, value);
      const name = shorten(lexer.text(start, keyword.end));
      const reached = lexer.peek() === ascii.endOfInput ? `: ${lexer.ending}` : "";
      const message = `The entry "${name}" has no closing semicolon${reached}.`;
      lexer.report({ start: end, end }, "missing-semicolon", message, 'Add a ";" here.');
    }
    return keyword;
  }

  /** The text from the next token to the first space, brace or semicolon. */
  private nextRun(): string {
    const { lexer } = this;
    return /^[^\s{};]*/.exec(decodeText(lexer.bytes, lexer.start, Math.min(lexer.end, lexer.start + 200)))?.[0] ?? "";
  }

  /** Tells a bare list from a mistaken keyword, such as `(a|b) {` or `2D yes;`. */
  private startsList(): boolean {
    const run = this.nextRun();
    return /^(-?[\d.]+([eE][+-]?\d+)?($|[(/])|\()/.test(run) && !/^\([\w.*]+\|/.test(run);
  }

  private list(): syntax.ListNode {
    const { lexer, format } = this;
    const { start } = lexer;
    const layout = bodyLayout(format.className, this.#lists++, this.options.listElement);
    const whole = lexer.peek() === ascii.openRound && !format.binary ? packUncounted(lexer, layout) : undefined;
    let value = whole ? [whole] : parseValues(this, "one", start, layout);
    if (value[0].kind === "number" && lexer.peek() === ascii.openRound) value = value.concat(parseValues(this, "one"));
    else if (value[0].kind === "number" && lexer.peek() === ascii.openBrace) {
      value = value.concat(lexer.next(), parseValues(this, "semicolon"));
      if (lexer.peek() === ascii.closeBrace) value.push(lexer.next());
      else lexer.abort(value[1], "unbalanced-brackets", "A list written as N{value} holds one value, then a brace.");
    }
    return { kind: "list", start, end: lexer.position, value };
  }

  /** Reports what cannot start an entry, then reads on as if it were a keyword. */
  private badKeyword(): syntax.ItemNode {
    const { lexer } = this;
    const { start } = lexer;
    const run = this.nextRun();
    let end = start + 1;
    while (end < lexer.end && lexer.bytes[end] > 32 && !"{};".includes(String.fromCharCode(lexer.bytes[end]))) end++;
    if (run.startsWith("/*")) lexer.next();
    const token = lexer.take("word", end, run);
    const fix = /^\(.*\)|^\.\*|^\*|^\d+[a-zA-Z_]/.test(run)
      ? `A pattern, or a name that starts with a digit, needs double quotes: "${shorten(run)}".`
      : 'Look for a ";" too many or a bracket too few just before it.';
    lexer.report(token, "bad-keyword", `Expected a keyword, but found "${shorten(run)}".`, fix);
    const problems = lexer.problems.length;
    if (lexer.peek() === ascii.openBrace) this.block();
    else if (!lexer.atLineStart) {
      parseValues(this, "semicolon");
      lexer.problems.length = problems;
    }
    return token;
  }
}
