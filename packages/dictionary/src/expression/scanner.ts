import type { Dialect } from "./dialect.js";
import { ExpressionError } from "./error.js";

export interface Lexeme {
  readonly kind: "number" | "name" | "mark" | "end";
  readonly text: string;
  readonly offset: number;
}

const blank = /\s+|\/\/[^\n\r]*/y;
const name = /(::)?[A-Za-z_]\w*(::[A-Za-z_]\w*){0,8}/y;
const mark = /[<>=!]=|&&|\|\||<<|[^]/uy;

/** Cuts an expression into lexemes, dropping comments and trailing semicolons. The last is always the end. */
export function scan(text: string, dialect: Dialect): Lexeme[] {
  const patterns = [
    ["number", dialect.numberPattern],
    ["name", name],
    ["mark", mark],
  ] as const;
  const lexemes: Lexeme[] = [];
  let offset = 0;
  const match = (pattern: RegExp): string => {
    pattern.lastIndex = offset;
    return pattern.exec(text)?.[0] ?? "";
  };
  while (offset < text.length) {
    if (text.startsWith("/*", offset)) {
      const close = text.indexOf("*/", offset + 2);
      if (close < 0) throw new ExpressionError('This comment is never closed with "*/".', offset);
      offset = close + 2;
    } else if (match(blank)) offset = blank.lastIndex;
    else {
      for (const [kind, pattern] of patterns) {
        const found = match(pattern);
        if (!found) continue;
        lexemes.push({ kind, text: found, offset });
        offset += found.length;
        break;
      }
    }
  }
  while (lexemes.at(-1)?.text === ";") lexemes.pop();
  const last = lexemes.at(-1);
  return [...lexemes, { kind: "end", text: "", offset: last ? last.offset + last.text.length : 0 }];
}
