import type { Dictionary, TokenStream } from "@spume/dictionary";
import type { Runtime } from "../runtime/runtime.js";
import { custom } from "../selection/param.js";
import { readParams, readSettings, Settings } from "../selection/read-params.js";
import { commonParams, type CommonControls } from "./controls.js";

export type ErrorMode = FunctionEntry["errors"];

/** An enabled entry of `functions`. */
export interface FunctionEntry {
  readonly name: string;
  readonly dictionary: Dictionary;
  /** `asked` is the mode of an object that the command line names. */
  readonly errors: "default" | "warn" | "ignore" | "strict" | "asked";
}

/** The entry, unless it is disabled. These two controls are needed even if its type is unknown. */
function entryOf(runtime: Runtime, name: string, dictionary: Dictionary, usual: ErrorMode): FunctionEntry[] {
  const params = { enabled: commonParams.enabled, errors: commonParams.errors };
  const { enabled, errors } = readSettings(params, new Settings(dictionary), { runtime }, name) as CommonControls;
  return enabled ? [{ name, dictionary, errors: dictionary.has("errors") ? errors : usual }] : [];
}

/** The enabled entries of a dictionary that holds nothing else. */
function fromDictionary(runtime: Runtime, functions: Dictionary): FunctionEntry[] {
  const isSetting = (keyword: string): boolean => functions.has(keyword) && !functions.findDict(keyword);
  if (isSetting("libs")) runtime.loadLibs(functions);
  const usual = isSetting("errors")
    ? functions.get("errors", (tokens) => commonParams.errors.read(tokens, { runtime }))
    : "default";
  return [...functions].flatMap(({ keyword, dictionary, used, place }) => {
    if (dictionary) return entryOf(runtime, keyword, dictionary, usual);
    if (!used) {
      const message = `"${keyword}" is not a dictionary, so it makes no function object.`;
      const fix = "Move it inside a function object's braces, or remove it.";
      runtime.catalog.warnOnce({ severity: "warning", code: "unused-keyword", message, fix, place });
    }
    return [];
  });
}

function fromList(runtime: Runtime, tokens: TokenStream): FunctionEntry[] {
  const names = new Set<string>();
  const readItem = (items: TokenStream): FunctionEntry[] => {
    const name = items.string();
    if (names.has(name)) {
      items.fail("duplicate-function", `Two function objects are named "${name}".`, { fix: "Rename one of them." });
    }
    names.add(name);
    return entryOf(runtime, name, items.dictionary(), "default");
  };
  return tokens.list(readItem).flat();
}

const ownFile = "system/functions";

/** Foundation's file of function objects if the case has one, or else controlDict. */
export function functionsFile(runtime: Runtime): string {
  const { controlDict, files, catalog } = runtime;
  const usual = "system/controlDict";
  if (!files.exists(ownFile)) return usual;
  const listed = controlDict.find("functions");
  // Other cases may keep a fragment under the same name, for controlDict to include.
  const entries = listed ? [listed, ...(listed.dictionary ?? [])] : [];
  if (entries.some(({ place }) => place.file === ownFile)) return usual;
  if (!controlDict.has("solver") && !files.find(ownFile)?.header) return usual;
  if (listed) {
    const message = `"functions" is ignored, because the case has ${ownFile}.`;
    const fix = "Move its entries into that file.";
    catalog.warnOnce({ severity: "warning", code: "unused-keyword", message, fix, place: listed.place });
  }
  return ownFile;
}

/** The enabled entries of `system/functions`, or of controlDict's `functions`, which is a dictionary or, in old cases, a list. */
export function readFunctionEntries(runtime: Runtime, file: Dictionary, path?: string): readonly FunctionEntry[] {
  if (path === ownFile) return fromDictionary(runtime, file);
  const read = (tokens: TokenStream): FunctionEntry[] =>
    tokens.peek()?.kind === "dictionary" ? fromDictionary(runtime, tokens.dictionary()) : fromList(runtime, tokens);
  const functions = custom<FunctionEntry[]>({ kind: "dictionary", read, write: () => undefined }, { default: [] });
  return readParams({ functions }, file, { runtime }, { shared: true }).functions;
}

/** The enabled entries of the case or, if one is given, of a file that holds `functions` or is nothing but entries. */
export function listFunctions(runtime: Runtime, file?: Dictionary): readonly FunctionEntry[] {
  if (file) return file.has("functions") ? readFunctionEntries(runtime, file) : fromDictionary(runtime, file);
  const own = functionsFile(runtime);
  return readFunctionEntries(runtime, runtime.dictionary(own), own);
}
