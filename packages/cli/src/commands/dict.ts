import fs from "node:fs";
import path from "node:path";
import { Command, UsageError } from "@spume/core/command";
import { param } from "@spume/core/selection";
import { addEntry, differenceOf, formatEntry, formatValue, lookUpEntry, removeEntry } from "@spume/dictionary";
import { collate, openCollated, type CollatedFile } from "@spume/dictionary";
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
    block: param.integer({
      optional: true,
      min: 0,
      description: "In a collated file, this rank's block. Default: each.",
    }),
    case: param.string({ optional: true, description: "The case's directory. Default: the one that the file is in." }),
  },
}) {
  async run(): Promise<number> {
    this.#checkUsage();
    const input = this.#open(this.params.file);
    const collated = openCollated(input.bytes, input.options.name ?? input.file);
    if (collated) return this.#runOnBlocks(input, collated);
    if (this.params.block !== undefined) throw new UsageError("This file is not collated.", "Leave out --block.");
    const edited = this.#edited(input);
    if (edited) await save(input, edited);
    this.#show(input, edited);
    return 0;
  }

  /** Each rank's block is treated as a file of its own, and the file is saved only if every edit succeeds. */
  async #runOnBlocks(input: Input, collated: CollatedFile): Promise<number> {
    const { block, json } = this.params;
    const blocks = Array.from({ length: collated.size }, (_, index) => collated.block(index));
    if (block !== undefined && block >= blocks.length) {
      throw new UsageError(`This file has no block ${block}.`, `Its blocks are 0 to ${blocks.length - 1}.`);
    }
    const chosen = blocks.flatMap((bytes, index) => {
      if (!bytes || (block ?? index) !== index) return [];
      const part = { ...input, bytes, options: { ...input.options, name: `${input.options.name} (block ${index})` } };
      return { index, part, edited: this.#edited(part) };
    });
    if (chosen.some(({ edited }) => edited)) {
      for (const { index, edited } of chosen) blocks[index] = edited;
      const location = input.file.replace(/^.*\/processors[^/]*\/|\.gz$/g, "");
      await save(input, Buffer.concat(collate(blocks, location)));
    }
    for (const { index, part, edited } of chosen) {
      if (block === undefined && !json && !this.params.remove) this.context.log.info(`// block ${index}`);
      this.#show(part, edited);
    }
    return 0;
  }

  /** The file after the edit, if one is asked for. */
  #edited({ bytes, options }: Input): Uint8Array | undefined {
    const { entry = "", set, add, remove } = this.params;
    if (remove) return removeEntry(bytes, entry, options);
    if (set !== undefined) return setEntry(bytes, entry, set, options);
    return add === undefined ? undefined : addEntry(bytes, entry, add, options);
  }

  #show(input: Input, edited: Uint8Array | undefined): void {
    const { entry = "", remove, includes } = this.params;
    if (includes) this.#listIncludes(input);
    else if (!edited) this.#print(lookUpEntry(input.bytes, entry, input.options), input);
    else if (!remove) this.#printEdited(input, edited);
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

  #printEdited(input: Input, edited: Uint8Array): void {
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
