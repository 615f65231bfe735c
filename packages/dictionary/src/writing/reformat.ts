// Changes a file between ASCII and binary. Only its lists and header change: comments, macros and directives stay.
import { SpumeError } from "../diagnostics/diagnostic.js";
import type { FileReader } from "../input/file-reader.js";
import type { ReadOptions } from "../options.js";
import { fileOf, openInput, parseValue, treeOf } from "../parse.js";
import { isSpace, openRound } from "../syntax/characters.js";
import { bodyLayout, elementLayout, type Layout } from "../syntax/layout.js";
import type { DictionaryNode, EntryNode, Extent, SyntaxNode, SyntaxTree, ValueNode } from "../syntax/nodes.js";
import { isMark, type PackedValues } from "../values/token.js";
import { nativeArch, readList } from "./foam-writer.js";
import { exactNumber, formatNumber } from "./format-number.js";
import { writeBinaryList, writeRawList, writeTextList } from "./lists.js";
import { Output } from "./output.js";

/** Without a precision, each number is the shortest text that reads back exactly. */
export interface TargetFormat {
  readonly format: "ascii" | "binary";
  readonly precision?: number;
}

const faceClasses = { ascii: "faceList", binary: "faceCompactList" };
const zoneElements = new Map([
  ["cellLabels", "label"],
  ["faceLabels", "label"],
  ["pointLabels", "label"],
  ["flipMap", "bool"],
]);
const isSet = (className: string): boolean => /^(cell|face|point)(Zone)?Set$/.test(className);

/** The index of the last node of the list that starts at `first`. */
function endOfList(values: readonly ValueNode[], first: number): number {
  const opens = (at: number): boolean => isMark(values[at], "(") || isMark(values[at], "{");
  if (values[first].kind === "packed" || !(opens(first) || opens(first + 1))) return first;
  for (let at = opens(first) ? first : first + 1, depth = 0; at < values.length; at++) {
    if (opens(at)) depth++;
    else if ((isMark(values[at], ")") || isMark(values[at], "}")) && --depth === 0) return at;
  }
  return values.length - 1;
}

/** The arrays here belong to the tree, and never change, so large ones need no copy. */
class SharingOutput extends Output {
  override raw(data: ArrayBufferView): void {
    if (data.byteLength < 2 ** 16) super.raw(data);
    else this.share(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  }
}

class Rewriter {
  readonly #out = new SharingOutput();
  readonly #tree: SyntaxTree;
  readonly #target: TargetFormat;
  readonly #options: ReadOptions;
  #copied = 0;

  constructor(tree: SyntaxTree, target: TargetFormat, options: ReadOptions) {
    this.#tree = tree;
    this.#target = target;
    this.#options = options;
  }

  header({ block }: DictionaryNode, className: string, withArch: boolean): void {
    const arch = withArch ? `\n    arch        "${nativeArch}";` : "";
    let formatLine = `format      ${this.#target.format};${arch}`;
    for (const item of block.items) {
      if (item.kind !== "entry" || item.keyword.kind !== "word") continue;
      const keyword = item.keyword.value;
      if (keyword === "arch") this.#cut(item, true);
      else if (keyword === "format" || keyword === "class") {
        // The class follows the format, which a header may also leave out.
        const lines = [formatLine, keyword === "class" ? `class       ${className};` : ""].filter(Boolean);
        this.#cut(item, lines.length === 0);
        this.#out.text(lines.join("\n    "));
        formatLine = "";
      }
    }
  }

