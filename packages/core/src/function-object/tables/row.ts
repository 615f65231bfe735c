/** A line of a table, taken apart. */
export interface Row {
  /** Its numbers and words, in order, without the brackets around lists. */
  readonly cells: string[];
  /** The value of each cell; NaN for words. */
  readonly values: number[];
  /** Its brackets and tabs, with `n` for each number or `N/A`, and `t` for each word. Most rows of a file share one. */
  readonly form: string;
}

export const isMissing = (cell: string): boolean => /^(N\/A|[-+]?nan)$/i.test(cell);

const [tab, space, open, close] = ["\t", " ", "(", ")"].map((character) => character.charCodeAt(0));

function numberIn(cell: string): number | undefined {
  const value = Number(cell);
  if (!Number.isNaN(value) || isMissing(cell)) return value;
  return /^[-+]?inf$/i.test(cell) ? Number(cell.replace(/inf/i, "Infinity")) : undefined;
}

/** A word keeps the brackets that it opens itself, as in `mag(U)`. */
function endOfWord(line: string, start: number): number {
  let depth = 0;
  for (let at = start; at < line.length; at++) {
    const code = line.charCodeAt(at);
    if (code === tab || (depth === 0 && (code === space || code === close))) return at;
    if (code === open) depth++;
    else if (code === close) depth--;
  }
  return line.length;
}

const deepest = 8;

/** Undefined if the brackets of its lists do not match. */
export function splitRow(line: string): Row | undefined {
  const cells: string[] = [];
  const values: number[] = [];
  let form = "";
  let depth = 0;
  for (let at = 0; at < line.length;) {
    const code = line.charCodeAt(at);
    if (code === open || code === close || code === tab || code === space) {
      if (code === open ? ++depth > deepest : code === close && --depth < 0) return undefined;
      if (code !== space && (code !== tab || depth === 0)) form += line[at];
      at++;
      continue;
    }
    const cell = line.slice(at, endOfWord(line, at));
    const value = numberIn(cell);
    // The count before a list, as in 3(1 2 3), is no cell.
    const count = value === undefined ? /^\d+(?=\()/.exec(cell)?.[0] : undefined;
    at += (count ?? cell).length;
    if (count !== undefined) continue;
    cells.push(cell);
    values.push(value ?? NaN);
    form += value === undefined ? "t" : "n";
  }
  return depth === 0 ? { cells, values, form } : undefined;
}

/** The names in a heading. Spaces within brackets do not part them. */
export function splitHeading(heading: string): string[] {
  const names: string[] = [];
  for (let at = 0; at < heading.length; at++) {
    const end = endOfWord(heading, at);
    if (end > at) names.push(heading.slice(at, end));
    at = end;
  }
  return names;
}
