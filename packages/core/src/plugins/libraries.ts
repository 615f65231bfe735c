import { existsSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { didYouMean, expandString, SpumeError, type Dictionary, type Place } from "@spume/dictionary";
import type { Runtime } from "../runtime/runtime.js";
import { custom } from "../selection/param.js";
import type { Plugin } from "../selection/plugin.js";
import { readSettings, Settings } from "../selection/read-params.js";
import { blame, type Suspect } from "./blame.js";
import { findPackage, isPackage, offerOf, pluginFrom } from "./packages.js";
import { installedPlugins } from "./providers.js";
import { runSource } from "./source-loader.js";

interface Library {
  readonly name: string;
  readonly place: Place;
}

const libsParams = {
  libs: custom<readonly Library[]>(
    {
      kind: "list of library names",
      read: (tokens) => tokens.list((items) => ({ place: items.place, name: items.string() })),
      write: () => undefined,
    },
    { default: [], aliases: [{ name: "functionObjectLibs", version: 1612 }] },
  ),
};

/** `forces`, `libforces` and `"libforces.so"` are one library; so is a path to it. */
function spellings(name: string): string[] {
  const bare = path.basename(name).replace(/\.(so|dylib|dll)$/, "");
  return [bare, bare.replace(/^lib/, "")];
}

const sourceExtension = /\.[cm]?[jt]s$/;

/** The source file that a name stands for: as written, with an extension added, or as a library's name in `plugins/`. */
function findSource(name: string, caseDirectory: string): string | undefined {
  const bases = [name, ...spellings(name).map((stem) => `plugins/${stem}`)];
  const candidates = sourceExtension.test(name) ? bases : bases.flatMap((base) => [`${base}.ts`, `${base}.js`]);
  return candidates
    .map((candidate) => path.resolve(caseDirectory, candidate))
    .find((file) => existsSync(file) && statSync(file).isFile());
}

/** Resolves a case's `libs` entries to plugins. */
export class Libraries {
  readonly #runtime: Runtime;
  readonly #mayRunCaseCode: boolean;
  readonly #seen = new Set<string>();
  /** The source files that this case has run, by path. */
  readonly #modules = {};
  readonly #suspects: Suspect[] = [];
  /** The entries that gave no plugin. */
  readonly unloaded: Library[] = [];

  constructor(runtime: Runtime, mayRunCaseCode: boolean) {
    this.#runtime = runtime;
    this.#mayRunCaseCode = mayRunCaseCode;
  }

  load(dictionary: Dictionary): void {
    const runtime = this.#runtime;
    const { libs } = readSettings(libsParams, new Settings(dictionary), { runtime }, "libs");
    for (const { name: written, place } of libs as readonly Library[]) {
      const name = expandString(written, dictionary, { env: runtime.env, casePath: runtime.directory });
      if (name === "" || !this.#isNew(`name ${name}`)) continue;
      try {
        this.#loadOne({ name, place });
      } catch (thrown) {
        const error = this.blame(thrown);
        if (error !== thrown || !(error instanceof SpumeError)) throw error;
        const located = error.diagnostics.map((found) => ({ ...found, place: found.place ?? place }));
        throw new SpumeError(located, { cause: error.cause });
      }
    }
  }

  /** Points an error at the line of a plugin that it came through, if it did. */
  blame(error: unknown): unknown {
    return blame(error, this.#suspects, this.#runtime.directory);
  }

  #isNew(key: string): boolean {
    return this.#seen.size < this.#seen.add(key).size;
  }

  #loadOne(library: Library): void {
    const { name } = library;
    const { catalog, directory: caseDirectory } = this.#runtime;
    const stems = spellings(name);
    const standsFor = (plugin: { name: string; manifest: { libs?: readonly string[] } }): boolean =>
      [name, ...stems].some((spelling) => plugin.name === spelling || plugin.manifest.libs?.includes(spelling));
    const known = catalog.plugins.filter(standsFor);
    for (const offer of known.filter(({ manifest }) => manifest.services)) this.#runtime.addServices(offer.load());
    if (known.length > 0) return;

    const source = findSource(name, caseDirectory);
    if (source) {
      const file = realpathSync(source);
      const suspect = { name: path.relative(caseDirectory, source), directory: path.dirname(file), file, models: [] };
      if (this.#permits(library))
        this.#use(suspect, () => pluginFrom(suspect.name, () => runSource(file, this.#modules)));
      return;
    }
    const asPath = path.resolve(caseDirectory, name);
    const packageName = isPackage(asPath) ? undefined : (installedPlugins(caseDirectory).find(standsFor)?.name ?? name);
    const besideSpume = packageName && findPackage(packageName, import.meta.dirname);
    const directory = packageName ? (findPackage(packageName, caseDirectory) ?? besideSpume) : realpathSync(asPath);
    const offer = directory && offerOf(directory);
    if (!offer) return this.#warnOfUnknown(library, directory);
    if (directory !== besideSpume && !this.#permits(library)) return;
    this.#use({ name: offer.name, directory, models: [] }, () => ({ ...offer.load(), name: offer.name }));
  }

  #use(suspect: Suspect, load: () => Plugin): void {
    if (!this.#isNew(suspect.file ?? suspect.directory)) return;
    // A plugin's own frame may lie well below the one that throws.
    Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 40);
    this.#suspects.push(suspect);
    const plugin = load();
    suspect.models = plugin.models;
    this.#runtime.use(plugin, suspect.name);
  }

  #permits({ name, place }: Library): boolean {
    if (!this.#mayRunCaseCode) {
      this.unloaded.push({ name, place });
      this.#runtime.log.report({
        severity: "note",
        code: "plugin-not-loaded",
        message: `The plugin "${name}" was left unloaded, because this command does not run a case's code.`,
        fix: "Pass --case-plugins if you trust it.",
        place,
      });
    }
    return this.#mayRunCaseCode;
  }

  #warnOfUnknown({ name, place }: Library, packageDirectory: string | undefined): void {
    this.unloaded.push({ name, place });
    if (sourceExtension.test(name)) {
      const message = `There is no plugin file "${name}".`;
      return this.#runtime.log.warn({
        code: "unknown-library",
        message,
        fix: "Give its path from the case's directory.",
        place,
      });
    }
    const known = this.#runtime.catalog.plugins.flatMap((plugin) => plugin.manifest.libs ?? []);
    const fix = packageDirectory
      ? 'That package has no "spume" manifest. Run "spume manifest" in it.'
      : (didYouMean(spellings(name)[1], known) ??
        "Install a plugin that does, or remove the entry if nothing needs it.");
    this.#runtime.log.warn({
      code: "unknown-library",
      message: `No plugin stands for the library "${name}".`,
      fix,
      place,
    });
  }
}
