import path from "node:path";
import { SpumeError, type Diagnostic, type Dictionary, type Place, type ReadOptions } from "@spume/dictionary";
import { FieldType } from "../field/field-type.js";
import { FileHandler } from "../files/file-handler.js";
import { directoryOfRank } from "../files/roots.js";
import { defaultFileHandler } from "../files/select-handler.js";
import type { Logger } from "../logger.js";
import type { FvMesh } from "../mesh/fv-mesh.js";
import { defaultRegion } from "../mesh/regions.js";
import type { Communicator } from "../parallel/communicator.js";
import { Libraries } from "../plugins/libraries.js";
import { whoProvides } from "../plugins/providers.js";
import { Catalog } from "../selection/catalog.js";
import type { Model } from "../selection/model.js";
import type { Plugin, ServiceProvider } from "../selection/plugin.js";
import type { Time } from "../time/time.js";
import { CaseDictionaries } from "./case-dictionaries.js";
import { directiveTable } from "./directive.js";
import { Meshes } from "./meshes.js";
import type { Recovery } from "./recovery.js";
import { Services, type ServiceToken } from "./services.js";
import { services, standardServices } from "./standard-services.js";

/** How a Runtime opens a case. */
export interface RuntimeOptions {
  /** The case's directory. Default: the working directory. */
  readonly case?: string;
  readonly log?: Logger;
  /** Default: the process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** What the case's files see as `$FOAM_EXECUTABLE`. Default: controlDict's application. */
  readonly executable?: string;
  /** The ranks that share the case. Default: one. */
  readonly communicator?: Communicator;
  /** Plugins for this Runtime alone. */
  readonly plugins?: readonly Plugin[];
  /** Services to add or replace. Build each with `provide`. */
  readonly services?: readonly ServiceProvider[];
  /** The file handler's name, unless controlDict gives one. */
  readonly fileHandler?: string;
  /** The ranks that write for others, in place of FOAM_IORANKS. */
  readonly ioRanks?: string;
  /** In a parallel run, the directories that hold the case on ranks 1 and up. Default: decomposeParDict's, if any. */
  readonly roots?: readonly string[];
  /** Whether a serial Runtime reads the processor directories as one case; "ifNeeded": if only they have the data. */
  readonly decomposed?: boolean | "ifNeeded";
  /** Whether `libs` may run code that lies with the case. Default: no, a case is data. */
  readonly casePlugins?: boolean;
  /** What becomes of patch types and boundary conditions that no plugin provides. Tools that do not solve carry them. */
  readonly unknownTypes?: "reject" | "carry";
  /** Given by `spume check`, so that one mistake does not hide the rest. */
  readonly recovery?: Recovery;
  /** Told of each model as it is selected, with the path of its entry in its file. */
  readonly onSelect?: (model: Model, entry: string) => void;
}

/** What every model of a case receives. */
export interface RuntimeContext {
  readonly runtime: Runtime;
}

const controlDictPath = "system/controlDict";

/** One case: its plugins, files, clock and mesh. Services are made on first use; call `dispose` when done. */
export class Runtime {
  /** The case's absolute path. */
  readonly directory: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** This case's view of the selection tables: its own plugins over the process-wide ones. */
  readonly catalog: Catalog;
  readonly unknownTypes: "reject" | "carry";
  /** Set only while the case is being checked. */
  readonly recovery: Recovery | undefined;
  readonly #services = new Services(this);
  readonly #dictionaries = new CaseDictionaries(this);
  readonly #meshes = new Meshes(this);
  readonly #libraries: Libraries;
  readonly #served = new Set<Plugin["services"]>();
  #missedName = false;
  readonly #onSelect: RuntimeOptions["onSelect"];
  readonly #reported = new Set<string>();

