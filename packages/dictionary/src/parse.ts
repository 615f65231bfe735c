import { SpumeError } from "./diagnostics/diagnostic.js";
import { builtInDirectives } from "./directives/built-in.js";
import { expandBlock, expandItems } from "./expansion/entries.js";
import { Expander } from "./expansion/expander.js";
import { normalise } from "./expansion/paths.js";
import { substitute } from "./expansion/strings.js";
import { expandValues } from "./expansion/values.js";
import { AbridgedSource, type Abridgement } from "./input/abridged-source.js";
import { openSource } from "./input/decode.js";
import { readWhole, type FileReader, type Input } from "./input/file-reader.js";
import type { Source } from "./input/source.js";
import { Dictionary } from "./model/dictionary.js";
import type { ReadOptions } from "./options.js";
import { abridge } from "./syntax/abridge.js";
import { isCompactClass } from "./syntax/layout.js";
import type { DataFormat, DictionaryNode, SyntaxTree } from "./syntax/nodes.js";
import { readCompact } from "./values/lists.js";
import { TokenStream } from "./values/token-stream.js";

/** A file's `FoamFile` dictionary. `className` and `object` are "" if it leaves them out. */
export interface Header {
  readonly className: string;
  readonly object: string;
  readonly format: "ascii" | "binary";
  readonly dictionary: Dictionary;
}

/** A file whose header has been read. Its body is read on demand, as a dictionary or as a bare list. */
export interface FoamFile {
  readonly name: string;
  readonly header: Header | undefined;
  /** The expanded entries, without the header. A bare list of named dictionaries is the entry `entry0`. */
  dictionary(): Dictionary;
  /** The body of a file with no keywords, such as a mesh's `points`. */
  tokens(): TokenStream;
}

/** A header must end within this many bytes for `readHeader` to see it. */
const headerReach = 2 ** 15;

const nameOf = ({ name, path }: ReadOptions): string => name ?? path ?? "<input>";

function open(input: Uint8Array | string, options: ReadOptions, prefix?: number): Source {
  return openSource(input, nameOf(options), prefix);
}

function expanderFor(source: Source, options: ReadOptions): Expander {
  return new Expander(
    { source, path: normalise(options.path ?? options.name ?? "<input>") },
    options,
    builtInDirectives,
  );
}

/** Smaller files are quicker to read whole. */
const smallestAbridged = 2 ** 17;

/** A source, with its tree if that had to be made already. */
export interface Opened {
  readonly source: Source;
  readonly tree?: SyntaxTree;
}

function unlessFaulty<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SpumeError) return undefined;
    throw error;
  }
}

/** The slow part of parsing a large file: reads its long lists. Undefined if it has none, or they are not in order. */
export function abridgeFile(file: FileReader, options: ReadOptions = {}): Abridgement | undefined {
  const start = new Uint8Array(headerReach);
  return unlessFaulty(() => {
    const head = open(start.subarray(0, file.read(start, 0)), options, headerReach);
    if (head.compressed || head.encoding !== "utf-8") return undefined;
    const parser = expanderFor(head, options).parser(head);
    return parser.header() && abridge(file, parser.format, options);
  });
}

/** Any doubt or fault gives undefined, so that only the whole text is ever judged. */
function abridgedTree(file: FileReader, options: ReadOptions): SyntaxTree | undefined {
  const abridgement = file.abridged?.() ?? abridgeFile(file, options);
  if (!abridgement) return undefined;
  const source = new AbridgedSource(nameOf(options), abridgement, file);
  const parser = expanderFor(source, options).parser(source);
  const tree = unlessFaulty(() => parser.file());
  return parser.lexer.omissions.size === 0 ? tree : undefined;
}

export function openInput(input: Input, options: ReadOptions): Opened {
  if (typeof input === "string" || ArrayBuffer.isView(input)) return { source: open(input, options) };
  try {
    const tree = input.size < smallestAbridged ? undefined : abridgedTree(input, options);
    return { source: tree?.source ?? open(readWhole(input), options), tree };
  } finally {
    input.close?.();
  }
}

export function treeOf({ source, tree }: Opened, options: ReadOptions): SyntaxTree {
  return tree ?? expanderFor(source, options).parser(source).file();
}

function expandHeader(node: DictionaryNode, format: DataFormat, expander: Expander): Header {
  const empty = new Dictionary("FoamFile", expander.place(node.keyword));
  const dictionary = expander.complete(() => expandBlock(expander, node.block, empty));
  return { className: format.className, object: format.object, format: format.binary ? "binary" : "ascii", dictionary };
}

