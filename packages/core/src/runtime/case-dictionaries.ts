import { SpumeError, type Dictionary } from "@spume/dictionary";
import type { FileHandler } from "../files/file-handler.js";
import type { Runtime } from "./runtime.js";

interface Loaded {
  dictionary: Dictionary;
  modified: number | undefined;
  readonly watchers: ((edited: Dictionary) => () => void)[];
}

/** The dictionaries that a case has read, and the watchers of their edits. */
export class CaseDictionaries {
  readonly #runtime: Runtime;
  readonly #loaded = new Map<string, Loaded>();

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  get(file: string, files?: FileHandler): Dictionary {
    return this.#load(file, files).dictionary;
  }

  watch(file: string, reload: (edited: Dictionary) => () => void): void {
    this.#load(file).watchers.push(reload);
  }

  reloadEdited(): void {
    const { files, log } = this.#runtime;
    for (const [file, loaded] of this.#loaded) {
      if (loaded.watchers.length === 0) continue;
      const modified = files.stat(file)?.modified;
      if (modified === loaded.modified) continue;
      loaded.modified = modified;
      try {
        const edited = files.read(file).dictionary();
        const changes = loaded.watchers.map((reload) => reload(edited));
        for (const apply of changes) apply();
        loaded.dictionary = edited;
        log.info(`Re-read ${file}`);
      } catch (error) {
        if (!(error instanceof SpumeError)) throw error;
        for (const diagnostic of error.diagnostics) log.warn(diagnostic);
        log.warn({ code: "edit-ignored", message: "The run keeps its settings from before this edit.", file });
      }
    }
  }

  #load(file: string, reader?: FileHandler): Loaded {
    let loaded = this.#loaded.get(file);
    if (!loaded) {
      const files = reader ?? this.#runtime.files;
      loaded = { modified: files.stat(file)?.modified, dictionary: files.read(file).dictionary(), watchers: [] };
      this.#loaded.set(file, loaded);
    }
    return loaded;
  }
}
