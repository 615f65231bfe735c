// Counted lists of numbers, as text or raw.
import type { PackedValues } from "../values/token.js";
import { scalarText } from "./format-number.js";
import { formatRun } from "./list-run.js";
import type { Output } from "./output.js";
import type { Pieces } from "./pieces.js";

const lineFeed = 10;
const longestOnOneLine = 10;
/** Fewer numbers are not worth loading the kernel for. */
const shortestRun = 64;

function elementText({ width, bare, data, offsets }: PackedValues, element: number, precision?: number): string {
  const start = offsets ? offsets[element] : element * width;
  const numbers = data.subarray(start, offsets ? offsets[element + 1] : start + width);
  const texts = numbers instanceof Int32Array ? numbers : Array.from(numbers, (value) => scalarText(value, precision));
  return `${offsets ? numbers.length : ""}${bare ? texts.join(" ") : `(${texts.join(" ")})`}`;
}

function writeLines(out: Output, list: PackedValues, precision: number | undefined): void {
  for (let element = 0; element < list.count;) {
    const run = list.data.length < shortestRun ? undefined : formatRun(list, element, precision);
    if (run) out.raw(run.text);
    else out.text(`${elementText(list, element, precision)}\n`);
    element += run?.count ?? 1;
  }
}

/** `3(1 2 3)` if the list is short and within an entry, else an element a line. */
export function writeTextList(
  out: Output,
  list: PackedValues | Pieces<PackedValues>,
  precision: number | undefined,
  inEntry: boolean,
): void {
  const { count } = list;
  const forEachPiece = (put: (piece: PackedValues) => void): void =>
    "produce" in list ? list.produce(put) : put(list);
  if (count === 0 || (inEntry && count <= longestOnOneLine)) {
    const elements: string[] = [];
    forEachPiece((piece) => {
      for (let element = 0; element < piece.count; element++) elements.push(elementText(piece, element, precision));
    });
    return out.text(`${count}(${elements.join(" ")})${inEntry ? "" : "\n"}`);
  }
  out.text(`${out.last === lineFeed ? "" : "\n"}${count}\n(\n`);
  forEachPiece((piece) => writeLines(out, piece, precision));
  out.text(")\n");
}

/** `N(bytes)`. An empty list has no brackets. */
export function writeRawList(out: Output, count: number, data: ArrayBufferView | Pieces<PackedValues>): void {
  out.text(`${out.last === lineFeed ? "" : "\n"}${count}\n`);
  if (count > 0) out.text("(");
  if ("produce" in data) data.produce((piece) => out.raw(piece.data));
  else out.raw(data);
  if (count > 0) out.text(")");
}

/** A list in binary. Label lists are written one by one, not in the compact form. */
export function writeBinaryList(out: Output, { count, data, offsets }: PackedValues): void {
  if (!offsets) return writeRawList(out, count, data);
  out.text(`\n${count}\n(`);
  for (let element = 0; element < count; element++) {
    const labels = data.subarray(offsets[element], offsets[element + 1]);
    writeRawList(out, labels.length, labels);
  }
  out.text("\n)\n");
}
