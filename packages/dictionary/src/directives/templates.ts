import { didYouMean } from "../diagnostics/spelling.js";
import { builtInFunctionNames, builtInFunctionTemplate } from "../etc/index.js";
import { Call } from "../expansion/call.js";
import type { OpenFile } from "../expansion/files.js";
import { directoryOf } from "../expansion/paths.js";
import { Dictionary } from "../model/dictionary.js";
import { Entry } from "../model/entry.js";
import type { Directive } from "./directive.js";

/** Where templates of one kind are kept. */
interface Library {
  readonly what: string;
  readonly caseDirectory: string;
  readonly etcDirectories: readonly string[];
  readonly builtIn?: { text(name: string): string | undefined; names(): string[] };
}

/** Splits at the commas that are outside brackets and strings. */
function splitArguments(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [piece] of text.matchAll(/"(?:[^"\\]|\\.)*"?|\/\/.*|[^]/g)) {
    if ("([{".includes(piece)) depth++;
    else if (")]}".includes(piece)) depth--;
    if (piece === "," && depth === 0) parts.push("");
    else if (!piece.startsWith("//")) parts[parts.length - 1] += piece;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** The arguments of a call as entries. Those with no keyword are field names. */
function readArguments(text: string, { expander, scope, place }: Call): Dictionary {
  const dictionary = new Dictionary("", place, scope);
  const fields: string[] = [];
  const named: string[] = [];
  for (const argument of splitArguments(text)) {
    const [, key, value] = /^([\w.:/]+)\s*=([^]*)$/.exec(argument) ?? [];
    if (key) named.push(`${key.includes("/") ? `"${key}"` : key} ${value.trim()};`);
    else fields.push(argument);
  }
  if (fields.length > 0) named.unshift(`fields ${fields.length}(${fields.join(" ")});`);
  if (fields.length === 1) named.unshift(`field ${fields[0]};`);
  expander.withMode("merge", () => expander.entriesFromText(named.join("\n"), dictionary, place));
  return dictionary;
}

function findTemplate(name: string, library: Library, { expander }: Call): OpenFile | undefined {
  const { surroundings, file: including } = expander;
  const directories = [`${surroundings.casePath}/${library.caseDirectory}`, directoryOf(including.path)];
  let file: OpenFile | undefined;
  for (const directory of directories) {
    if (surroundings.list(`${directory}/${name}`).length === 0) file ??= surroundings.open(`${directory}/${name}`);
  }
  for (const etc of surroundings.etcDirectories()) {
    for (const directory of library.etcDirectories)
      file ??= surroundings.findBelow(`${etc}/caseDicts/${directory}`, name);
  }
  return file ?? surroundings.builtIn(`<etc>/${name}`, library.builtIn?.text(name));
}

function instantiate(call: Call, library: Library): void {
  const { expander, scope, place } = call;
  const [, name, argumentText = ""] =
    /^\s*([^\s(]+)\s*(?:\(([^]*)\))?\s*$/.exec(call.text) ??
    call.fail(
      "bad-directive",
      `#${call.name} takes a name, with any arguments in ( ).`,
      "For example: mag(U, result=speed)",
    );
  expander.budget.spend(2000, place);
  const file = findTemplate(name, library, call);
  if (!file) {
    const message = `There is no ${library.what} template called "${name}".`;
    const fix =
      didYouMean(name, library.builtIn?.names() ?? []) ??
      `Write it as ${library.caseDirectory}/${name}, or set WM_PROJECT_DIR to an OpenFOAM installation that has it.`;
    if (expander.foundation || !library.builtIn) call.fail("missing-template", message, fix);
    return call.report("warning", "missing-template", `${message} It is left out.`, fix);
  }

  const given = readArguments(argumentText, call);
  const nameEntry = given.search("funcName") ?? (expander.foundation ? given.search("name") : undefined);
  const keyword = nameEntry?.read((tokens) => tokens.string()) ?? call.text.replace(/[\s"'/;{}]/g, "");
  if (nameEntry) given.delete(nameEntry.keyword);
  if (!expander.admits(scope, keyword, place)) return;

  const whole = new Dictionary(keyword, place, scope);
  const outer = expander.templateArguments;
  expander.templateArguments = given;
  try {
    expander.withMode("merge", () => expander.include(file, whole, place));
  } finally {
    expander.templateArguments = outer;
  }
  const result = new Dictionary(keyword, place, scope);
  for (const entry of whole.search(name, { patterns: false })?.dictionary ?? whole) result.merge(entry);
  for (const entry of given) {
    // Both forms are offered, and a function takes only one of them, so neither is a mistake if unread.
    if (entry.keyword === "field" || entry.keyword === "fields") entry.markUsed();
    // It has filled a placeholder that the template's macros refer to.
    const filled = [...result].find(({ keyword: own }) => own === entry.keyword);
    if (filled?.used && filled.value === entry.value) entry.markUsed();
    result.merge(entry);
  }
  expander.add(scope, new Entry({ keyword, place }, result));
}

function template(library: Library): Directive {
  return {
    description: `Adds a ${library.what} from a template, with arguments: name(field, keyword=value).`,
    argument: "call",
    entries: (call) => instantiate(Call.of(call), library),
  };
}

/** Directives that make a dictionary from a template. */
export const templateDirectives: Readonly<Record<string, Directive>> = {
  includeFunc: template({
    what: "function object",
    caseDirectory: "system",
    etcDirectories: ["postProcessing", "functions"],
    builtIn: { text: builtInFunctionTemplate, names: builtInFunctionNames },
  }),
  includeModel: template({ what: "model", caseDirectory: "constant", etcDirectories: ["fvModels"] }),
  includeConstraint: template({ what: "constraint", caseDirectory: "system", etcDirectories: ["fvConstraints"] }),
};