  /** Rewrites every list with a type, such as `List<vector>`, within some nodes. */
  visit(nodes: readonly SyntaxNode[]): void {
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      if (node.kind === "entry") this.#entry(node);
      else if (node.kind === "list") this.visit(node.value);
      else if (node.kind === "dictionary") this.visit(node.block.items);
      else if (node.kind === "block") this.visit(node.items);
      else if (node.kind === "directive") this.visit(node.item ? [node.item] : []);
      else if (node.kind === "conditional") for (const { body } of node.branches) this.visit(body);
      else if (node.kind === "particle") this.#particle(node, node.value.position, node.value.labels);
      else if (node.kind === "word" && at + 1 < nodes.length) {
        const element = /^List<(.+)>$/.exec(node.value)?.[1];
        const layout = element === undefined ? undefined : elementLayout(element, this.#options.listElement);
        if (!layout) continue;
        const last = endOfList(nodes as ValueNode[], at + 1);
        this.list(nodes.slice(at + 1, last + 1), layout, true);
        at = last;
      }
    }
  }

  list(nodes: readonly SyntaxNode[], layout: Layout, inEntry: boolean): void {
    const [first] = nodes;
    const extent = { start: first.start, end: nodes[nodes.length - 1].end };
    const values = first.kind === "packed" ? first.value : this.#read(extent, layout);
    this.replace(extent, [values], inEntry, layout.number === "byte");
  }

