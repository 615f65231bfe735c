import { SpumeError } from "../diagnostics/diagnostic.js";
import { Dictionary } from "../model/dictionary.js";
import { Entry } from "../model/entry.js";
import type { ReadOptions } from "../options.js";
import { parseFile, parseSyntax, type FoamFile } from "../parse.js";
import type { Token } from "../values/token.js";
import { asWritten } from "./as-written.js";
import { formatValue } from "./format-entry.js";
import { followPath, isInHeader, notFound } from "./path.js";

/** How a file is read for a look-up or an edit. */
export interface EditOptions extends ReadOptions {
  /** If false, variables and directives stay as text and no other file is opened. Default true. */
  expand?: boolean;
}

/** The entries; or a bare list, such as a mesh's points, as `entry0`. */
function bodyOf(file: FoamFile): Dictionary {
  try {
    return file.dictionary();
  } catch (error) {
    if (!(error instanceof SpumeError) || error.diagnostics[0].code !== "not-a-dictionary") throw error;
    return listBody(file, error);
  }
}

function listBody(file: FoamFile, otherwise: SpumeError): Dictionary {
  try {
    const stream = file.tokens();
    const { place } = stream;
    const tokens: Token[] = [];
    while (!stream.atEnd) tokens.push(stream.next());
    const body = new Dictionary("", place);
    body.set(new Entry({ keyword: "entry0", place }, tokens));
    return body;
  } catch (error) {
    throw error instanceof SpumeError && error.diagnostics[0].code === "not-a-list" ? otherwise : error;
  }
}

/** The header and the expanded entries as one dictionary; or only the header, if that is all that `path` needs. */
export function expandedFile(input: Uint8Array | string, path: string, options: ReadOptions): Dictionary {
  const file = parseFile(input, options);
  const header = file.header?.dictionary;
  const body = header && isInHeader(path) ? new Dictionary("", header.place) : bodyOf(file);
  const whole = new Dictionary("", body.place);
  if (header) whole.set(new Entry({ keyword: "FoamFile", place: header.place }, header));
  for (const entry of body) whole.set(entry);
  whole.gaps.push(...body.gaps);
  return whole;
}

/**
 * The entry at a path such as `solvers/p/tolerance`, or an error that names the nearest. The path "" gives the whole
 * file, header included, as an entry with no keyword.
 */
export function lookUpEntry(input: Uint8Array | string, path: string, options: EditOptions = {}): Entry {
  const top = options.expand === false ? asWritten(parseSyntax(input, options)) : expandedFile(input, path, options);
  if (path === "" || path === "/") return new Entry({ keyword: "", place: top.place }, top);
  const literal = followPath(top, path, false);
  const route = literal.entry ? literal : followPath(top, path, true);
  if (route.entry) return route.entry;
  // This throws if the keyword is there, but swallowed by a missing semicolon.
  route.scope.find(route.missingParent ?? route.rest.keyword);
  const place = route.parents.at(-1)?.place;
  throw new SpumeError({ code: "missing-entry", ...notFound(route), place, file: top.place.file });
}

/** What is left of an entry without all that another has too, or undefined if nothing is. */
export function differenceOf(entry: Entry, other: Entry): Entry | undefined {
  if (!entry.dictionary || !other.dictionary) return formatValue(entry) === formatValue(other) ? undefined : entry;
  const rest = new Dictionary(entry.keyword, entry.place);
  for (const inner of entry.dictionary) {
    const counterpart = other.dictionary.search(inner.keyword, { patterns: false });
    const difference = counterpart ? differenceOf(inner, counterpart) : inner;
    if (difference) rest.set(difference);
  }
  return rest.size > 0 ? new Entry(entry.key, rest) : undefined;
}
