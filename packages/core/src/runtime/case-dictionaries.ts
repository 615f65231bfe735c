import { parseFile, SpumeError, type Dictionary } from "@spume/dictionary";
import type { FileHandler } from "../files/file-handler.js";
import type { Runtime } from "./runtime.js";

type Watcher = (edited: Dictionary) => () => void;

interface Loaded {
  dictionary: Dictionary;
  /** When the file, and each that it tried to include, was last changed. */
  readonly versions: Map<string, number | undefined>;
  readonly watchers: Watcher[];
}

/** An edited file and its includes as the master read them, so that no rank sees another version. */
interface Edit {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly included: Map<string, Uint8Array | undefined>;
}

const versionOf = (files: FileHandler, file: string): number | undefined =>
  (files.stat(file) ?? files.stat(`${file}.gz`))?.modified;

/** The dictionaries that a case has read, and the watchers of their edits. */
export class CaseDictionaries {
  readonly #runtime: Runtime;
  readonly #loaded = new Map<string, Loaded>();
  readonly #versions = new Map<string, Loaded["versions"]>();

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  get(file: string, files?: FileHandler): Dictionary {
    return this.#load(file, files).dictionary;
  }

  /** Makes the next `get` read the file again. */
  forget(file: string): void {
    this.#loaded.delete(file);
  }

  watch(file: string, reload: Watcher): void {
    this.#load(file).watchers.push(reload);
  }

  /** Records that a file is about to include another. */
  noteInclude(file: string, included: string, files: FileHandler): void {
    const versions = this.#versions.get(file);
    if (versions && !versions.has(included)) versions.set(included, versionOf(files, included));
  }

  /** Only the master looks at the files. All ranks take up an edit, or none does. */
  reloadEdited(): void {
    const { communicator, log } = this.#runtime;
    const found = communicator.isMaster
      ? [...this.#loaded].flatMap(([file, loaded]) => this.#editOf(file, loaded))
      : [];
    if (!communicator.any(found.length > 0)) return;
    for (const edit of communicator.broadcast(found)) {
      const changes = this.#attempt(edit.file, () => this.#validate(edit));
      if (communicator.any(!changes)) continue;
      for (const apply of changes ?? []) apply();
      log.info(`Re-read ${edit.file}`);
    }
  }

  #editOf(file: string, { versions, watchers }: Loaded): Edit[] {
    const { files } = this.#runtime;
    if (watchers.length === 0 || [...versions].every(([name, seen]) => versionOf(files, name) === seen)) return [];
    for (const name of versions.keys()) versions.set(name, versionOf(files, name));
    const readEdit = (): Edit[] => {
      const options = this.#runtime.readOptions(file, files);
      const included: Edit["included"] = new Map();
      const read = (name: string): Uint8Array | undefined => included.set(name, options.files?.read(name)).get(name);
      const bytes = files.readExpanded(file);
      if (!bytes) throw new SpumeError({ code: "missing-file", message: "This file is missing.", file });
      parseFile(bytes, { ...options, files: { ...options.files, read } }).dictionary();
      return [{ file, bytes, included }];
    };
    return this.#attempt(file, readEdit) ?? [];
  }

  #validate({ file, bytes, included }: Edit): (() => void)[] {
    const loaded = this.#loaded.get(file);
    if (!loaded) return [];
    const options = this.#runtime.readOptions(file, this.#runtime.files);
    const read = (name: string): Uint8Array | undefined =>
      included.has(name) ? included.get(name) : options.files?.read(name);
    const edited = parseFile(bytes, { ...options, files: { ...options.files, read } }).dictionary();
    return [...loaded.watchers.map((reload) => reload(edited)), () => void (loaded.dictionary = edited)];
  }

  #attempt<T>(file: string, work: () => T): T | undefined {
    const { log } = this.#runtime;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SpumeError)) throw error;
      for (const diagnostic of error.diagnostics) log.warn(diagnostic);
      log.warn({ code: "edit-ignored", message: "The run keeps its settings from before this edit.", file });
      return undefined;
    }
  }

  #load(file: string, reader?: FileHandler): Loaded {
    let loaded = this.#loaded.get(file);
    if (!loaded) {
      const files = reader ?? this.#runtime.files;
      const versions = new Map([[file, versionOf(files, file)]]);
      this.#versions.set(file, versions);
      loaded = { versions, dictionary: files.read(file).dictionary(), watchers: [] };
      this.#loaded.set(file, loaded);
    }
    return loaded;
  }
}
