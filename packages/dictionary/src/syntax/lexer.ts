import { SpumeError, type Diagnostic } from "../diagnostics/diagnostic.js";
import { AbridgedSource, type Omission } from "../input/abridged-source.js";
import type { Source } from "../input/source.js";
import { markLength, shorten } from "../input/text.js";
import { limits } from "../limits.js";
import * as ascii from "./characters.js";
import { findLookalike } from "./lookalikes.js";
import type { Extent, SyntaxToken, TextLeaf } from "./nodes.js";
import { scanNumber } from "./numbers.js";

function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const character of characters) set[character.charCodeAt(0)] = 1;
  return set;
}

const punctuation = byteSet(";()[]{}:,=+-*/");
const endsWord = byteSet("\"'/;{}\x7f").fill(1, 0, 33);
const inNumber = byteSet("0123456789.eE+-");
const scanned = new Float64Array(1);

/** Cuts bytes into tokens. It never reads a token ahead, for what follows may be binary. */
export class Lexer {
  readonly bytes: Uint8Array;
  /** The end of the last token. */
  position = 0;
  /** Where reading stops: the end of the file, or of a conditional's branch. */
  end: number;
  problems: Diagnostic[] = [];
  tokenCount = 0;
  /** Whether a list's count may size its array. After one count has been wrong, arrays grow as they are filled. */
  trustsCounts = true;
  /** Within units such as `[m^(1/2)]`, a round bracket is never part of a word. */
  inUnits = false;
  /** The latest word with a round bracket left open, as in `div(phi, U)`. */
  openWord: TextLeaf | undefined;
  /** The lists that an abridged source lacks, by the offsets of their brackets, until each is met. */
  readonly omissions: Map<number, Omission>;
  #skippedFrom = -1;
  #skippedTo = 0;

  constructor(readonly source: Source) {
    this.bytes = source.bytes;
    this.end = source.bytes.length;
    this.omissions = new Map(source instanceof AbridgedSource ? source.omissions.map((list) => [list.open, list]) : []);
  }

