// Which function objects `spume post` runs.
import path from "node:path";
import { UsageError, type Runtime } from "@spume/core";
import { listFunctions, type FunctionEntry } from "@spume/core/tools";
import { parseDictionary, SpumeError, type Diagnostic } from "@spume/dictionary";

interface Choice {
  readonly func?: string;
  readonly funcs?: string;
  readonly dict?: string;
}

/** The calls in "(a b(x, y) c)". Spaces inside a call's brackets and strings do not divide it. */
function splitCalls(list: string): string[] {
  const calls = [""];
  let depth = 0;
  for (const [piece] of list.replace(/^\s*\d*\(([^]*)\)\s*$/, "$1").matchAll(/"(?:[^"\\]|\\.)*"?|[^]/g)) {
    depth += Number(piece === "(") - Number(piece === ")");
    if (depth === 0 && /^\s$/.test(piece)) calls.push("");
    else calls[calls.length - 1] += depth === 0 ? piece.replace(/^"(.*)"$/, "$1") : piece;
  }
  return calls.filter(Boolean);
}

function fromTemplate(runtime: Runtime, call: string): FunctionEntry[] {
  const text = call.trim().replace(/^(\w+)\s+\(/, "$1(");
  if (splitCalls(`(${text})`).length !== 1 || !/^[^\s();]+(\([^]*\))?$/.test(text)) {
    throw new UsageError(`${JSON.stringify(call)} is not a name with arguments.`, "Write it as in --func 'mag(U)'.");
  }
  const report = (found: Diagnostic): void => {
    if (found.code !== "missing-template") return runtime.log.report(found);
    const fix = `${found.fix ?? ""} "spume post --list" lists them.`;
    throw new SpumeError({ code: found.code, message: found.message.replace(" It is left out.", ""), fix });
  };
  const options = { ...runtime.readOptions("system/controlDict", runtime.files), name: "--func", report };
  const entries = listFunctions(runtime, parseDictionary(`#includeFunc ${text}\n`, options));
  // It is all that was asked for, so an unknown type is no mere warning.
  return entries.map((entry) => (entry.errors === "default" ? { ...entry, errors: "asked" } : entry));
}

function fromFile(runtime: Runtime, given: string, cwd: string): readonly FunctionEntry[] {
  const { files, directory } = runtime;
  const outside = path.resolve(cwd, given);
  const inCase = path.relative(directory, files.exists(given) ? path.resolve(directory, given) : outside);
  const name = inCase.startsWith("..") ? outside : inCase.split(path.sep).join("/");
  const file = files.read(name, "--dict names it.").dictionary();
  runtime.loadLibs(file);
  return listFunctions(runtime, file);
}

/** Those that the options name, or else the case's own. */
export function chosenFunctions(runtime: Runtime, { func, funcs, dict }: Choice, cwd: string): FunctionEntry[] {
  const calls = [...(func === undefined ? [] : [func]), ...splitCalls(funcs ?? "")];
  const entries = [
    ...(dict === undefined ? [] : fromFile(runtime, dict, cwd)),
    ...[...new Set(calls)].flatMap((call) => fromTemplate(runtime, call)),
  ];
  if (dict === undefined && calls.length === 0) entries.push(...listFunctions(runtime));
  if (entries.length > 0) return entries;
  const fix = `Give one with --func, as in --func 'mag(U)', or add "functions" to ${dict ?? "system/controlDict"}.`;
  throw new SpumeError({ code: "no-functions", message: "There is no function object to run.", fix });
}
