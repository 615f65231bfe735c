import { formatNumber } from "@spume/dictionary";
import type { Time } from "../time/time.js";
import type { OutputFile } from "./output-file.js";

/** One value of a row. Numbers are written in scientific notation, and a list of them in brackets. */
export type TableCell = number | string | boolean | readonly number[];

/** A `#` line above the headings: `name : value`, or `name` and then tab-separated `cells`. With no name it is bare. */
export interface TableNote {
  readonly name?: string;
  readonly value?: TableCell;
  readonly cells?: readonly TableCell[];
}

/** A table in OpenFOAM's layout: `#` headings, then rows of tab-separated values that start with the time. */
export class OutputTable {
  /** The headings after `Time`. If you change them, they are written again before the next row. */
  columns: readonly string[];
  /** What is written between the title, which may be empty, and the headings. */
  notes: readonly TableNote[] = [];
  readonly #file: OutputFile;
  readonly #time: Time;
  readonly #title: string;
  readonly #precision: number;
  readonly #padHeadings: boolean;
  #heading: string | undefined;

  /** @internal */
  constructor(
    file: OutputFile,
    time: Time,
    layout: { columns: readonly string[]; title: string; precision: number; padHeadings: boolean },
  ) {
    this.#file = file;
    this.#time = time;
    this.columns = layout.columns;
    this.#title = layout.title;
    this.#precision = layout.precision;
    this.#padHeadings = layout.padHeadings;
  }

  /** Adds a row for the current time. */
  row(...cells: readonly TableCell[]): void {
    this.#writeHeading();
    this.#file.line(this.padded(this.#time.name), ...cells.map((cell) => this.#format(cell)));
  }

  /** Text at least as wide as a column. */
  padded(text: string): string {
    return text.padEnd(this.#precision + "-1.e+000".length);
  }

  #writeHeading(): void {
    const heading = this.columns.join("\t");
    if (heading === this.#heading) return;
    const title = this.#heading === undefined ? this.#title : "===";
    if (title) this.#writeNote({ name: title });
    for (const note of this.notes) this.#writeNote(note);
    const columns = this.#padHeadings ? this.columns.map((column) => this.padded(column)) : this.columns;
    this.#file.line(this.padded("# Time"), ...columns);
    this.#heading = heading;
  }

  #writeNote({ name, value, cells = [] }: TableNote): void {
    const label = name === undefined ? "#" : this.padded(`# ${name}`);
    const text = value === undefined ? label : `${label}: ${this.#format(value)}`;
    this.#file.line(text, ...cells.map((cell) => this.#format(cell)));
  }

  #format(cell: TableCell): string {
    if (typeof cell === "number") return formatNumber(cell, this.#precision, "scientific");
    return typeof cell === "object" ? `(${Array.from(cell, (part) => this.#format(part)).join(" ")})` : String(cell);
  }
}
