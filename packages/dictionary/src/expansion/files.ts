import { SpumeError, type Place } from "../diagnostics/diagnostic.js";
import { openSource } from "../input/decode.js";
import type { Source } from "../input/source.js";
import type { ReadOptions } from "../options.js";
import { directoryOf, normalise, resolve } from "./paths.js";

/** The release of OpenFOAM whose language is read. */
const api = "2312";

/** A file's contents, and the path that its own includes start from. */
export interface OpenFile {
  readonly source: Source;
  readonly path: string;
}

/** The files and environment around one reading. */
export class Surroundings {
  readonly casePath: string;
  readonly #opened = new Map<string, OpenFile | undefined>();

  constructor(private readonly options: ReadOptions) {
    const path = normalise(options.path ?? ".");
    const caseOfFile = /^(.*)\/(?:system|constant|[\d.]+(?:orig)?)\/[^/]+$/.exec(path)?.[1];
    this.casePath = normalise(options.casePath ?? options.env?.FOAM_CASE ?? caseOfFile ?? ".");
  }

  /** An environment variable, or one of those that OpenFOAM sets for itself. */
  variable(name: string): string | undefined {
    const { env } = this.options;
    if (name === "FOAM_CASE") return this.casePath;
    if (name === "FOAM_CASENAME") return this.casePath.slice(this.casePath.lastIndexOf("/") + 1);
    const value = env && Object.hasOwn(env, name) ? env[name] : undefined;
    return value ?? (name === "FOAM_API" ? api : undefined);
  }

  /** The etc directories, most personal first. `who` selects among user, group and other by their initials. */
  etcDirectories(who = "a"): string[] {
    const [home, project, site] = ["HOME", "WM_PROJECT_DIR", "WM_PROJECT_SITE"].map((name) => this.variable(name));
    const versioned = (directory: string | undefined): string[] =>
      directory ? [`${directory}/${api}`, directory] : [];
    return [
      ...(/[ua]/.test(who) ? versioned(home && `${home}/.OpenFOAM`) : []),
      ...(/[ga]/.test(who) ? versioned(site ? `${site}/etc` : project && `${project}/site/etc`) : []),
      ...(/[oa]/.test(who) && project ? [`${project}/etc`] : []),
    ];
  }

  /** Opens a file, or its gzipped form. */
  open(wanted: string): OpenFile | undefined {
    const path = normalise(wanted);
    if (!this.#opened.has(path)) {
      const throughLinks = wanted.includes("../") ? this.#read(wanted) : undefined;
      const bytes = throughLinks ?? this.#read(path);
      const source = bytes && openSource(bytes, this.nameOf(path));
      this.#opened.set(path, source && { path: throughLinks ? wanted : path, source });
    }
    return this.#opened.get(path);
  }

  /** One of Spume's own texts as a file. */
  builtIn(name: string, text: string | undefined): OpenFile | undefined {
    if (text === undefined) return undefined;
    if (!this.#opened.has(name)) this.#opened.set(name, { path: name, source: openSource(text, name) });
    return this.#opened.get(name);
  }

  /** The first file of a name in a directory or, failing that, below it. */
  findBelow(directory: string, name: string, depth = 4): OpenFile | undefined {
    const names = this.list(directory);
    const here = names.includes(name) && this.list(`${directory}/${name}`).length === 0;
    let found = here ? this.open(`${directory}/${name}`) : undefined;
    for (const inner of depth > 0 ? names.toSorted() : [])
      found ??= this.findBelow(`${directory}/${inner}`, name, depth - 1);
    return found;
  }

  list(directory: string): readonly string[] {
    return this.options.files?.list?.(directory) ?? [];
  }

  /** A path as messages show it: relative to the case, if it is in it. */
  nameOf(path: string): string {
    return path.startsWith(`${this.casePath}/`) ? path.slice(this.casePath.length + 1) : path;
  }

  /** Replaces a leading `<case>`, `<system>`, `<constant>`, `<etc>` or `~`. */
  expandTag(text: string, place: Place | undefined): string {
    const [, tag, rest = ""] = /^(<(?:case|system|constant|etc(?::[ugoa]+)?)>|~[\w.-]*)(\/[^]*)?$/.exec(text) ?? [];
    if (!tag) return text;
    if (tag === "<case>") return this.casePath + rest;
    if (tag === "<system>" || tag === "<constant>") return `${this.casePath}/${tag.slice(1, -1)}${rest}`;
    if (tag.startsWith("<etc") || tag === "~OpenFOAM") {
      const paths = this.etcDirectories(/:(\w+)/.exec(tag)?.[1]).map((directory) => directory + rest);
      return paths.find((path) => this.list(path).length > 0 || this.open(path)) ?? `<etc>${rest}`;
    }
    const home = this.variable("HOME");
    if (home) return (tag === "~" ? home : resolve(directoryOf(home), tag.slice(1))) + rest;
    const message = `"${tag}" cannot be expanded, for HOME is not set.`;
    throw new SpumeError({ code: "undefined-variable", message, fix: "Write the path in full.", place });
  }

  #read(path: string): Uint8Array | undefined {
    return this.options.files?.read(path) ?? this.options.files?.read(`${path}.gz`);
  }
}
