import { SpumeError } from "@spume/dictionary";
import { layoutOf } from "./layout.js";
import { ResultTable, type Column } from "./result-table.js";
import { isMissing, splitHeading, splitRow, type Row } from "./row.js";

const maxCells = 2 ** 28;
/** What OpenFOAM writes for a probe outside the mesh is at least this large. */
const notFound = 1e300;

const isHeading = (text: string): boolean => /^time(\s|$)/i.test(text) && !/ [:=]|: /.test(text);

/** The heading in a run of comments. Older probes files put the names on the line above a lone "Time". */
function headingIn(comments: readonly string[]): string | undefined {
  const at = comments.findLastIndex(isHeading);
  if (at < 0) return undefined;
  const isSplit = comments[at].length === "Time".length && /^Probe[\s\d]*$/.test(comments[at - 1] ?? "");
  return isSplit ? comments[at - 1].replace("Probe", "Time") : comments[at];
}

/** Gathers the rows of a table's files, which must come oldest first. */
export class TableBuilder {
  readonly #name: string;
  readonly #columns = new Map<string, Column>();
  /** For each form of row under the current heading, the column of each cell after the time. */
  readonly #targets = new Map<string, Column[]>();
  #times: Float64Array = new Float64Array(256);
  #size = 0;
  #comments: readonly string[] = [];
  #heading = "Time";
  #isProbes = false;
  /** What the next row follows. A run that appends to a file shows only by a heading and a step back in time. */
  #follows: "file" | "heading" | "row" = "file";

  constructor(name: string) {
    this.#name = name;
  }

  addFile(file: string, lines: Iterable<string>): void {
    let comments: string[] = [];
    let line = 0;
    let hasRows = false;
    for (const sourceLine of lines) {
      line++;
      const text = sourceLine.trim();
      if (text === "") continue;
      if (text.startsWith("#") || isHeading(text)) {
        comments.push(text.replace(/^#+\s*/, ""));
        continue;
      }
      if (!hasRows || comments.length > 0) this.#takeHeading(comments, hasRows);
      comments = [];
      hasRows = true;
      const row = splitRow(text);
      if (row?.form[0] !== "n" || !Number.isFinite(row.values[0])) {
        throw new SpumeError({
          code: "bad-row",
          message: row ? "This row does not start with a time." : "The brackets of this row do not match.",
          fix: 'Mend the line, or put "#" before it.',
          place: { file, line, column: 1, length: 1, sourceLine: sourceLine.slice(0, 200) },
        });
      }
      this.#add(row);
    }
    if (this.#size > 0) return;
    // A run that has yet to write a row still names its columns.
    this.#takeHeading(comments, hasRows);
    for (const name of layoutOf(this.#heading, "n").columns.slice(1)) this.#column(name);
  }

  finish(): ResultTable {
    const names = [...this.#columns.keys()];
    const cells = new Map<string, Column>();
    for (const [name, { numbers, words }] of this.#columns) {
      const column = { numbers: numbers.slice(0, this.#size), words };
      // One N/A may have stood for a whole vector, whose components have columns of their own.
      const isBlank = this.#size > 0 && !words && column.numbers.every(Number.isNaN);
      const isWhole = (): boolean => /\(.* .*\)$/.test(name) || names.some((other) => other.startsWith(`${name}_`));
      if (!isBlank || !isWhole()) cells.set(name, column);
    }
    return new ResultTable(this.#name, this.#comments, this.#times.slice(0, this.#size), cells);
  }

  #takeHeading(comments: readonly string[], isMidway: boolean): void {
    const heading = headingIn(comments);
    if (heading === undefined && isMidway) return;
    const last = comments.at(-1) ?? "";
    this.#heading = heading ?? (splitHeading(last).length > 1 && last.includes("\t") ? last : "Time");
    this.#targets.clear();
    this.#follows = isMidway ? "heading" : "file";
    const said = comments.filter((text) => text !== this.#heading && !/^(=*|Time|Probe[\s\d]*)$/.test(text));
    if (said.length > 0) this.#comments = said;
    this.#isProbes ||= said.some((text) => /^Probe \d/.test(text));
  }

  #add({ cells, values, form }: Row): void {
    const time = values[0];
    const stepsBack = this.#follows === "heading" && time < this.#times[this.#size - 1];
    if (this.#follows === "file" || stepsBack) this.#dropFrom(time);
    this.#follows = "row";
    if (this.#size === this.#times.length) this.#grow();
    const targets = this.#targetsOf(form);
    const row = this.#size++;
    this.#times[row] = time;
    for (let at = 1; at < cells.length; at++) {
      const column = targets[at];
      const value = values[at];
      if (column === targets[at - 1] || column === targets[at + 1] || (Number.isNaN(value) && !isMissing(cells[at]))) {
        const words = (column.words ??= []);
        words[row] = words[row] === undefined ? cells[at] : `${words[row]} ${cells[at]}`;
      } else column.numbers[row] = this.#isProbes && value <= -notFound && value > -Infinity ? NaN : value;
    }
  }

  #targetsOf(form: string): Column[] {
    let targets = this.#targets.get(form);
    if (targets) return targets;
    const { columns, ofCell } = layoutOf(this.#heading, form);
    for (const name of columns.slice(1)) this.#column(name);
    targets = ofCell.map((name, at) => (at === 0 ? { numbers: this.#times } : this.#column(name)));
    this.#targets.set(form, targets);
    return targets;
  }

  #column(name: string): Column {
    let column = this.#columns.get(name);
    if (!column) {
      this.#checkSize(this.#times.length);
      this.#columns.set(name, (column = { numbers: new Float64Array(this.#times.length).fill(NaN) }));
    }
    return column;
  }

  /** What an earlier run wrote from here on is a history that was abandoned. */
  #dropFrom(time: number): void {
    const before = this.#size;
    while (this.#size > 0 && this.#times[this.#size - 1] >= time) this.#size--;
    for (const { numbers, words } of this.#columns.values()) {
      numbers.fill(NaN, this.#size, before);
      words?.splice(this.#size);
    }
  }

  #grow(): void {
    this.#checkSize(2 * this.#size);
    const doubled = (numbers: Float64Array): Float64Array => {
      const larger = new Float64Array(2 * numbers.length).fill(NaN);
      larger.set(numbers);
      return larger;
    };
    this.#times = doubled(this.#times);
    for (const column of this.#columns.values()) column.numbers = doubled(column.numbers);
  }

  #checkSize(rows: number): void {
    if (rows * (this.#columns.size + 1) <= maxCells) return;
    const message = `The table ${this.#name} has more than ${maxCells / 2} cells, which is too many to hold.`;
    throw new SpumeError({ code: "size-limit", message, fix: "Move the files of some of its runs elsewhere." });
  }
}
