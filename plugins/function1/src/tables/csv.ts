import { SpumeError, type Diagnostic } from "@spume/dictionary";
import type { Shape } from "@spume/fields";
import { asWritten } from "../values.js";
import { CsvText, type CsvRow } from "./csv-text.js";
import { outOfOrder, type Rows } from "./rows.js";

export interface CsvLayout {
  readonly file: string;
  readonly shape: Shape;
  readonly nHeaderLine: number;
  readonly refColumn: number;
  readonly componentColumns: readonly number[];
  readonly separator: string;
  readonly mergeSeparators: boolean | undefined;
  warn(warning: Diagnostic): void;
}

const separatorNames = { ";": "semicolons", "\t": "tabs", "|": "bars", ",": "commas", " ": "spaces" };
/** A line that begins with #, unless with a spreadsheet's error such as #REF! or #N/A. */
const comment = /^#(?![A-Z/\d]+[!?]$|N\/A$)/;
const decimal = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** NaN unless it is a plain, finite number. A typeset minus sign will do. */
function numberIn(cell = ""): number {
  const text = cell.replaceAll("\u2212", "-");
  return decimal.test(text) && Number.isFinite(Number(text)) ? Number(text) : NaN;
}

class CsvTable {
  readonly #text: CsvText;
  readonly #layout: CsvLayout;
  readonly #separator: string;
  readonly #columns: readonly number[];
  readonly #header: CsvRow[];
  readonly #data: CsvRow[];

  constructor(bytes: Uint8Array, layout: CsvLayout) {
    this.#text = new CsvText(bytes, layout.file);
    this.#layout = layout;
    this.#separator = this.#text.declaredSeparator ?? layout.separator;
    this.#columns = [layout.refColumn, ...layout.componentColumns];
    const rows = this.#text.rows(this.#separator, layout.mergeSeparators ?? false);
    // Empty lines may or may not have been counted among those of the header.
    const { nHeaderLine } = layout;
    const first = rows.findIndex((row, at) => row.line > nHeaderLine && (at >= nHeaderLine || this.#isData(row)));
    this.#header = first < 0 ? rows : rows.slice(0, first);
    this.#data = rows.slice(this.#header.length).filter(({ cells }) => !comment.test(cells[0]));
  }

  read(): Rows {
    const { file, shape, nHeaderLine } = this.#layout;
    if (this.#data.length === 0) {
      const message = `This file has no data after its header ("nHeaderLine" is ${nHeaderLine}).`;
      throw new SpumeError({ code: "empty-function", message, fix: "Give at least one row.", file });
    }
    let previous = -Infinity;
    const rows = this.#data.map((row) => {
      const [x, ...components] = this.#columns.map((column) => this.#number(row, column));
      if (x <= previous) {
        const { fix, ...fault } = outOfOrder(x, previous);
        const check = `Check too that "refColumn" ${this.#layout.refColumn}, counted from 0, is the right column.`;
        throw new SpumeError({ ...fault, fix: `${fix} ${check}`, place: this.#text.place(row.line) });
      }
      previous = x;
      return [x, asWritten(components, shape)] as const;
    });
    this.#warnOfDoubts();
    return rows;
  }

  #isData({ cells }: CsvRow): boolean {
    return this.#columns.every((column) => !Number.isNaN(numberIn(cells[column])));
  }

  #number(row: CsvRow, column: number): number {
    const value = numberIn(row.cells[column]);
    if (!Number.isNaN(value)) return value;
    const [message, fix] = this.#otherSeparator(row) ?? this.#faultOf(row, column);
    throw new SpumeError({ code: "bad-csv", message, fix, place: this.#text.place(row.line, row.cells[column]) });
  }

  /** The complaint, if another separator would split the line into enough numbers. */
  #otherSeparator({ line }: CsvRow): [string, string] | undefined {
    const { sourceLine } = this.#text.place(line);
    const splits = (separator: string): boolean => {
      const cells = sourceLine.trim().split(separator === " " ? / +/ : separator);
      return this.#isData({ line, cells: cells.map((cell) => cell.replaceAll('"', "").replace(",", ".").trim()) });
    };
    const [separator, name] = Object.entries(separatorNames).find(([it]) => it !== this.#separator && splits(it)) ?? [];
    if (!separator) return undefined;
    const merge = separator === " " ? ' and "mergeSeparators yes;"' : "";
    const commas = separator !== "," && /\d,\d/.test(sourceLine) ? ", and write decimal points for the commas" : "";
    return [
      `The cells are separated by ${name}, but "separator" is ${JSON.stringify(this.#separator)}.`,
      `Set separator ${JSON.stringify(separator)};${merge} in the function's entries${commas}.`,
    ];
  }

  #faultOf(row: CsvRow, column: number): [string, string] {
    const { cells } = row;
    const cell = cells.at(column);
    if (cells.every((text) => !/^[-+\u2212.]?\d/.test(text) || /\s\p{L}/u.test(text))) {
      const next = this.#data.find((later) => later.line > row.line && this.#isData(later));
      const isAbove = !this.#data.some((earlier) => earlier.line < row.line);
      const fix = next && isAbove ? `Set "nHeaderLine ${next.line - 1};", or remove the line.` : "Remove the line.";
      return [`This line is ${isAbove ? "a title or a header" : "text"}, where a row of numbers should be.`, fix];
    }
    if (cell === undefined) {
      const fix = 'Columns are counted from 0. Check the row, "refColumn" and "componentColumns".';
      return [`Column ${column} is needed, but this row's last is column ${cells.length - 1}.`, fix];
    }
    if (cell === "") {
      const merge = /\s/.test(this.#separator) ? ' If the columns are lined up, set "mergeSeparators yes;".' : "";
      return [`Column ${column} is empty in this row.`, `Fill it in, or remove the row.${merge}`];
    }
    if (!Number.isNaN(numberIn(cell.replace(/[,.'\s]/g, "")))) {
      const message = `"${cell}" in column ${column} has a decimal comma or a mark between thousands.`;
      return [message, "Save numbers with a decimal point and no grouping, as in 1234.5."];
    }
    return [`"${cell}" in column ${column} is not a number.`, "Write a plain number in SI units, as in 1234.5."];
  }

  /** Files that can be read, but probably not as their author meant. */
  #warnOfDoubts(): void {
    const warn = ({ line }: CsvRow, message: string, fix: string): void =>
      this.#layout.warn({ severity: "warning", code: "doubtful-csv", message, fix, place: this.#text.place(line) });
    const skipped = this.#header.find((row) => this.#isData(row));
    if (skipped) {
      warn(
        skipped,
        "This row of numbers is skipped as a header.",
        `If it is data, set "nHeaderLine ${skipped.line - 1};".`,
      );
    }
    const filled = ({ cells }: CsvRow): number => cells.findLastIndex(Boolean) + 1;
    const titles = this.#header.at(-1)?.cells.length ?? 0;
    const width = titles > Math.max(...this.#columns) ? titles : this.#data[0].cells.length;
    const wide = this.#separator === "," ? this.#data.find((row) => filled(row) > width) : undefined;
    if (wide) {
      const message = `This row has ${filled(wide)} cells, where the table begins with ${width}.`;
      warn(wide, message, "If a number has a comma in it, write it as in 1234.5.");
    }
  }
}

/** The rows of a CSV file, or an error that gives the line, the cause and the fix. */
export function readCsv(bytes: Uint8Array, layout: CsvLayout): Rows {
  return new CsvTable(bytes, layout).read();
}
