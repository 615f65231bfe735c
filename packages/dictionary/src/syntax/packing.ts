import { shorten } from "../input/text.js";
import type { PackedValues } from "../values/token.js";
import { layoutOfFirstElement, scanAsciiList, scanNumbers, type ListScan } from "./ascii-list.js";
import { BinaryReader } from "./binary-list.js";
import { closeRound, dollar, hash, isSpace, openBrace, openRound, skipTrivia } from "./characters.js";
import { isSameLayout, type Layout } from "./layout.js";
import type { Lexer } from "./lexer.js";
import { findLookalike } from "./lookalikes.js";
import type { DataFormat, SyntaxToken } from "./nodes.js";

// A list that names no type is packed only if it is this long, for `2 (1 0)` may as well be a time and a value.
const shortestUntyped = 64;
// A fault later than this in a list is reported at once, since reading it all again as tokens would be slow.
const latestRetry = 100_000;

function packed(
  lexer: Lexer,
  first: { triviaStart: number; start: number },
  end: number,
  value: PackedValues,
): SyntaxToken {
  lexer.position = end;
  return { kind: "packed", triviaStart: first.triviaStart, start: first.start, end, value };
}

function reportStop(lexer: Lexer, { end: start, count }: ListScan, first: SyntaxToken): void {
  const { bytes, source } = lexer;
  if (bytes[start] === dollar || bytes[start] === hash || bytes[start] === openBrace) return;
  let end = start;
  while (end < lexer.end && end < start + 40 && !isSpace(bytes[end])) end++;
  const { line } = source.place(first.start, first.end);
  if (end >= lexer.end) {
    const message = `After ${count} elements of the list that starts at line ${line}, ${lexer.ending}.`;
    lexer.abort({ start, end }, "truncated-file", message, "The file is cut short: copy or write it again.");
  }
  const text = source.text(start, end);
  const fault = findLookalike(text) ?? {
    code: "bad-list",
    message: `Found "${shorten(text)}" in element ${count} of the list that starts at line ${line}.`,
    fix: "Every element must be of the list's type, with a point for decimals and no commas.",
  };
  lexer.abort({ start, end }, fault.code, fault.message, fault.fix);
}

/** Reads the list after a count straight into a typed array. Returns the count itself if that cannot be done. */
export function packList(
  lexer: Lexer,
  count: SyntaxToken,
  layout: Layout | undefined,
  format: DataFormat,
): SyntaxToken {
  if (count.kind !== "number" || !count.integer || count.value < 0) return count;
  const open = lexer.start;
  const opens = lexer.peek() === openRound;
  const omitted = lexer.omissions.get(open);
  if (omitted && layout && isSameLayout(layout, omitted.layout) && omitted.values.count === count.value) {
    lexer.omissions.delete(open);
    return packed(lexer, count, open + 2, omitted.values);
  }
  if (layout && format.binary) {
    if (opens) {
      const { end, values } = new BinaryReader(lexer, format).list(open, count.value, layout, count);
      return packed(lexer, count, end, values);
    }
    // An empty binary list has no brackets.
    if (count.value > 0 || lexer.peek() === openBrace) return count;
    const data = layout.number === "scalar" ? new Float64Array(0) : new Int32Array(0);
    const offsets = layout.nested ? new Int32Array(1) : undefined;
    return packed(lexer, count, count.end, { count: 0, width: layout.width, bare: layout.bare, data, offsets });
  }
  if (!opens || (!layout && count.value < shortestUntyped)) return count;
  const assumed = layout ?? layoutOfFirstElement(lexer.bytes, open);
  if (!assumed) return count;
  // An untyped "count" may be any number, so it is not allowed to size the array.
  const scan = scanAsciiList(lexer.bytes, open, assumed, layout && lexer.trustsCounts ? count.value : 0);
  if (layout && scan.count !== count.value) lexer.trustsCounts = false;
  if (!scan.values) {
    if (layout && scan.count > latestRetry) reportStop(lexer, scan, count);
    return count;
  }
  if (scan.count !== count.value) {
    if (!layout && scan.count <= latestRetry) return count;
    const message = `This list gives its size as ${count.value}, but holds ${scan.count} elements.`;
    lexer.report(count, "list-size", message, `Change the count to ${scan.count}, or restore the elements.`);
  }
  return packed(lexer, count, scan.end, scan.values);
}

/** Packs a long text list with no count, if that is what comes next. */
export function packUncounted(lexer: Lexer, layout: Layout | undefined): SyntaxToken | undefined {
  const { start, position: triviaStart, bytes } = lexer;
  const assumed = layout ?? layoutOfFirstElement(bytes, start);
  const scan = assumed && scanAsciiList(bytes, start, assumed, 0);
  return scan?.values && scan.count >= shortestUntyped
    ? packed(lexer, { triviaStart, start }, scan.end, scan.values)
    : undefined;
}

/** One particle of a cloud as one token: its position in brackets, and the numbers that follow. */
export function packParticle(lexer: Lexer, format: DataFormat): SyntaxToken | undefined {
  const { start, position: triviaStart, bytes } = lexer;
  lexer.countToken();
  if (format.binary) return new BinaryReader(lexer, format).particle();
  const position: number[] = [];
  const labels: number[] = [];
  const close = skipTrivia(bytes, scanNumbers(bytes, start + 1, position), bytes.length);
  if (bytes[close] !== closeRound) return undefined;
  const end = (lexer.position = scanNumbers(bytes, close + 1, labels));
  return { kind: "particle", triviaStart, start, end, value: { position, labels } };
}
