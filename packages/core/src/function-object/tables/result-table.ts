import { didYouMean, SpumeError } from "@spume/dictionary";

/** The cells under one name. */
export interface Column {
  numbers: Float64Array;
  /** Only the cells that hold words have an element. */
  words?: (string | undefined)[];
}

/** Names for a message, without flooding it. */
export function someOf(names: readonly string[]): string {
  return names.slice(0, 30).join(", ") + (names.length > 30 ? ` and ${names.length - 30} more` : "");
}

/** A function object's table, as `readTable` gives it. */
export class ResultTable {
  /** As `listTables` gives it. */
  readonly name: string;
  /** The `#` lines above the newest heading, such as the places of probes, without the `#`. */
  readonly comments: readonly string[];
  /** The time of each row. */
  readonly times: Float64Array;
  /** The names after the time. Each component of a vector or tensor has its own, such as `total_x`. */
  readonly columns: readonly string[];
  /** Those of the columns that hold words, which `text` reads. */
  readonly textColumns: readonly string[];
  readonly #cells: ReadonlyMap<string, Column>;

  /** @internal */
  constructor(name: string, comments: readonly string[], times: Float64Array, cells: ReadonlyMap<string, Column>) {
    this.name = name;
    this.comments = comments;
    this.times = times;
    this.#cells = cells;
    this.columns = [...cells.keys()];
    this.textColumns = this.columns.filter((column) => cells.get(column)?.words?.some(Boolean));
  }

  /** A number for each row: NaN where the cell is blank, `N/A` or a word. */
  column(name: string): Float64Array {
    const { numbers } = this.#find(name);
    if (!this.textColumns.includes(name) || !numbers.every(Number.isNaN)) return numbers;
    const message = `The column "${name}" of ${this.name} holds words, not numbers.`;
    throw new SpumeError({ code: "text-column", message, fix: `Read it with text(${JSON.stringify(name)}).` });
  }

  /** A string for each row: "" where the cell is blank or `N/A`. */
  text(name: string): string[] {
    const { numbers, words } = this.#find(name);
    return Array.from(numbers, (value, row) => words?.[row] ?? (Number.isNaN(value) ? "" : String(value)));
  }

  /** The rows that have this text in a column, for tables with a row for each patch or field at each time. */
  where(name: string, value: string): ResultTable {
    const texts = this.text(name);
    const rows = [...texts.keys()].filter((row) => texts[row] === value);
    if (rows.length === 0 && texts.length > 0) {
      const found = [...new Set(texts)];
      const fix = [didYouMean(value, found), `It has: ${someOf(found)}.`].filter(Boolean).join(" ");
      throw new SpumeError({ code: "unknown-row", message: `No row of ${this.name} has the ${name} "${value}".`, fix });
    }
    const pick = (numbers: Float64Array): Float64Array => Float64Array.from(rows, (row) => numbers[row]);
    const cells = new Map<string, Column>();
    for (const [column, { numbers, words }] of this.#cells) {
      cells.set(column, { numbers: pick(numbers), words: words && rows.map((row) => words[row]) });
    }
    return new ResultTable(this.name, this.comments, pick(this.times), cells);
  }

  #find(name: string): Column {
    const found = this.#cells.get(name) ?? (name === "Time" ? { numbers: this.times } : undefined);
    if (found) return found;
    const parts = this.columns.filter((column) => column.startsWith(`${name}_`));
    const advice = [didYouMean(name, ["Time", ...this.columns]), `It has: ${someOf(["Time", ...this.columns])}.`];
    throw new SpumeError({
      code: "unknown-column",
      message: `The table ${this.name} has no column "${name}".`,
      fix: parts.length > 0 ? `Name one of its parts: ${someOf(parts)}.` : advice.filter(Boolean).join(" "),
    });
  }
}
