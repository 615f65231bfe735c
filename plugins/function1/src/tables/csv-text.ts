import { SpumeError, type Place } from "@spume/dictionary";
import { CsvError, parse, type Info } from "csv-parse/sync";

/** A row that is not empty. */
export interface CsvRow {
  readonly cells: readonly string[];
  /** Where it ends, counted from 1. */
  readonly line: number;
}

/** UTF-16 shows itself by its byte-order mark or its zero bytes. In any other encoding, numbers are ASCII. */
function decode(bytes: Uint8Array, file: string): string {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === "PK\x03\x04" || start === "\xd0\xcf\x11\xe0") {
    const message = "This is a spreadsheet's own file or an archive, not text.";
    throw new SpumeError({ code: "bad-csv", message, fix: "Save the sheet as CSV.", file });
  }
  const isLittle = start.startsWith("\xff\xfe") || (bytes[0] > 0 && bytes[1] === 0);
  const isBig = start.startsWith("\xfe\xff") || (bytes[0] === 0 && bytes[1] > 0);
  return new TextDecoder(isLittle ? "utf-16le" : isBig ? "utf-16be" : "utf-8").decode(bytes);
}

/** The text of a CSV file, however a spreadsheet or an editor saved it. */
export class CsvText {
  /** The separator that a first line `sep=;` names. */
  readonly declaredSeparator: string | undefined;
  readonly #file: string;
  readonly #lines: string[];

  constructor(bytes: Uint8Array, file: string) {
    this.#file = file;
    // DOS ended a file with Ctrl-Z.
    this.#lines = decode(bytes, file)
      .replaceAll("\x1a", "")
      .split(/\r*\n|\r/);
    this.declaredSeparator = /^"?sep=(.)"?$/i.exec(this.#lines[0])?.[1];
    if (this.declaredSeparator) this.#lines[0] = "";
  }

  /** Its rows, less the empty ones. With `merge`, empty cells go too. */
  rows(separator: string, merge: boolean): CsvRow[] {
    return this.#records(separator).flatMap(({ record, info }) => {
      const all = record.map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/, "$1")
          .trim(),
      );
      const cells = merge ? all.filter(Boolean) : all;
      return cells.some(Boolean) ? [{ cells, line: info.lines }] : [];
    });
  }

  /** A line, or the first place on it where `text` stands. */
  place(line: number, text = ""): Place {
    const sourceLine = this.#lines[line - 1] ?? "";
    const column = Math.max(sourceLine.indexOf(text), 0) + 1;
    return { file: this.#file, line, column, length: Math.max(text.length, 1), sourceLine };
  }

  #records(delimiter: string): { record: string[]; info: Info }[] {
    const options = { delimiter, record_delimiter: "\n", relax_column_count: true, relax_quotes: true, info: true };
    try {
      return parse(this.#lines.join("\n"), options) as unknown as { record: string[]; info: Info }[];
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const unpaired = this.#lines.findIndex((line) => line.split('"').length % 2 === 0);
      throw new SpumeError({
        code: "bad-csv",
        message: "A quoted cell is never closed.",
        fix: "Close the quotation, or remove the mark.",
        place: this.place(unpaired < 0 ? this.#lines.length : unpaired + 1, '"'),
      });
    }
  }
}
