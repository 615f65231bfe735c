import { didYouMean } from "../diagnostics/spelling.js";
import { shorten } from "../input/text.js";
import { limits } from "../limits.js";
import type { Dialect } from "./dialect.js";
import { ExpressionError } from "./error.js";
import type { Lexeme } from "./scanner.js";
import { member, scalar, type Operation, type Value } from "./values.js";

/** A value for each element of the result, or one value for them all. */
type Field = readonly Value[];

const loosestFirst = ["||", "&&", "^", "&", "== !=", "< <= > >=", "+ -", "* / %"];
const precedence = new Map(loosestFirst.flatMap((marks, level) => marks.split(" ").map((mark) => [mark, level])));
const mostOperations = 1_000_000;

const truthHint = "Turn a number into a truth with a comparison or bool(x).";
const hints = new Map([
  ["^", '"^" is the cross product of two vectors. For a power, write pow(x, y).'],
  ...["&&", "||", "!", "?"].map((mark) => [mark, truthHint] as const),
  ["abs", "Write mag(x)."],
  ["fabs", "Write mag(x)."],
  ["ln", "Write log(x)."],
  ...["arg", "time", "deltaT"].map((name) => [name, "It has no value while a dictionary is read."] as const),
]);

/** Evaluates lexemes as it parses them, by precedence climbing. */
export class Evaluator {
  /** The first operation whose result was not finite. It matters only if the final result is not. */
  firstUndefined: Lexeme | undefined;
  #at = 0;
  #depth = 0;
  #operations = 0;

  constructor(
    private readonly lexemes: readonly Lexeme[],
    private readonly dialect: Dialect,
    private readonly width: number,
  ) {}

  all(): Field {
    const result = this.#conditional();
    if (this.#next.text === ";") this.#fail(this.#next, "Nothing may follow the semicolon that ends an expression.");
    if (this.#next.kind !== "end") this.#unexpected("an operator");
    return result;
  }

  get #next(): Lexeme {
    return this.lexemes[this.#at];
  }

  #fail({ offset }: Lexeme, ...sentences: (string | undefined)[]): never {
    throw new ExpressionError(sentences.filter(Boolean).join(" "), offset, this.dialect.partial);
  }

  #unexpected(wanted: string): never {
    const { kind, text } = this.#next;
    const found = kind === "end" ? "the expression ends" : `found "${shorten(text)}"`;
    const hint = wanted === "a value" ? "A variable that is not set leaves a gap." : undefined;
    this.#fail(this.#next, `Expected ${wanted}, but ${found}.`, hint);
  }

  #accept(mark: string): boolean {
    if (this.#next.text !== mark) return false;
    this.#at++;
    return true;
  }

  #expect(mark: string): void {
    if (!this.#accept(mark)) this.#unexpected(`"${mark}"`);
  }

  #nested(read: () => Field): Field {
    if (++this.#depth > limits.nesting) {
      const message = `The expression is nested more than ${limits.nesting} levels deep, which is the limit.`;
      throw new ExpressionError(message, this.#next.offset);
    }
    const result = read();
    this.#depth--;
    return result;
  }

  #spend(at: Lexeme, operations: number): void {
    if ((this.#operations += operations) <= mostOperations) return;
    throw new ExpressionError(
      `The expression needs more than ${mostOperations} operations, which is the limit.`,
      at.offset,
    );
  }

  #apply(at: Lexeme, operation: Operation, fields: readonly Field[]): Field {
    const length = fields.reduce((longest, field) => Math.max(longest, field.length), 1);
    this.#spend(at, length);
    return Array.from({ length }, (_, element) => {
      const operands = fields.map((field) => field[element] ?? field[0]);
      const result = operation(...operands);
      if (!result) {
        const types = operands.map((operand) => operand.type).join(", ");
        this.#fail(at, `"${shorten(at.text)}" cannot be applied to (${types}).`, hints.get(at.text));
      }
      if (!result.data.every(Number.isFinite)) this.firstUndefined ??= at;
      return result;
    });
  }

  #conditional(): Field {
    const test = this.#binary(0);
    const mark = this.#next;
    if (!this.#accept("?")) return test;
    const ifTrue = this.#nested(() => this.#conditional());
    this.#expect(":");
    return this.#apply(mark, this.dialect.choose, [test, ifTrue, this.#nested(() => this.#conditional())]);
  }