function headerOf(source: Source, options: ReadOptions): Header | undefined {
  const expander = expanderFor(source, options);
  const parser = expander.parser(source);
  const node = parser.header();
  parser.finish();
  return node && expandHeader(node, parser.format, expander);
}

function bodyTokens({ source, items, header, format, trailing }: SyntaxTree, expander: Expander): TokenStream {
  const scope = new Dictionary("", source.place(0, 0));
  const nodes = items.flatMap((item) => {
    if (item.kind === "list") return item.value;
    if (item === header || item.kind === "punctuation" || item.kind === "unparsed") return [];
    const message = "Expected a list, but found an entry with a keyword.";
    throw new SpumeError({
      code: "not-a-list",
      message,
      fix: "Check that it is the right file.",
      place: expander.place(item),
    });
  });
  const end = source.place(trailing.start, trailing.start);
  const expanded = expander.complete(() => expandValues(expander, nodes, scope));
  const tokens = new TokenStream(format.object, expanded, end);
  if (!isCompactClass(format.className)) return tokens;
  const { place } = tokens;
  return new TokenStream(format.object, [{ kind: "packed", value: readCompact(tokens), place }], end);
}

/** The lossless tree of a file, with nothing expanded and no other file opened. Throws all of its syntax errors. */
export function parseSyntax(input: Uint8Array | string, options: ReadOptions = {}): SyntaxTree {
  return treeOf(openInput(input, options), options);
}

/** Opens a file of any class: text or binary, gzipped or not. */
export function parseFile(input: Uint8Array | string | FileReader, options: ReadOptions = {}): FoamFile {
  return fileOf(openInput(input, options), options);
}

export function fileOf({ source, tree }: Opened, options: ReadOptions): FoamFile {
  const header = headerOf(source, options);
  let dictionary: Dictionary | undefined;
  const parsed = (expander: Expander): SyntaxTree => (tree ??= expander.parser(source).file());
  return {
    name: source.name,
    header,
    dictionary() {
      if (dictionary) return dictionary;
      const expander = expanderFor(source, options);
      expander.foundation = header !== undefined && !header.dictionary.has("version");
      const top = new Dictionary("", source.place(0, 0));
      try {
        expander.complete(() => expandItems(expander, parsed(expander).items, top, true));
      } catch (error) {
        if (!options.tolerate || !tree || !(error instanceof SpumeError)) throw error;
        options.tolerate(error.diagnostics);
      }
      return (dictionary = top);
    },
    tokens() {
      const expander = expanderFor(source, options);
      return bodyTokens(parsed(expander), expander);
    },
  };
}

/** A file's entries, expanded, without its header. */
export function parseDictionary(input: Uint8Array | string | FileReader, options?: ReadOptions): Dictionary {
  return parseFile(input, options).dictionary();
}

/** The header, or undefined if the file does not start with one. The first 64 KiB of the file are enough. */
export function readHeader(bytes: Uint8Array | string, options: ReadOptions = {}): Header | undefined {
  return headerOf(open(bytes, options, headerReach), options);
}

/** The header at the start of some plain bytes, and the offset just after it. */
export function headerAndEnd(bytes: Uint8Array): { header: Header; end: number } | undefined {
  const source = open(bytes, {}, headerReach);
  const expander = expanderFor(source, {});
  const parser = expander.parser(source);
  const node = parser.header();
  parser.finish();
  if (!node || source.compressed || source.encoding !== "utf-8") return undefined;
  return { header: expandHeader(node, parser.format, expander), end: node.end };
}

/** One value, such as `uniform (1 0 0)`, expanded. Its variables are looked up from `scope`, if there is one. */
export function parseValue(text: string, options: ReadOptions = {}, scope?: Dictionary): TokenStream {
  const source = open(text, options);
  const expander = expanderFor(source, options);
  const end = source.place(source.bytes.length, source.bytes.length);
  const values = expander.parser(source).values();
  const tokens = expander.complete(() => expandValues(expander, values, scope ?? new Dictionary("", end)));
  return new TokenStream("", tokens, end);
}

/** Replaces the variables in text, and a leading `<case>`, `<system>`, `<constant>`, `<etc>` or `~`. */
export function expandString(text: string, scope: Dictionary | undefined, options: ReadOptions = {}): string {
  const source = open(text, options);
  const expander = expanderFor(source, options);
  const place = scope?.place ?? source.place(0, source.bytes.length);
  const site = { expander, scope: scope ?? new Dictionary("", place), place };
  return expander.complete(() => substitute(text, site, { unset: "error", again: true }));
}
