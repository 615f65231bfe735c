// Reads a large file's long lists straight into arrays, and keeps only the text around them. Lists are found by their
// looks alone, so the result counts only if the parser then meets each one, and expects the same of it.
import type { Abridgement, Omission } from "../input/abridged-source.js";
import type { FileReader } from "../input/file-reader.js";
import { decodeText } from "../input/text.js";
import type { ReadOptions } from "../options.js";
import type { PackedValues } from "../values/token.js";
import { streamElements } from "./ascii-list.js";
import { isNative } from "./binary-list.js";
import { closeRound, isDigit, isSpace, openRound } from "./characters.js";
import { bodyLayout, elementLayout, type Layout } from "./layout.js";
import { labelArray, listBuilder, scalarArray, type Allocate } from "./list-builders.js";
import type { DataFormat } from "./nodes.js";

const pieceLength = 2 ** 13;
/** A file with this much other text is not mostly lists, so the rest of it is taken as it is. */
const mostText = 2 ** 20;
const fewestCountDigits = 4;

interface List {
  readonly values: PackedValues;
  /** The position of its closing bracket in the file. */
  readonly close: number;
}

/** The count before a bracket if it is a large one, and the element type of any `List<type>` before that. */
function announcement(text: Uint8Array, open: number): { count: number; element?: string } | undefined {
  let end = open;
  while (isSpace(text[end - 1])) end--;
  let start = end;
  while (isDigit(text[start - 1])) start--;
  if (end - start < fewestCountDigits || !isSpace(text[start - 1])) return undefined;
  const element = /\sList<(\S+)>\s+$/.exec(decodeText(text, Math.max(0, start - 80), start))?.[1];
  return { count: Number(decodeText(text, start, end)), element };
}

function textList(file: FileReader, from: number, count: number, layout: Layout, allocate: Allocate): List | undefined {
  const list = listBuilder(layout, count, file.size - from, allocate);
  const { at, closed } = streamElements(file.read, from, list);
  return closed && list.count === count ? { values: list.values(), close: at } : undefined;
}

function rawList(file: FileReader, from: number, count: number, layout: Layout, allocate: Allocate): List | undefined {
  const { width, bare } = layout;
  const isScalar = layout.number === "scalar";
  const close = from + count * width * (isScalar ? 8 : 4);
  const last = new Uint8Array(1);
  if (close >= file.size || file.read(last, close) < 1 || last[0] !== closeRound) return undefined;
  const data = (isScalar ? scalarArray : labelArray)(count * width, allocate);
  const filled = file.read(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), from);
  return filled === data.byteLength ? { values: { count, width, bare, data }, close } : undefined;
}

/** Undefined if the file has no long lists, or one that is not in order. */
export function abridge(file: FileReader, format: DataFormat, options: ReadOptions): Abridgement | undefined {
  const { listElement, allocate } = options;
  const text = new Uint8Array(mostText + pieceLength);
  const omissions: Omission[] = [];
  let [size, omitted] = [0, 0];
  while (size < mostText && size + omitted < file.size) {
    const searched = size;
    size += file.read(text.subarray(size, size + pieceLength), size + omitted);
    if (size === searched) return undefined;
    for (let open = searched; open < size; open++) {
      const found = text[open] === openRound ? announcement(text, open) : undefined;
      if (!found) continue;
      const layout = found.element
        ? elementLayout(found.element, listElement)
        : bodyLayout(format.className, omissions.length, listElement);
      // Its elements, or its raw bytes, could be taken for lists.
      if (!layout || (format.binary && !isNative(layout, format))) return finish();
      const from = open + 1 + omitted;
      const list = (format.binary ? rawList : textList)(file, from, found.count, layout, allocate);
      if (!list) return undefined;
      omissions.push({ open, length: list.close - from, layout, values: list.values });
      omitted += list.close - from;
      size = open + 1;
    }
  }
  return finish();

  function finish(): Abridgement | undefined {
    if (omissions.length === 0) return undefined;
    const bytes = new Uint8Array(file.size - omitted);
    bytes.set(text.subarray(0, size));
    const length = size + file.read(bytes.subarray(size), size + omitted);
    return { bytes: bytes.subarray(0, length), omissions };
  }
}
