import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { didYouMean, expandString, SpumeError, type Dictionary, type Place } from "@spume/dictionary";
import type { Runtime } from "../runtime/runtime.js";
import { custom } from "../selection/param.js";
import { readSettings, Settings } from "../selection/read-params.js";
import { findPackage, isPackage, offerOf, pluginFrom } from "./packages.js";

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

/** Resolves a case's `libs` entries to plugins. */
export class Libraries {
  readonly #runtime: Runtime;
  readonly #mayRunCaseCode: boolean;
  readonly #seen = new Set<string>();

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
      } catch (error) {
        if (!(error instanceof SpumeError)) throw error;
        const located = error.diagnostics.map((found) => ({ ...found, place: found.place ?? place }));
        throw new SpumeError(located, { cause: error.cause });
      }
    }
  }

  #isNew(key: string): boolean {
    return this.#seen.size < this.#seen.add(key).size;
  }

  #loadOne(library: Library): void {
    const { name } = library;
    const runtime = this.#runtime;
    const inCase = path.resolve(runtime.directory, name);
    if (/\.[cm]?js$/.test(name) && existsSync(inCase)) {
      if (!this.#permits(library) || !this.#isNew(inCase)) return;
      const plugin = pluginFrom(name, () => createRequire(inCase)(inCase));
      return runtime.use(plugin, name);
    }
    const stems = spellings(name);
    const standsIn = runtime.catalog.plugins.some(
      (plugin) => plugin.name === name || plugin.manifest.libs?.some((stem) => stems.includes(stem)),
    );
    if (standsIn) return;

    const besideSpume = name.startsWith(".") ? undefined : findPackage(name, import.meta.dirname);
    const directory = isPackage(inCase) ? inCase : (findPackage(name, runtime.directory) ?? besideSpume);
    const offer = directory && offerOf(directory);
    if (!offer) return this.#warnOfUnknown(library, directory);
    if ((directory === besideSpume || this.#permits(library)) && this.#isNew(directory)) {
      runtime.use({ ...offer.load(), name: offer.name });
    }
  }

  #permits({ name, place }: Library): boolean {
    if (!this.#mayRunCaseCode) {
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
