// A user's value, checked to be one value and nothing more, and put in the file's form.
import { SpumeError } from "../diagnostics/diagnostic.js";
import { shorten } from "../input/text.js";
import type { ReadOptions } from "../options.js";
import { parseSyntax } from "../parse.js";
import { elementLayout, type Layout } from "../syntax/layout.js";
import type { DataFormat, SyntaxNode } from "../syntax/nodes.js";
import { isMark, type PackedValues } from "../values/token.js";
import { splice, spliced, type Splice } from "./splice.js";

export interface NewValue {
  /** Without a closing semicolon. */
  readonly bytes: Uint8Array;
  readonly isDictionary: boolean;
  /** Whether it has no macro or directive, so that all its entries are written in it. */
  readonly isPlain: boolean;
}

const keyword = "value ";

function refusal(text: string, cause: string, fix?: string): SpumeError {
  return new SpumeError({
    code: "bad-value",
    message: `${JSON.stringify(shorten(text))} cannot be set: ${cause}`,
    fix,
  });
}

function* everyNode(nodes: readonly SyntaxNode[]): Generator<SyntaxNode> {
  for (const node of nodes) {
    yield node;
    if (node.kind === "entry") yield* everyNode(node.value);
    else if (node.kind === "dictionary") yield* everyNode(node.block.items);
    else if (node.kind === "block") yield* everyNode(node.items);
    else if (node.kind === "directive" && node.item) yield* everyNode([node.item]);
  }
}

/** What, in a node, could act on entries outside the value. */
function reachOutside(node: SyntaxNode): string | undefined {
  if (node.kind === "conditional") return "a conditional";
  if (node.kind === "directive")
    return ["inputMode", "remove"].includes(node.name.value) ? `#${node.name.value}` : undefined;
  if (node.kind !== "entry" && node.kind !== "dictionary") return undefined;
  const { keyword } = node;
  if (keyword.kind === "variable") return "a variable as a keyword";
  if (keyword.kind === "string" && keyword.value.includes("/")) return "a path as a keyword";
  // OpenFOAM acts on these even when they are quoted.
  if (keyword.kind === "string" && /^[#$]/.test(keyword.value)) return "a quoted directive or macro";
  let depth = 0;
  for (const part of node.kind === "entry" ? node.value : []) {
    depth += Number(isMark(part, "(")) - Number(isMark(part, ")"));
    if (depth === 0 && isMark(part, ";")) return "a semicolon";
  }
  return undefined;
}

function rawList({ count, data }: PackedValues, { number }: Layout, format: DataFormat): (string | Uint8Array)[] {
  const size = { scalar: format.scalarBytes, label: format.labelBytes, byte: 1 }[number];
  const view = new DataView(new ArrayBuffer(size * data.length));
  const put = {
    scalar: (at: number, x: number) => view[size === 8 ? "setFloat64" : "setFloat32"](at, x, format.littleEndian),
    label: (at: number, x: number) =>
      size === 8 ? view.setBigInt64(at, BigInt(x), format.littleEndian) : view.setInt32(at, x, format.littleEndian),
    byte: (at: number, x: number) => view.setUint8(at, x),
  }[number];
  for (let index = 0; index < data.length; index++) put(index * size, data[index]);
  return count === 0 ? ["0"] : [`${count}(`, new Uint8Array(view.buffer), ")"];
}

/** In a binary file, what follows a type such as `List<vector>` is raw. */
function binaryLists(text: string, nodes: readonly SyntaxNode[], format: DataFormat, options: ReadOptions): Splice[] {
  return nodes.flatMap((type, index) => {
    const element = type.kind === "word" ? /^List<(.+)>$/.exec(type.value)?.[1] : undefined;
    const layout = element === undefined ? undefined : elementLayout(element, options.listElement);
    if (!layout) return [];
    const list = nodes.at(index + 1);
    if (list?.kind === "packed" && !layout.nested)
      return splice(list.start, list.end, ...rawList(list.value, layout, format));
    const fix = "Give its count and every number, as in List<scalar> 3(1 2 3).";
    throw refusal(text, `the file is binary, and this List<${element}> cannot be converted.`, fix);
  });
}

/** Checks the text of a value. Its line ends become `lineEnd`, and a final semicolon is dropped. */
export function newValue(text: string, lineEnd: string, format: DataFormat, options: ReadOptions): NewValue {
  const trimmed = text
    .trim()
    .replace(/;$/, "")
    .trimEnd()
    .replace(/\r\n?|\n/g, lineEnd);
  const isDictionary = trimmed.startsWith("{");
  const ending = isDictionary ? "" : ";";
  const single = "Give one value, or one dictionary in { }. Text with other characters needs double quotes.";
  let tree;
  try {
    tree = parseSyntax(keyword + trimmed + ending, { ...options, name: "<value>" });
  } catch (error) {
    if (!(error instanceof SpumeError)) throw error;
    const [{ message, fix = single, code }] = error.diagnostics;
    throw code === "missing-semicolon"
      ? refusal(text, "it is not a whole value.", single)
      : refusal(text, message, fix);
  }
  const { items, source } = tree;
  if (items.length > 1 || items[0].end < source.bytes.length || (items[0].kind === "dictionary") !== isDictionary) {
    throw refusal(text, "it would go on beyond its own entry.", single);
  }
  const nodes = [...everyNode(items)];
  const reach = nodes.map(reachOutside).find(Boolean);
  if (reach) throw refusal(text, `it holds ${reach}, which could change other entries.`, "Edit the file by hand.");
  const bytes = spliced(source.bytes, format.binary ? binaryLists(text, nodes, format, options) : []);
  const isPlain = nodes.every((node) => node.kind !== "variable" && node.kind !== "directive");
  return { bytes: bytes.subarray(keyword.length, bytes.length - ending.length), isDictionary, isPlain };
}
