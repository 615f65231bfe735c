import type { Lexer } from "./lexer.js";
import type { DataFormat, DictionaryNode, EntryNode } from "./nodes.js";

/** How the elements of a list are stored. `nested` elements are label lists of any length. */
export interface Layout {
  readonly number: "scalar" | "label" | "byte";
  readonly width: number;
  readonly bare: boolean;
  readonly nested?: boolean;
}

/** Gives the layout of `List<name>` for an element type that a plugin adds. */
export type ListElementLookUp = (name: string) => { width: number; integer: boolean } | undefined;

const tuple = (number: Layout["number"], width: number): Layout => ({ number, width, bare: false });
const scalars: Layout = { number: "scalar", width: 1, bare: true };
const labels: Layout = { number: "label", width: 1, bare: true };
const labelLists: Layout = { number: "label", width: 1, bare: false, nested: true };

const elements = new Map<string, Layout>([
  ["scalar", scalars],
  ["label", labels],
  ["bool", { number: "byte", width: 1, bare: true }],
  ["vector", tuple("scalar", 3)],
  ["point", tuple("scalar", 3)],
  ["sphericalTensor", tuple("scalar", 1)],
  ["symmTensor", tuple("scalar", 6)],
  ["tensor", tuple("scalar", 9)],
  ["edge", tuple("label", 2)],
  ["face", labelLists],
  ["cell", labelLists],
  ["labelList", labelLists],
  ["labelField", labelLists],
  ["List<label>", labelLists],
]);

/** OpenFOAM's further types. A field type of the same name takes their place. */
const rareElements = new Map<string, Layout>([
  ["diagTensor", tuple("scalar", 3)],
  ["triad", tuple("scalar", 9)],
  ["vector2D", tuple("scalar", 2)],
  ["complex", tuple("scalar", 2)],
  ["quaternion", tuple("scalar", 4)],
  ["labelPair", tuple("label", 2)],
  ["labelVector", tuple("label", 3)],
]);

export const isSameLayout = (a: Layout, b: Layout): boolean =>
  a.number === b.number && a.width === b.width && a.bare === b.bare && a.nested === b.nested;

/** The layout of an element type, by its name. */
export function elementLayout(name: string, custom: ListElementLookUp | undefined): Layout | undefined {
  const standard = elements.get(name);
  const added = standard ? undefined : custom?.(name);
  if (!added) return standard ?? rareElements.get(name);
  return { number: added.integer ? "label" : "scalar", width: added.width, bare: added.width === 1 };
}

/** Whether files of a class hold label lists as two flat lists: offsets, then values. */
export function isCompactClass(className: string): boolean {
  return /^(face|cell|label(List|Field)?)Compact(IO)?(List|Field)(List)?$/.test(className);
}

const classesOfLists = new Map<string, readonly Layout[]>([
  ["featureEdgeMesh", [tuple("scalar", 3), tuple("label", 2)]],
]);

/** The layout of the list at a given position in a file with no keywords, if its class tells. */
export function bodyLayout(
  className: string,
  index: number,
  custom: ListElementLookUp | undefined,
): Layout | undefined {
  if (isCompactClass(className)) return labels;
  // A list for each particle of a cloud: their offsets, and then all their values.
  const listed = /^(.+)FieldCompactField$/.exec(className)?.[1];
  if (listed !== undefined) return index === 0 ? labels : elementLayout(listed, custom);
  const element = /^(.+?)(?:IO)?(?:List|Field)$/.exec(className)?.[1];
  return element === undefined ? classesOfLists.get(className)?.[index] : elementLayout(element, custom);
}

/** The format of a file with no header. */
export const plainText: DataFormat = {
  binary: false,
  className: "",
  object: "",
  arch: undefined,
  littleEndian: true,
  labelBytes: 4,
  scalarBytes: 8,
};

/** Reads a header's word on the format, which the rest of the file cannot be cut into tokens without. */
export function formatOf(header: DictionaryNode, lexer: Lexer): DataFormat {
  const find = (key: string): EntryNode | undefined =>
    header.block.items.findLast(
      (item): item is EntryNode => item.kind === "entry" && item.keyword.kind === "word" && item.keyword.value === key,
    );
  const text = (key: string): string | undefined => {
    const first = find(key)?.value[0];
    if (first?.kind === "word" || first?.kind === "string") return first.value;
    return first && lexer.text(first.start, first.end);
  };
  const format = text("format") ?? "ascii";
  const binary = format === "binary";
  if (!binary && format !== "ascii") {
    const at = find("format")?.value[0] ?? header;
    lexer.report(at, "bad-header", `The format "${format}" is unknown.`, "Use ascii or binary.");
  }
  const arch = text("arch");
  const bytesOf = (name: string, usual: number): number => {
    const bits = Number(new RegExp(`${name}\\s*=\\s*(\\d+)`).exec(arch ?? "")?.[1] ?? usual);
    if (binary && bits !== 32 && bits !== 64) {
      const message = `Binary data with ${name}=${bits} is not supported.`;
      lexer.abort(find("arch") ?? header, "bad-header", message, "Labels and scalars may have 32 or 64 bits.");
    }
    return bits / 8;
  };
  return {
    // A set is written as text, whatever its header says.
    binary: binary && !/^(cell|face|point)(Zone)?Set$/.test(text("class") ?? ""),
    className: text("class") ?? "",
    object: text("object") ?? "",
    arch,
    littleEndian: !arch?.includes("MSB"),
    labelBytes: bytesOf("label", 32),
    scalarBytes: bytesOf("scalar", 64),
  };
}