  constructor(options: RuntimeOptions = {}) {
    this.directory = path.resolve(options.case ?? ".");
    this.env = {
      ...(options.env ?? process.env),
      ...(options.ioRanks !== undefined && { FOAM_IORANKS: options.ioRanks }),
      FOAM_CASE: this.directory,
      FOAM_CASENAME: path.basename(this.directory),
    };
    this.#onSelect = options.onSelect;
    this.recovery = options.recovery;
    this.unknownTypes = options.unknownTypes ?? "reject";
    this.catalog = new Catalog({ parent: Catalog.global, report: (warning) => this.log.report(warning) });
    this.#libraries = new Libraries(this, options.casePlugins ?? false);
    for (const provider of standardServices(options, this.#meshes)) this.#services.register(provider);
    for (const plugin of options.plugins ?? []) this.use(plugin);
    for (const provider of options.services ?? []) this.#services.register(provider);

    // controlDict may name the file handler and the plugin that has it, so it cannot be read through that handler.
    const replaced = [options, ...(options.plugins ?? [])].some((source) =>
      source.services?.some(({ key }) => key === services.files.key),
    );
    if (!replaced && this.catalog.contents(FileHandler.family.name).length === 0) {
      const fix = 'Call useDefaultPlugins() from "@spume/cli" first, or pass the Runtime its plugins.';
      throw new SpumeError({ code: "no-plugins", message: "No file handler is registered.", fix });
    }
    if (!replaced && (options.communicator?.size ?? 1) > 1) {
      this.directory = directoryOfRank(this, FileHandler.New(defaultFileHandler, { runtime: this }), options.roots);
      this.env = { ...this.env, FOAM_CASE: this.directory };
    }
    const reader = replaced ? this.files : FileHandler.New(defaultFileHandler, { runtime: this });
    const executable = options.executable ?? this.#applicationName(reader);
    this.env = { ...this.env, FOAM_EXECUTABLE: executable };
    const controlDict = this.#dictionaries.get(controlDictPath, reader);
    this.recover(() => this.loadLibs(controlDict));
  }

  get log(): Logger {
    return this.service(services.log);
  }

  get communicator(): Communicator {
    return this.service(services.communicator);
  }

  get files(): FileHandler {
    return this.service(services.files);
  }

  /** Completes the current handler's writing and puts another in its place. The caller owns the one returned. */
  replaceFiles(files: FileHandler): FileHandler {
    const before = this.files;
    before.flush();
    this.#services.replace(services.files, files);
    return before;
  }

  get time(): Time {
    return this.service(services.time);
  }

  /** The default region's mesh. */
  get mesh(): FvMesh {
    return this.#meshes.adopt(this.service(services.mesh));
  }

  /** The mesh of a region, which is read at the first call. `place` is where the case named it. */
  region(name: string, place?: Place): FvMesh {
    return name === defaultRegion ? this.mesh : this.#meshes.get(name, place);
  }

  /** The meshes that have been read, in alphabetical order of region. */
  get meshes(): readonly FvMesh[] {
    return this.#meshes.loaded;
  }

  /**
   * Moves to a saved time, or to "constant". From then on a mesh's `objects` read that time's fields as they are asked
   * for. Ask again for the mesh afterwards: it is a new one if it moved or changed.
   */
  visit(timeName: string): void {
    const from = this.time.startDirectory;
    this.time.visit(timeName);
    if (this.#meshes.follow(from).some(({ region }) => region === defaultRegion)) this.#services.forget(services.mesh);
  }

  get controlDict(): Dictionary {
    return this.dictionary(controlDictPath);
  }

  service<T>(token: ServiceToken<T>): T {
    return this.#services.resolve(token);
  }

  /** Does some work. If it fails while the case is only being checked, that is recorded and `substitute` stands in. */
  recover<T>(work: () => T, substitute: () => NoInfer<T>): T;
  recover<T>(work: () => T): T | undefined;
  recover<T>(work: () => T, substitute: () => T | undefined = () => undefined): T | undefined {
    return this.recovery ? this.recovery.attempt(work, substitute) : work();
  }

  /** Throws an error that a check can carry on from with nothing changed, and so only reports. */
  refuse(error: SpumeError): void {
    if (!this.recovery) throw error;
    for (const found of error.diagnostics) this.log.report(found);
  }

  /** Adds a plugin's models and services to this case alone. */
  use(plugin: Plugin, fallbackName?: string): void {
    this.catalog.use(plugin, fallbackName);
    this.addServices(plugin);
  }

  /** @internal */
  addServices(plugin: Plugin): void {
    if (this.#served.has(plugin.services)) return;
    this.#served.add(plugin.services);
    for (const provider of plugin.services ?? []) this.#services.register(provider);
  }

  /** Makes available the plugins that a dictionary's `libs` entry names. */
  loadLibs(dictionary: Dictionary): void {
    this.#libraries.load(dictionary);
  }

  /** @internal */
  get unloadedLibs(): readonly string[] {
    return this.#libraries.unloaded.map(({ name }) => name);
  }

  /** @internal Call it once every model has been built. */
  reportUnneededLibs(): void {
    // A run can carry on without a function object, whose message has then named these libraries.
    if (this.#missedName) return;
    for (const { name, place } of this.#libraries.unloaded) {
      const message = `Nothing that was built for this case needed "${name}".`;
      this.log.report({ severity: "note", code: "unneeded-library", message, fix: 'Remove it from "libs".', place });
    }
  }

  /** @internal */
  whoProvides(family: string, name: string): string | undefined {
    this.#missedName = true;
    return whoProvides(family, name, this.directory);
  }

  /** @internal */
  noteSelection(model: object, entry: string): void {
    this.#onSelect?.(model as Model, entry);
  }

  /** Points an error at the line of the case's plugin that it came through, if it did. */
  blame(error: unknown): unknown {
    return this.#libraries.blame(error);
  }

  /** A dictionary of the case, by its path from the case's directory. It is read once. */
  dictionary(file: string): Dictionary {
    return this.#dictionaries.get(file);
  }

  /**
   * Calls `reload` between steps after the file is edited, if `runTimeModifiable` is on. It should validate and
   * return a function that puts the new settings in force: if any watcher throws, all keep the old ones.
   */
  watch(file: string, reload: (edited: Dictionary) => () => void): void {
    this.#dictionaries.watch(file, reload);
  }

  /** @internal */
  reloadEdited(): void {
    this.#dictionaries.reloadEdited();
  }

  /** How to parse a file of this case. */
  readOptions(file: string, files: FileHandler): ReadOptions {
    return {
      name: file,
      path: path.resolve(this.directory, file),
      casePath: this.directory,
      env: this.env,
      files: {
        read: (included) => {
          this.#dictionaries.noteInclude(file, included, files);
          return files.readExpanded(included);
        },
        list: (directory) => files.list(directory),
      },
      report: (diagnostic) => this.#reportOnce(diagnostic),
      directives: directiveTable({ runtime: this }),
      listElement: (name) => FieldType.table("word")(name, { runtime: this })?.traits.shape,
    };
  }

  dispose(): void {
    try {
      this.#meshes.dispose();
    } finally {
      this.#services.dispose();
    }
  }

  /** controlDict may itself depend on the name, and must then be read again once that is known. */
  #applicationName(reader: FileHandler): string {
    let uses = 0;
    const get = (): string => {
      uses++;
      return "";
    };
    Object.defineProperty(this.env, "FOAM_EXECUTABLE", { enumerable: true, get });
    const entries = [...this.#dictionaries.get(controlDictPath, reader)];
    if (uses > 0) this.#dictionaries.forget(controlDictPath);
    return entries.find(({ keyword, dictionary }) => keyword === "application" && !dictionary)?.toString() ?? "";
  }

  #reportOnce(diagnostic: Diagnostic): void {
    const key = `${diagnostic.place?.file}:${diagnostic.place?.line}:${diagnostic.message}`;
    if (!this.#reported.has(key)) this.log.report(diagnostic);
    this.#reported.add(key);
  }
}
