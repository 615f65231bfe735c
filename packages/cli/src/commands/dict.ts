import fs from "node:fs";
import path from "node:path";
import { Command, UsageError } from "@spume/core/command";
import { param } from "@spume/core/selection";
import { addEntry, differenceOf, formatEntry, formatValue, lookUpEntry, removeEntry } from "@spume/dictionary";
import { setEntry, SpumeError, toJson, type Dictionary, type EditOptions, type Entry } from "@spume/dictionary";
import {
  accessing,
  caseOf,
  listDirectory,
  noSuchFile,
  plainOrGzipped,
  readIfFile,
  replaceFile,
} from "../loose-files.js";

const flag = (description: string): ReturnType<typeof param.boolean<false>> =>
  param.boolean({ default: false, description });

/** The options that cannot go with an option. */
const conflicts = {
  set: ["add", "remove", "keywords", "includes", "diff", "diffEtc", "expand"],
  add: ["remove", "keywords", "includes", "diff", "diffEtc", "expand"],
  remove: ["value", "keywords", "includes", "diff", "diffEtc", "expand", "json"],
  includes: ["entry", "value", "keywords", "diff", "diffEtc", "disableFunctionEntries"],
  keywords: ["value"],
  diff: ["diffEtc"],
  disableFunctionEntries: ["expand", "diffEtc"],
} as const;

interface Input {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly options: EditOptions;
}

