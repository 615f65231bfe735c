import { didYouMean } from "../diagnostics/spelling.js";
import { builtInEtcFile } from "../etc/index.js";
import { Call } from "../expansion/call.js";
import type { OpenFile } from "../expansion/files.js";
import { directoryOf, normalise, resolve } from "../expansion/paths.js";
import { substitute } from "../expansion/strings.js";
import type { Directive, DirectiveCall } from "./directive.js";

/** Finds a file by its expanded name, or says what to do about its absence. */
type Finder = (name: string, call: Call) => OpenFile | (() => string);

const inEtc: Finder = (name, { expander: { surroundings } }) => {
  const paths = surroundings.etcDirectories().map((directory) => resolve(directory, name));
  let file: OpenFile | undefined;
  for (const path of paths) file ??= surroundings.open(path);
  return (
    file ??
    surroundings.builtIn(`<etc>/${normalise(name)}`, builtInEtcFile(normalise(name))) ??
    (() =>
      "Spume has no equivalent of it. Set WM_PROJECT_DIR to an OpenFOAM installation, or copy the file into the case.")
  );
};

const besideFile: Finder = (name, call) => {
  const { surroundings, file, options } = call.expander;
  const path = name.startsWith("<etc>/") ? name : resolve(directoryOf(file.path), name);
  if (path.startsWith("<etc>/")) return inEtc(path.slice("<etc>/".length), call);
  const advise = (): string => {
    if (!options.files) return "The reader was given no `files` option to open it with.";
    const spelling = didYouMean(path.slice(path.lastIndexOf("/") + 1), surroundings.list(directoryOf(path)));
    return `It was looked for at ${surroundings.nameOf(normalise(path))}. ${spelling ?? "Use #sinclude if it is optional."}`;
  };
  // With a relative case path, a name that starts from the case is already complete.
  const fromCase = /^(<(case|system|constant)>|\$\{?FOAM_CASE\b)/.test(call.text);
  // To OpenFOAM "./" is the working directory, which is usually the case.
  const inCase = name.startsWith("./") ? surroundings.open(resolve(surroundings.casePath, name)) : undefined;
  return inCase ?? surroundings.open(fromCase ? name : path) ?? advise;
};

function include(find: Finder, optional: boolean, description: string): Directive {
  const open = (call: Call): OpenFile | undefined => {
    const name = substitute(call.text, call, { unset: optional ? "empty" : "error", again: true });
    const found = find(name, call);
    if (typeof found !== "function") return found;
    return optional ? undefined : call.fail("missing-include", `The included file "${name}" does not exist.`, found());
  };
  return {
    description,
    argument: "path",
    entries(directiveCall: DirectiveCall) {
      const call = Call.of(directiveCall);
      const file = open(call);
      if (file) call.expander.include(file, call.scope, call.place);
    },
    value(directiveCall) {
      const call = Call.of(directiveCall);
      const file = open(call);
      return file ? call.expander.includeValue(file, call.scope, call.place) : [];
    },
  };
}

/** Directives that read another file. */
export const includeDirectives: Readonly<Record<string, Directive>> = {
  include: include(besideFile, false, "Reads a file, relative to the one that names it."),
  sinclude: include(besideFile, true, "Reads a file if it exists."),
  includeIfPresent: include(besideFile, true, "Reads a file if it exists."),
  includeEtc: include(inEtc, false, "Reads a file of OpenFOAM's etc directories, or Spume's equivalent."),
  sincludeEtc: include(inEtc, true, "Reads a file of the etc directories if it exists."),
};
