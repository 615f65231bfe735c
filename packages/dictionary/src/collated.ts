// Collated files: a header of class decomposedBlockData, then a counted block of bytes for each rank.
import { SpumeError } from "./diagnostics/diagnostic.js";
import { openSource } from "./input/decode.js";
import { headerAndEnd, type Header } from "./parse.js";
import { skipTrivia } from "./syntax/characters.js";
import { concatenate } from "./writing/output.js";
import { quoted, wordOrQuoted } from "./writing/quoting.js";

/** Gives part of a file: fewer bytes than asked for if it ends first. */
export type PartReader = (start: number, length: number) => Uint8Array;

/** The ranks' files within a collated one. */
export interface CollatedFile {
  readonly size: number;
  /** One rank's file, with a header. Undefined if that rank had nothing to write. */
  block(index: number): Uint8Array | undefined;
}

const className = "decomposedBlockData";
const headerReach = 2 ** 15;
/** Enough for the comment and count before a block. */
const framingReach = 1024;
const opening = /^(?:processor\d+\s*)?(?:List<char>\s*)?(\d+)\s*(\(?)/;
const closeRound = 41;
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
const decode = (bytes: Uint8Array): string => new TextDecoder("latin1").decode(bytes);

/** Any bytes may be asked about, so what does not parse has no header. */
function startOf(bytes: Uint8Array): { header: Header; end: number } | undefined {
  try {
    return headerAndEnd(bytes.subarray(0, headerReach));
  } catch (error) {
    if (error instanceof SpumeError) return undefined;
    throw error;
  }
}

function findBlocks(read: PartReader, from: number, file: string): { start: number; length: number }[] {
  const blocks = [];
  const fail = (problem: string): never => {
    const message = `Block ${blocks.length} of this collated file ${problem}.`;
    const fix = "Each block's size is counted in bytes, so a text editor spoils the file. Restore or rewrite it.";
    throw new SpumeError({ code: "bad-collated-file", message, fix, file });
  };
  for (let at = from; ;) {
    const framing = read(at, framingReach);
    let skipped = skipTrivia(framing, 0, framing.length);
    if (decode(framing.subarray(skipped, skipped + 1)) === ";")
      skipped = skipTrivia(framing, skipped + 1, framing.length);
    if (skipped >= framing.length && framing.length < framingReach) return blocks;
    const [matched, count, bracket] = opening.exec(decode(framing.subarray(skipped))) ?? fail("has no size");
    const [start, length] = [at + skipped + matched.length, Number(count)];
    if (!bracket && length > 0) fail('has no "("');
    if (bracket && (!Number.isSafeInteger(start + length) || read(start + length, 1)[0] !== closeRound)) {
      fail(`does not end after its ${count} bytes`);
    }
    blocks.push({ start, length });
    at = bracket ? start + length + 1 : start;
  }
}

/** Opens a collated file in any of OpenFOAM's layouts, or returns undefined for a file of any other class. */
export function openCollated(input: Uint8Array | PartReader, name: string): CollatedFile | undefined {
  if (typeof input !== "function") {
    if (!startOf(input[0] === 0x1f ? openSource(input, name, headerReach).bytes : input)) return undefined;
    const { bytes } = openSource(input, name);
    return openCollated((start, length) => bytes.subarray(start, start + length), name);
  }
  const outer = startOf(input(0, headerReach));
  if (outer?.header.className !== className) return undefined;
  const blocks = findBlocks(input, outer.end, name);
  const lead = blocks.length > 0 ? input(blocks[0].start, Math.min(blocks[0].length, headerReach)) : new Uint8Array();
  const headerEnd = startOf(lead)?.end ?? 0;
  // The note of a mesh file gives the sizes of the first rank alone.
  const shared = new TextDecoder().decode(lead.subarray(0, headerEnd)).replace(/^[ \t]*note\s+"[^"]*";\r?\n/m, "");
  return {
    size: blocks.length,
    block(index) {
      const extent = blocks.at(index);
      if (!extent) {
        const message = `This collated file has ${blocks.length} blocks, so it has no block ${index}.`;
        throw new SpumeError({ code: "bad-collated-file", message, fix: "It may be cut short.", file: name });
      }
      const bytes = input(extent.start, extent.length);
      const own = index === 0 ? headerEnd : (startOf(bytes)?.end ?? 0);
      if (skipTrivia(bytes, own, bytes.length) >= bytes.length) return undefined;
      return own > 0 || headerEnd === 0 ? bytes : concatenate([encode(`${shared}\n`), bytes]);
    },
  };
}

/** The pieces of a collated file that holds these ranks' files. `path` starts from the processors directory. */
export function collate(files: readonly (Uint8Array | undefined)[], path: string): Uint8Array[] {
  const starts = files.map((bytes) => bytes && startOf(bytes));
  const first = starts.findIndex((start) => start !== undefined);
  const { header, end = 0 } = starts[first] ?? {};
  const layoutOf = (own: Header | undefined): string =>
    own ? `${own.format} ${own.className} ${own.format === "binary" ? String(own.dictionary.find("arch")) : ""}` : "";
  if (files.some((bytes, rank) => bytes && layoutOf(starts[rank]?.header) !== layoutOf(header))) {
    const message = "The ranks' files differ in class or format, so they cannot share a collated file.";
    throw new SpumeError({ code: "bad-collated-file", message, fix: "Convert them to one format.", file: path });
  }
  const slash = path.lastIndexOf("/");
  const entries = [
    "version     2.0",
    "format      binary",
    `class       ${className}`,
    `location    ${quoted(path.slice(0, Math.max(slash, 0)))}`,
    `object      ${wordOrQuoted(path.slice(slash + 1))}`,
    ...(header?.className ? [`data.format ${header.format}`, `data.class  ${wordOrQuoted(header.className)}`] : []),
  ];
  const blocks = files.flatMap((bytes, rank) => {
    // The first block has the header for all, even if it has nothing else.
    const payload = rank === 0 ? (bytes ?? files[first]?.subarray(0, end)) : bytes?.subarray(starts[rank]?.end);
    const label = `\n// processor${rank}\n${payload?.length ?? 0}\n`;
    return payload?.length ? [encode(`${label}(`), payload, encode(")\n")] : [encode(label)];
  });
  return [encode(`FoamFile\n{\n${entries.map((entry) => `    ${entry};\n`).join("")}}\n`), ...blocks];
}