export class Dict extends Command.define({
  typeName: "dict",
  description: "Look up, expand or edit the entries of a file. An edit changes that entry's bytes and no others.",
  aliases: [{ name: "foamDictionary" }],
  positional: ["file"],
  params: {
    file: param.string({ description: "The file, such as system/controlDict." }),
    entry: param.string({
      optional: true,
      description: "An entry's path: solvers/p/tolerance or solvers.p.tolerance.",
    }),
    value: flag("Print the value without its keyword."),
    keywords: flag("List the keywords."),
    expand: flag("Print with macros and directives expanded, which is the default."),
    set: param.string({ optional: true, description: "Give the entry this value, adding it if need be." }),
    add: param.string({ optional: true, description: "Add the entry with this value, unless it exists." }),
    remove: flag("Remove the entry."),
    precision: param.integer({
      optional: true,
      min: 1,
      max: 100,
      description: "Significant digits to print. Default: all.",
    }),
    json: flag("Print JSON."),
    includes: flag("List the files that it includes."),
    diff: param.string({ optional: true, description: "Leave out what this other file has too." }),
    diffEtc: param.string({ optional: true, description: "Like --diff, with a file that #includeEtc would find." }),
    disableFunctionEntries: flag("Leave macros and directives as they are written."),
    case: param.string({ optional: true, description: "The case's directory. Default: the one that the file is in." }),
  },
}) {
  async run(): Promise<number> {
    this.#checkUsage();
    const { entry = "", set, add, remove, includes } = this.params;
    const input = this.#open(this.params.file);
    const { bytes, options } = input;
    if (includes) this.#listIncludes(input);
    else if (remove) await save(input, removeEntry(bytes, entry, options));
    else if (set !== undefined) await this.#saveAndPrint(input, setEntry(bytes, entry, set, options));
    else if (add !== undefined) await this.#saveAndPrint(input, addEntry(bytes, entry, add, options));
    else this.#print(lookUpEntry(bytes, entry, options), input);
    return 0;
  }

  #checkUsage(): void {
    const params: Readonly<Record<string, unknown>> = this.params;
    const given = (name: string): boolean => params[name] !== undefined && params[name] !== false;
    for (const [name, others] of Object.entries(conflicts)) {
      const other = given(name) ? others.find(given) : undefined;
      if (other) throw new UsageError(`-${name} and -${other} cannot be used together.`, "Give one of them.");
    }
    const needy = ["set", "add", "remove", "value"].find(given);
    if (needy && !this.params.entry) throw new UsageError(`-${needy} needs an entry.`, "Name it with -entry PATH.");
  }

  /** foamDictionary starts a relative path from the working directory, other commands from the case. Either is taken. */
  #locate(given: string): string {
    const { cwd } = this.context;
    const paths = [path.resolve(cwd, given), path.resolve(cwd, this.params.case ?? ".", given)];
    const [file, another] = new Set(paths.flatMap((each) => plainOrGzipped(each) ?? []));
    if (file === undefined) throw noSuchFile(given, paths[1]);
    if (another === undefined) return file;
    throw new UsageError(`"${given}" is both in the working directory and in the case.`, "Give its full path.");
  }

  #open(given: string): Input {
    const { cwd, env, log } = this.context;
    const file = this.#locate(given);
    const casePath = this.params.case === undefined ? caseOf(file) : path.resolve(cwd, this.params.case);
    const name = casePath && file.startsWith(casePath + path.sep) ? path.relative(casePath, file) : given;
    const options: EditOptions = {
      name,
      path: file,
      casePath: casePath ?? cwd,
      env,
      files: { read: readIfFile, list: listDirectory },
      report: (diagnostic) => log.report(diagnostic),
      expand: !this.params.disableFunctionEntries,
    };
    return { file, bytes: accessing(name, "read", () => fs.readFileSync(file)), options };
  }

  async #saveAndPrint(input: Input, edited: Uint8Array): Promise<void> {
    await save(input, edited);
    const lookUp = (expand: boolean | undefined): Entry =>
      lookUpEntry(edited, this.params.entry ?? "", { ...input.options, report: undefined, expand });
    let entry: Entry;
    try {
      entry = lookUp(input.options.expand);
    } catch (error) {
      // The edit has already warned that the file cannot be expanded.
      if (!(error instanceof SpumeError)) throw error;
      entry = lookUp(false);
    }
    this.#print(entry, input);
  }

  #listIncludes({ file, bytes, options }: Input): void {
    const { cwd, log } = this.context;
    const found = new Set<string>();
    const read = (included: string): Uint8Array | undefined => {
      const content = readIfFile(included);
      if (content) found.add(included);
      return content;
    };
    lookUpEntry(bytes, "", { ...options, files: { read, list: listDirectory } });
    const asGiven = path.dirname(this.params.file);
    const beside = path.resolve(cwd, asGiven) === path.dirname(file) ? path.dirname(file) + path.sep : undefined;
    const names = [...found].map((each) =>
      beside && each.startsWith(beside) ? `${asGiven}/${each.slice(beside.length)}` : each,
    );
    if (this.params.json) log.info(JSON.stringify(names));
    else for (const name of names) log.info(JSON.stringify(name));
  }

  /** The same entry of the file to compare with: null if it has none, and undefined if there is no such file. */
  #counterpart({ options }: Input): Entry | null | undefined {
    const { diff, diffEtc, entry = "" } = this.params;
    if (diff === undefined && diffEtc === undefined) return undefined;
    const other =
      diff === undefined
        ? { bytes: `#includeEtc ${JSON.stringify(diffEtc)}`, options: { ...options, name: "-diff-etc" } }
        : this.#open(diff);
    try {
      return lookUpEntry(other.bytes, entry, other.options);
    } catch (error) {
      if (error instanceof SpumeError && error.diagnostics[0].code === "missing-entry") return null;
      throw error;
    }
  }

  #print(whole: Entry, input: Input): void {
    const { log } = this.context;
    const { value, keywords, json, precision } = this.params;
    const counterpart = this.#counterpart(input);
    const entry = counterpart ? differenceOf(whole, counterpart) : whole;
    if (!entry) return json ? log.info("null") : undefined;
    if (keywords) {
      const inner = [...dictionaryOf(entry)];
      if (json) log.info(JSON.stringify(inner.map((each) => each.keyword)));
      else for (const { keyword, isPattern } of inner) log.info(isPattern ? `"${keyword}"` : keyword.trimEnd());
    } else if (json) log.info(JSON.stringify(toJson(entry, { precision })));
    else if (entry.keyword !== "") log.info((value ? formatValue : formatEntry)(entry, { precision }));
    else if (dictionaryOf(entry).size > 0) log.info(formatEntry(dictionaryOf(entry), { precision }));
  }
}

function dictionaryOf({ dictionary, keyword, place }: Entry): Dictionary {
  if (dictionary) return dictionary;
  const message = `"${keyword}" is a plain value, so it has no keywords.`;
  throw new SpumeError({ code: "wrong-type", message, fix: "Use -value to print it.", place });
}

async function save({ file, bytes, options }: Input, edited: Uint8Array): Promise<void> {
  const zlib = bytes[0] === 0x1f && bytes[1] === 0x8b ? await import("node:zlib") : undefined;
  const content = zlib?.gzipSync(edited) ?? edited;
  if (Buffer.compare(content, bytes) !== 0)
    accessing(options.name ?? file, "written", () => replaceFile(file, content));
}
