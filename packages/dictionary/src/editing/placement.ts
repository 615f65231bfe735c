// Where new text goes and what goes with removed text, so that a file keeps its own layout.
import { markLength } from "../input/text.js";
import { findPair, isLineEnd, semicolon, slash } from "../syntax/characters.js";
import type { Extent, SyntaxNode, SyntaxTree } from "../syntax/nodes.js";
import { isMark } from "../values/token.js";
import type { Container } from "./outline.js";
import { splice, type Splice } from "./splice.js";

const [lineFeed, carriageReturn, star] = [10, 13, 42];
const isBlank = (byte: number): boolean => byte === 32 || byte === 9;

/** The file's own line end. */
export function lineEndOf(bytes: Uint8Array): string {
  const first = bytes.findIndex(isLineEnd);
  if (bytes[first] !== carriageReturn) return "\n";
  return bytes[first + 1] === lineFeed ? "\r\n" : "\r";
}

function skipBlanks(bytes: Uint8Array, from: number): number {
  let at = from;
  while (isBlank(bytes[at])) at++;
  return at;
}

function lineStart(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at > markLength(bytes) && !isLineEnd(bytes[at - 1])) at--;
  return at;
}

/** The end of the line, if only comments lie between. */
function lineEndAfter(bytes: Uint8Array, from: number): number | undefined {
  let at = skipBlanks(bytes, from);
  while (bytes[at] === slash && bytes[at + 1] === star) {
    at = skipBlanks(bytes, findPair(bytes, at + 2, bytes.length, star, slash) + 2);
  }
  if (bytes[at] === slash && bytes[at + 1] === slash) while (at < bytes.length && !isLineEnd(bytes[at])) at++;
  return at === bytes.length || isLineEnd(bytes[at]) ? at : undefined;
}

/** A place for new entries, and how they are to be laid out. */
export interface Slot {
  readonly at: number;
  readonly before: string;
  readonly after: string;
  /** What goes between two lines at some depth below the slot's own: a line end and indent, or only a space. */
  lineBreak(depth: number): string;
  /** The column of values, counted from the keyword. */
  readonly keywordWidth: number;
}

/** The slot after one of a container's items, or by default after them all. */
export function slotIn(
  tree: SyntaxTree,
  { items, brackets }: Container,
  anchor: SyntaxNode | undefined = items.at(-1),
): Slot {
  const { source } = tree;
  const { bytes } = source;
  const lineEnd = lineEndOf(bytes);
  if (!brackets && (!anchor || anchor === tree.header)) {
    const before = bytes.length === markLength(bytes) || isLineEnd(bytes[bytes.length - 1]) ? "" : lineEnd;
    return {
      at: bytes.length,
      before,
      after: lineEnd,
      lineBreak: (depth) => lineEnd + "    ".repeat(depth),
      keywordWidth: 16,
    };
  }
  const { start, end } = anchor ?? { start: brackets?.start ?? 0, end: (brackets?.start ?? 0) + 1 };
  const at = lineEndAfter(bytes, end);
  if (at === undefined)
    return { at: end, before: " ", after: isBlank(bytes[end]) ? "" : " ", lineBreak: () => " ", keywordWidth: 0 };

  // The indent is that of the last line to start with an item, which a `$macro;` or `};` may not.
  const model = items.findLast((item) => item.start <= start && !isMark(item, ";"))?.start ?? start;
  const from = lineStart(bytes, model);
  const onBracketLine = brackets !== undefined && from <= brackets.start;
  const indent = source.text(from, skipBlanks(bytes, from)) + (onBracketLine ? "    " : "");
  const lineBreak = (depth: number): string => lineEnd + indent + "    ".repeat(depth);
  const spaced = !brackets && source.text(Math.max(0, from - 2 * lineEnd.length), from) === lineEnd + lineEnd;
  const sibling = items.findLast((item) => item.kind === "entry" && item.value.length > 0);
  const column = sibling?.kind === "entry" ? columnOfValue(source.text(sibling.start, sibling.value[0].start)) : 16;
  return { at, before: (spaced ? lineEnd : "") + lineBreak(0), after: "", lineBreak, keywordWidth: column };
}

/** The width of a keyword and its padding, or 0 if it has none. */
function columnOfValue(keywordAndGap: string): number {
  if (keywordAndGap.length > 80 || /[\r\n\t]/.test(keywordAndGap)) return 16;
  return keywordAndGap.endsWith("  ") ? keywordAndGap.length : keywordAndGap.length >= 16 ? 16 : 0;
}

/** Deletes a definition and any spare semicolon, with their lines if nothing else is on them. Comments stay. */
export function deletion(bytes: Uint8Array, definition: Extent): Splice {
  const { start } = definition;
  const end = skipBlanks(bytes, definition.end + Number(bytes[definition.end] === semicolon));
  let from = start;
  while (isBlank(bytes[from - 1])) from--;
  const alone =
    (from === markLength(bytes) || isLineEnd(bytes[from - 1])) && (end === bytes.length || isLineEnd(bytes[end]));
  if (!alone) return splice(start, end);
  return splice(
    from,
    Math.min(bytes.length, end + (bytes[end] === carriageReturn && bytes[end + 1] === lineFeed ? 2 : 1)),
  );
}

/** Keeps the count of a list of dictionaries true. */
export function recount({ list }: Container, change: number): Splice[] {
  return list?.count ? [splice(list.count.start, list.count.end, String(list.count.value + change))] : [];
}
