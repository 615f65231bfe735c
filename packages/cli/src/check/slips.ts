import { SpumeError, type Dictionary, type Entry, type Token } from "@spume/dictionary";
import type { Findings } from "./findings.js";

function tokensOf(entry: Entry): Token[] {
  const [stream, tokens] = [entry.tokens(), [] as Token[]];
  while (!stream.atEnd) tokens.push(stream.next());
  return tokens;
}

const isUnbalanced = (word: string): boolean => word.split("(").length > word.split(")").length;

/** The errors that a reader of the entry would meet, whatever it wanted. */
function provoke(dictionary: Dictionary, entry: Entry, tokens: readonly Token[]): void {
  for (const { kind, value, place } of tokens) {
    // A value that is meant to run over several lines is indented.
    if (kind === "word" && place.column <= entry.place.column && !dictionary.has(value)) dictionary.find(value);
  }
  const stream = entry.tokens();
  if (tokens.length === 1 && tokens[0].kind === "word" && /^(nan|inf)$/i.test(tokens[0].value)) stream.scalar();
  if (tokens[0]?.kind !== "number") return;
  stream.scalar();
  if (stream.peek()?.value === ",") stream.expectEnd();
}

/** Warns of what is wrong with an entry whatever it means: a lost semicolon or bracket, a decimal comma, a NaN. */
export function checkSlips(findings: Findings, dictionary: Dictionary): void {
  for (const entry of dictionary) {
    if (entry.dictionary) checkSlips(findings, entry.dictionary);
    const tokens = entry.dictionary ? [] : tokensOf(entry);
    for (const { kind, value, place } of tokens) {
      if (kind !== "word" || !isUnbalanced(value)) continue;
      findings.warn({ code: "unclosed-bracket", message: `"${value}" lacks a ")".`, place });
    }
    if (entry.used) continue;
    try {
      provoke(dictionary, entry, tokens);
    } catch (error) {
      if (!(error instanceof SpumeError)) throw error;
      for (const found of error.diagnostics) findings.warn(found);
    }
  }
}