  #binary(loosest: number): Field {
    let left = this.#unary();
    for (;;) {
      const mark = this.#next;
      const level = precedence.get(mark.text) ?? -1;
      const operation = this.dialect.infix.get(mark.text);
      if (!operation || level < loosest) return left;
      this.#at++;
      left = this.#apply(mark, operation, [left, this.#binary(level + 1)]);
    }
  }

  #castAt(ahead: number, open: string, close: string): Operation | undefined {
    const [before, type, after] = this.lexemes.slice(this.#at + ahead, this.#at + ahead + 3);
    const fits = after?.text === close && before.text === open;
    return fits ? this.dialect.casts.get(this.dialect.plainName(type.text)) : undefined;
  }

  #unary(): Field {
    const first = this.#next;
    const cast = this.#castAt(0, "(", ")");
    const operation = cast ?? this.dialect.prefix.get(first.text);
    if (!operation) return this.#members(this.#primary());
    this.#at += cast ? 3 : 1;
    return this.#apply(first, operation, [this.#nested(() => this.#unary())]);
  }

  #members(owner: Field): Field {
    let result = owner;
    while (this.#accept(".")) {
      const name = this.#next;
      if (name.kind !== "name") this.#unexpected("a component such as x()");
      this.#at++;
      this.#expect("(");
      this.#expect(")");
      result = this.#apply(name, (value) => member(value, name.text), [result]);
    }
    return result;
  }

  #primary(): Field {
    const first = this.#next;
    if (first.kind === "name") return this.#named(first);
    if (first.kind === "number") {
      const value = this.dialect.number(first.text);
      if (!value) this.#fail(first, `"${shorten(first.text)}" is not a plain number.`);
      this.#at++;
      return this.#apply(first, () => value, []);
    }
    if (!this.#accept("(")) this.#unexpected("a value");
    const inner = this.#nested(() => this.#conditional());
    this.#expect(")");
    return inner;
  }

  #named(lexeme: Lexeme): Field {
    const { constants, functions, reductions, random, plainName } = this.dialect;
    const name = plainName(lexeme.text);
    const cast = name === "static_cast" ? this.#castAt(1, "<", ">") : undefined;
    this.#at += cast ? 4 : 1;
    const constant = constants.get(name);
    if (constant) return [constant];
    if (name === "rand" && random) return this.#random(lexeme, random);
    const operation = cast ?? functions.get(name);
    const reduce = reductions.get(name);
    if (!operation && !reduce) {
      const hint =
        hints.get(name) ?? didYouMean(name, [...functions.keys(), ...reductions.keys(), ...constants.keys()]);
      this.#fail(
        lexeme,
        `"${shorten(lexeme.text)}" is not a known function or constant.`,
        hint ?? 'A variable needs a "$".',
      );
    }
    const operands = this.#arguments(lexeme);
    if (!reduce || operands.length !== 1) return this.#apply(lexeme, operation ?? (() => undefined), operands);
    const [field] = operands;
    this.#spend(lexeme, this.width);
    const whole = Array.from({ length: this.width }, (_, element) => field[element] ?? field[0]);
    return this.#apply(lexeme, () => reduce(whole), [[field[0]]]);
  }

  #arguments(name: Lexeme): Field[] {
    if (!this.#accept("(")) this.#fail(name, `"${name.text}" is a function: write ${name.text}().`);
    const operands: Field[] = [];
    while (!this.#accept(")")) {
      if (operands.length > 0 && !this.#accept(",")) this.#unexpected('"," or ")"');
      if (operands.length === 9) this.#fail(name, `"${name.text}" has too many arguments.`);
      operands.push(this.#nested(() => this.#conditional()));
    }
    return operands;
  }

  #random(lexeme: Lexeme, random: (seed: number, count: number) => number[]): Field {
    this.#expect("(");
    const seed = /^\d{1,10}$/.test(this.#next.text) ? Number(this.lexemes[this.#at++].text) : 0;
    if (!this.#accept(")")) this.#unexpected('a whole number as the seed, then ")"');
    this.#spend(lexeme, this.width);
    return random(seed, this.width).map(scalar);
  }
}
