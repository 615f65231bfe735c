// Counted lists of numbers, as text or raw.
import type { PackedValues } from "../values/token.js";
import { longestNumber, putLabel, putScalar } from "./number-bytes.js";
import type { Output } from "./output.js";

const [lineFeed, space, openRound, closeRound] = [10, 32, 40, 41];
const longestOnOneLine = 10;

function putElements(out: Output, list: PackedValues, precision: number | undefined, separator: number): void {
  const { count, width, bare, data, offsets } = list;
  const scalars = data instanceof Float64Array ? data : undefined;
  const room = longestNumber(precision) + 1;
  for (let element = 0; element < count; element++) {
    const start = offsets ? offsets[element] : element * width;
    const end = offsets ? offsets[element + 1] : start + width;
    out.reserve((end - start + 1) * room);
    const bytes = out.buffer;
    let at = out.at;
    if (element > 0) bytes[at++] = separator;
    if (offsets) at = putLabel(bytes, at, end - start);
    if (!bare) bytes[at++] = openRound;
    for (let index = start; index < end; index++) {
      if (index > start) bytes[at++] = space;
      at = scalars ? putScalar(bytes, at, scalars, index, precision) : putLabel(bytes, at, data[index]);
    }
    if (!bare) bytes[at++] = closeRound;
    out.at = at;
  }
}

/** `3(1 2 3)` if the list is short and within an entry, else an element a line. */
export function writeTextList(out: Output, list: PackedValues, precision: number | undefined, inEntry: boolean): void {
  if (list.count === 0 || (inEntry && list.count <= longestOnOneLine)) {
    out.text(`${list.count}(`);
    putElements(out, list, precision, space);
    out.text(inEntry ? ")" : ")\n");
  } else {
    out.text(`${out.last === lineFeed ? "" : "\n"}${list.count}\n(\n`);
    putElements(out, list, precision, lineFeed);
    out.text("\n)\n");
  }
}

/** `N(bytes)`. An empty list has no brackets. */
export function writeRawList(out: Output, count: number, data: ArrayBufferView): void {
  out.text(`${out.last === lineFeed ? "" : "\n"}${count}\n`);
  if (count === 0) return;
  out.text("(");
  out.raw(data);
  out.text(")");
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