  replace(extent: Extent, lists: readonly PackedValues[], inEntry: boolean, asBytes = false): void {
    const out = this.#out;
    const { bytes } = this.#tree.source;
    this.#cut(extent, inEntry);
    if (inEntry) out.text(" ");
    for (const list of lists) {
      if (this.#target.format === "ascii") writeTextList(out, list, this.#target.precision, inEntry);
      else if (asBytes) writeRawList(out, list.count, Uint8Array.from(list.data));
      else writeBinaryList(out, list);
    }
    if (!inEntry && out.last !== 10) out.text("\n");
    while (isSpace(bytes[this.#copied])) this.#copied++;
  }

  finish(): Uint8Array[] {
    const { source } = this.#tree;
    this.#out.raw(source.slice(this.#copied, source.bytes.length));
    return this.#out.chunks();
  }

  /** In a binary file OpenFOAM takes any counted list of numbers to be raw, so one with no type needs care. */
  #entry({ keyword, value }: EntryNode): void {
    const at = value.at(0)?.kind === "word" ? 1 : 0;
    const [first, count] = [value.at(0), value.at(at)];
    const isTyped = first?.kind === "word" && first.value.startsWith("List<");
    const isCounted = count?.kind === "packed" || (count?.kind === "number" && count.integer);
    if (isTyped || !isCounted || endOfList(value, at) !== value.length - 1) return this.visit(value);
    const element = at === 0 && keyword.kind === "word" ? zoneElements.get(keyword.value) : undefined;
    const layout = element === undefined ? undefined : elementLayout(element, undefined);
    if (layout && this.#tree.format.className === "regIOobject") {
      this.#cut({ start: count.start, end: count.start }, false);
      this.#out.text(`List<${element}>`);
      return this.list(value, layout, true);
    }
    const isNumber = ({ kind }: ValueNode): boolean => kind === "number" || kind === "punctuation";
    const isList = count.kind === "packed" || (isMark(value[at + 1], "(") && value.slice(at).every(isNumber));
    const mayBeValue = first?.kind === "word" && !["nonuniform", "table"].includes(first.value);
    if (this.#target.format === "ascii" || !isList || mayBeValue) return this.visit(value);
    // Without its count, the list is read as text.
    this.#cut({ start: count.start, end: this.#tree.source.bytes.indexOf(openRound, count.start) }, false);
  }

  /** A list that the parser left as tokens, such as `4{0}` or one with no count. */
  #read({ start, end }: Extent, layout: Layout): PackedValues {
    const { source } = this.#tree;
    try {
      return readList(parseValue(source.text(start, end)), layout);
    } catch (error) {
      if (!(error instanceof SpumeError)) throw error;
      throw new SpumeError({ ...error.diagnostics[0], place: source.place(start, end) });
    }
  }

  #particle(extent: Extent, position: readonly number[], labels: readonly number[]): void {
    const out = this.#out;
    const { format, precision } = this.#target;
    this.#cut(extent, false);
    out.text("(");
    if (format === "ascii") {
      const texts = position.map((value) => (precision ? formatNumber(value, precision) : exactNumber(value)));
      return out.text(`${texts.join(" ")}) ${labels.join(" ")}`);
    }
    out.raw(Float64Array.from(position));
    out.raw(Int32Array.from(labels.slice(0, position.length === 3 ? 1 : 3)));
    out.text(")");
  }

  /** Copies what comes before an extent, perhaps without the space at its end, and skips the extent. */
  #cut({ start, end }: Extent, trim: boolean): void {
    const { bytes } = this.#tree.source;
    let upTo = start;
    if (trim) while (upTo > this.#copied && isSpace(bytes[upTo - 1])) upTo--;
    // A line break may be what ends a comment.
    const lineStart = bytes.lastIndexOf(10, Math.max(0, upTo - 1)) + 1;
    const endsInComment =
      upTo < start && this.#tree.source.text(Math.max(lineStart, this.#copied), upTo).includes("//");
    this.#out.raw(this.#tree.source.slice(this.#copied, endsInComment ? start : upTo));
    this.#copied = end;
  }
}

/** The pieces of a file in another format, or undefined if it has no header or its class does not tell its layout. */
export function reformat(
  input: Uint8Array | FileReader,
  target: TargetFormat,
  options: ReadOptions = {},
): Uint8Array[] | undefined {
  const tree = treeOf(openInput(input, options), options);
  const { header, format } = tree;
  if (!header || format.className === "") return undefined;
  const lists = tree.items.flatMap((item) => (item.kind === "list" ? item : []));
  const rewriter = new Rewriter(tree, target, options);
  if (Object.values(faceClasses).includes(format.className) && lists.length > 0) {
    const { offsets, values } = facesOf(lists[0].value[0], () =>
      fileOf({ source: tree.source, tree }, options).tokens().labelLists(),
    );
    const flat = (data: Int32Array): PackedValues => ({ count: data.length, width: 1, bare: true, data });
    const nested = { count: offsets.length - 1, width: 1, bare: false, data: values, offsets };
    const extent = { start: lists[0].start, end: lists[lists.length - 1].end };
    rewriter.header(header, faceClasses[target.format], true);
    rewriter.replace(extent, target.format === "ascii" ? [nested] : [flat(offsets), flat(values)], false);
    return rewriter.finish();
  }
  const particle = lists.at(0)?.value.find((node) => node.kind === "particle");
  // Barycentric coordinates under the name "positions" are told apart by their lack of an arch.
  rewriter.header(header, format.className, format.object !== "positions" || particle?.value.position.length !== 4);
  for (const item of tree.items) {
    const index = item.kind === "list" ? lists.indexOf(item) : -1;
    const layout = index < 0 ? undefined : bodyLayout(format.className, index, options.listElement);
    const isNumbers = (node: ValueNode): boolean => node.kind === "packed" || node.kind === "number";
    if (layout) rewriter.list(lists[index].value, layout, false);
    else if (index >= 0 && !particle && !isSet(format.className) && holdsOnly(lists[index].value, isNumbers))
      return undefined;
    else if (item !== header) rewriter.visit([item]);
  }
  return rewriter.finish();
}

type Faces = { offsets: Int32Array; values: Int32Array };

/** Text faces are in the tree already; other forms need reading. */
function facesOf(first: ValueNode, read: () => Faces): Faces {
  const { offsets, data } = first.kind === "packed" ? first.value : { offsets: undefined, data: undefined };
  return offsets && data instanceof Int32Array ? { offsets, values: data } : read();
}

/** Whether a list has elements, and only of one kind, apart from its brackets. */
function holdsOnly(nodes: readonly ValueNode[], isKind: (node: ValueNode) => boolean): boolean {
  const others = nodes.filter(({ kind }) => kind !== "punctuation");
  return others.every(isKind) && (others.length > 1 || others.at(0)?.kind === "packed");
}