  /** Where the next token starts. */
  get start(): number {
    if (this.#skippedFrom !== this.position) {
      this.#skippedFrom = this.position;
      this.#skippedTo = ascii.skipTrivia(this.bytes, this.position || markLength(this.bytes), this.bytes.length);
    }
    return Math.min(this.#skippedTo, this.end);
  }

  /** The first byte of the next token. */
  peek(): number {
    const { start } = this;
    return start < this.end ? this.bytes[start] : ascii.endOfInput;
  }

  get atLineStart(): boolean {
    return this.source.hasLineBreak(this.position, this.start);
  }

  /** The name of the directive at an offset, if there is one. */
  directiveAt(start: number): string | undefined {
    const { bytes } = this;
    if (start >= this.end || bytes[start] !== ascii.hash || !ascii.isLetter(bytes[start + 1])) return undefined;
    let end = start + 1;
    while (ascii.isLetter(bytes[end]) || ascii.isDigit(bytes[end]) || bytes[end] === 95) end++;
    return this.source.text(start + 1, Math.min(end, start + 256));
  }

  /** Records an error. Reading goes on, until there are too many. */
  report(at: Extent, code: string, message: string, fix?: string): void {
    this.problems.push({ severity: "error", code, message, fix, place: this.source.place(at.start, at.end) });
    if (this.problems.length >= limits.errors) throw new SpumeError(this.problems);
  }

  /** Records an error after which nothing can be trusted, and stops. */
  abort(at: Extent, code: string, message: string, fix?: string): never {
    this.report(at, code, message, fix);
    throw new SpumeError(this.problems);
  }

  /** Makes a token of everything up to `end`. */
  take(kind: TextLeaf["kind"], end: number, value: string): TextLeaf {
    const token = { kind, triviaStart: this.position, start: this.start, end, value };
    this.position = end;
    return token;
  }

  text(start: number, end: number): string {
    if (end - start > limits.tokenBytes) {
      const message = `One word, string or block of code is longer than ${limits.tokenBytes} bytes, which is the limit.`;
      this.abort({ start, end }, "size-limit", message);
    }
    return this.source.text(start, end);
  }

  countToken(): void {
    if (++this.tokenCount <= limits.tokens) return;
    const { start } = this;
    const message = `The file has more than ${limits.tokens} tokens outside counted lists of numbers, which is the limit.`;
    this.abort({ start, end: start }, "size-limit", message, "Put its count before each long list, as in 3(1 2 3).");
  }

  /** The next token. There must be one. */
  next(): SyntaxToken {
    const { bytes, start } = this;
    const byte = bytes[start];
    this.countToken();
    if (ascii.isDigit(byte) || byte === 46) return this.number(start);
    if (byte === 45 && (ascii.isDigit(bytes[start + 1]) || bytes[start + 1] === 46)) return this.number(start);
    if (byte === ascii.slash && bytes[start + 1] === 42) this.unclosed(start, "comment", "*/");
    if (punctuation[byte]) return this.take("punctuation", start + 1, String.fromCharCode(byte));
    if (byte === ascii.quoteMark) return this.string(start);
    if (byte === ascii.hash) return this.afterHash(start);
    if (byte === ascii.dollar) return this.variable(start);
    return endsWord[byte] ? this.strayByte(start) : this.word("word", start);
  }

  /** The text between the bracket that comes next and its partner, as a directive's argument. */
  balanced(): TextLeaf {
    const { start } = this;
    const end = ascii.skipBalanced(this.bytes, start, this.end);
    if (end < 0) this.unclosed(start, "bracket", this.bytes[start] === ascii.openRound ? ")" : "}");
    return this.take("text", end, this.text(start + 1, end - 1));
  }

  /** Passes over everything from the next token to the end of its line. */
  restOfLine(): TextLeaf {
    let end = this.start;
    while (end < this.end && !ascii.isLineEnd(this.bytes[end])) end++;
    return this.take("unparsed", end, "");
  }

  /** "the file ends at line 12", for a message about something left open. */
  get ending(): string {
    const { line } = this.source.place(Math.max(0, this.end - 1), this.end);
    return `the ${this.end < this.bytes.length ? "branch" : "file"} ends at line ${line}`;
  }

  private unclosed(start: number, what: string, closer: string): never {
    const message = `This ${what} is never closed: ${this.ending}.`;
    this.abort({ start, end: start + 1 }, "unexpected-end", message, `Add the closing ${closer}`);
  }

  private number(start: number): SyntaxToken {
    const { bytes } = this;
    const parsedTo = scanNumber(bytes, start, scanned, 0);
    let end = start + 1;
    let integer = bytes[start] !== 46;
    for (; end < this.end && inNumber[bytes[end]]; end++) integer &&= ascii.isDigit(bytes[end]);
    if (parsedTo !== end) {
      const token = this.word("word", start);
      if (findLookalike(token.value)) return token;
      const fix = "Write a number as 1.5 or 2e-3, a sum as #eval{ 1 - 2 }, and other text in double quotes.";
      this.report(token, "bad-number", `"${shorten(token.value)}" starts like a number, but is not one.`, fix);
      return token;
    }
    const value = scanned[0];
    if (!Number.isFinite(value)) {
      this.report({ start, end }, "bad-number", "This number is too large: the largest is about 1.8e308.");
    }
    integer &&= Number.isSafeInteger(value);
    const token = { kind: "number", triviaStart: this.position, start, end, value, integer } as const;
    this.position = end;
    return token;
  }

  /** A word may hold brackets, as `div(phi,U)` does, but ends at one that it did not open. */
  private word(kind: "word" | "variable", start: number): TextLeaf {
    const { bytes } = this;
    let [round, square, allBits] = [0, 0, 0];
    let end = start;
    for (; end < this.end; end++) {
      const byte = bytes[end];
      allBits |= byte;
      if (endsWord[byte]) {
        const inPath = kind === "variable" && byte === ascii.slash && bytes[end + 1] !== byte && bytes[end + 1] !== 42;
        if (!inPath) break;
      } else if (byte === ascii.openRound) {
        if (this.inUnits) break;
        round++;
      } else if (byte === ascii.closeRound) {
        if (round === 0) break;
        round--;
      } else if (byte === 91) square++;
      else if (byte === 93 && square-- === 0) break;
    }
    const isVariable = kind === "variable" && end > start + 1;
    const token = this.take(isVariable ? kind : "word", end, this.text(isVariable ? start + 1 : start, end));
    if (round > 0) this.openWord = token;
    const lookalike = allBits >= 0x80 && findLookalike(token.value);
    if (lookalike) this.report(token, lookalike.code, lookalike.message, lookalike.fix);
    return token;
  }

  private variable(start: number): TextLeaf {
    const { bytes } = this;
    if (bytes[start + 1] !== ascii.openBrace) return this.word("variable", start);
    for (let at = start + 1, depth = 0; at < this.end; at++) {
      if (bytes[at] === ascii.openBrace) depth++;
      else if (bytes[at] === ascii.closeBrace && --depth === 0) {
        return this.take("variable", at + 1, this.text(start + 1, at + 1));
      }
    }
    this.unclosed(start, "variable", "}");
  }

  private string(start: number): TextLeaf {
    const close = ascii.findClosingQuote(this.bytes, start, this.end);
    const text = this.text(start + 1, close);
    if (close < this.end && this.bytes[close] === ascii.quoteMark) {
      const unescape = (pair: string, escaped: string): string =>
        escaped === '"' ? '"' : escaped.endsWith("\n") ? "\n" : pair;
      return this.take("string", close + 1, text.includes("\\") ? text.replace(/\\(\r\n|[^])/g, unescape) : text);
    }
    const lookalike = findLookalike(text);
    const at = { start, end: close };
    if (lookalike?.code === "typographic-quote") this.report(at, lookalike.code, lookalike.message, lookalike.fix);
    else this.report(at, "unclosed-string", "This string is not closed on its line.", 'Add the closing ".');
    // What ends the entry was probably meant to, so leave it to be read.
    let end = close;
    while (end > start + 1 && /[\s;)}]/.test(String.fromCharCode(this.bytes[end - 1]))) end--;
    return this.take("string", end, text);
  }

  private afterHash(start: number): TextLeaf {
    const name = this.directiveAt(start);
    if (name !== undefined) return this.take("name", start + 1 + name.length, name);
    if (this.bytes[start + 1] === ascii.openBrace) {
      const close = ascii.findPair(this.bytes, start + 2, this.end, ascii.hash, ascii.closeBrace);
      if (close < 0) this.unclosed(start, "block of code", "#}");
      return this.take("verbatim", close + 2, this.text(start + 2, close));
    }
    const fix = "A comment starts with //. A directive has no space after the #.";
    this.report({ start, end: start + 1 }, "stray-character", 'A "#" must start a directive, such as #include.', fix);
    return this.restOfLine();
  }

  private strayByte(start: number): TextLeaf {
    const { bytes } = this;
    if (bytes[start] !== 39) {
      const message = `Found the control byte ${bytes[start]} where text should be.`;
      const fix = 'Delete it; or, if it is binary data, give the header "format binary;" and a class of known layout.';
      this.abort({ start, end: start + 1 }, "binary-data", message, fix);
    }
    let end = start + 1;
    while (end < this.end && bytes[end] !== 39 && bytes[end] !== ascii.semicolon && !ascii.isLineEnd(bytes[end])) end++;
    const token = this.take("string", bytes[end] === 39 ? end + 1 : end, "");
    this.report(token, "single-quote", "A single quote has no meaning in a dictionary.", 'Use double quotes (").');
    return token;
  }
}
