// Entries as foamDictionary prints them, which scripts rely on: a space between all tokens, as in `( 1 0 0 )`.
import { touches } from "../input/source.js";
import type { Dictionary } from "../model/dictionary.js";
import type { Entry } from "../model/entry.js";
import { elementTokens, isMark, type PackedValues, type Token } from "../values/token.js";
import { checkPrecision, exactNumber, formatNumber } from "../writing/format-number.js";
import { writeTextList } from "../writing/lists.js";
import { concatenate, Output } from "../writing/output.js";
import { padded, quoted } from "../writing/quoting.js";
import { UnexpandedEntry } from "./as-written.js";
import { isBareList } from "./path.js";

/** `precision` is in significant digits. Without it, no number is rounded. */
export interface FormatOptions {
  precision?: number;
}

/** Lists are printed as text, and a whole file's header must say so for it to be readable. */
const textForms = new Map([
  ["format binary;", "ascii"],
  ["class faceCompactList;", "faceList"],
]);

const keywordOf = (entry: Entry): string => (entry.isPattern ? quoted(entry.keyword) : entry.keyword);

class Printer {
  readonly #out = new Output();

  constructor(private readonly precision: number | undefined) {
    if (precision !== undefined) checkPrecision(precision);
  }

  get text(): string {
    return new TextDecoder().decode(concatenate(this.#out.chunks()));
  }

  file(dictionary: Dictionary): void {
    for (const [index, entry] of [...dictionary].entries()) {
      if (index > 0) this.#out.text("\n\n");
      if (entry.dictionary && isBareList(entry)) {
        this.#out.text(`${entry.dictionary.size} // ${entry.keyword}`);
        this.#block(entry.dictionary, "", "()");
      } else if (isBareList(entry)) this.#tokens(entry.value, true);
      else this.entry(entry, "", entry.keyword === "FoamFile");
    }
  }

  entry(entry: Entry, indent: string, isHeader = false): void {
    if (entry instanceof UnexpandedEntry) return this.#out.text(indent + entry.keyword.trimEnd());
    this.#out.text(indent + (entry.dictionary ? keywordOf(entry) : padded(keywordOf(entry))));
    if (entry.dictionary) return this.#block(entry.dictionary, indent, "{}", isHeader);
    this.#tokens(entry.value);
    this.#out.text(";");
  }

  value(entry: Entry): void {
    if (entry.dictionary) this.#block(entry.dictionary, "", "{}");
    else this.#tokens(entry.value);
  }

  #block(dictionary: Dictionary, indent: string, [open, close]: string, isHeader = false): void {
    this.#out.text(`\n${indent}${open}\n`);
    for (const entry of dictionary) {
      const replacement = isHeader ? textForms.get(entry.text) : undefined;
      if (replacement) this.#out.text(`    ${padded(entry.keyword)}${replacement};`);
      else this.entry(entry, `${indent}    `);
      this.#out.text("\n");
    }
    this.#out.text(indent + close);
  }

  #tokens(tokens: readonly Token[], isBody = false): void {
    const out = this.#out;
    for (const [index, token] of tokens.entries()) {
      const before = tokens[index - 1] as Token | undefined;
      // In `-$a` the sign belongs to the value.
      if (before && !(token.kind === "code" && isMark(before, "-") && touches(before.place, token.place)))
        out.text(" ");
      if (token.kind === "number") out.text(this.#number(token));
      else if (token.kind === "string") out.text(quoted(token.value));
      else if (token.kind === "verbatim") out.text(`#{${token.value}#}`);
      else if (token.kind === "dictionary") this.#inline(token.value);
      else if (token.kind !== "packed") out.text(token.value);
      else if (isBody || (before?.kind === "word" && before.value.startsWith("List<"))) {
        writeTextList(out, token.value, this.precision, !isBody);
      } else this.#untypedList(token.value, token);
    }
  }

  #untypedList(list: PackedValues, { place }: Token): void {
    this.#out.text(`${list.count} ( `);
    for (let index = 0; index < list.count; index++) {
      this.#tokens(elementTokens(list, index, place));
      this.#out.text(" ");
    }
    this.#out.text(")");
  }

  #inline(dictionary: Dictionary): void {
    this.#out.text("{ ");
    for (const entry of dictionary) {
      this.#out.text(`${keywordOf(entry)} `);
      if (entry instanceof UnexpandedEntry) continue;
      this.#tokens(entry.value);
      this.#out.text(entry.dictionary ? " " : entry.value.length > 0 ? " ; " : "; ");
    }
    this.#out.text("}");
  }

  #number({ value, integer }: { value: number; integer: boolean }): string {
    if (integer && (value | 0) === value) return String(value);
    const rounded = formatNumber(value, this.precision ?? 6);
    // Where six digits lose nothing, the text is the one that foamDictionary prints.
    return this.precision !== undefined || Number(rounded) === value ? rounded : exactNumber(value);
  }
}

function printed({ precision }: FormatOptions, print: (printer: Printer) => void): string {
  const printer = new Printer(precision);
  print(printer);
  return printer.text;
}

/** `keyword value;` or a sub-dictionary; or, given a dictionary, its entries as a file. */
export function formatEntry(entry: Entry | Dictionary, options: FormatOptions = {}): string {
  return printed(options, (printer) => ("keyword" in entry ? printer.entry(entry, "") : printer.file(entry)));
}

/** An entry's value alone. */
export function formatValue(entry: Entry, options: FormatOptions = {}): string {
  return printed(options, (printer) => printer.value(entry));
}
