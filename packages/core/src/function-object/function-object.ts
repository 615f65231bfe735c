import { didYouMean, type Dictionary, type FoamWriter } from "@spume/dictionary";
import type { MeshContext } from "../boundary/boundary-condition.js";
import type { MeshField } from "../field/mesh-field.js";
import type { FvMesh } from "../mesh/fv-mesh.js";
import type { Runtime } from "../runtime/runtime.js";
import { defineFamily, type ModelInput } from "../selection/model.js";
import type { NamePattern } from "../selection/word-params.js";
import type { Time } from "../time/time.js";
import { commonParams } from "./controls.js";
import { checkFileName, OutputFile } from "./output-file.js";
import { OutputTable } from "./output-table.js";
import { storeResult } from "./result-fields.js";
import { Schedule } from "./schedule.js";
import { sharedState, type ResultValue } from "./shared-state.js";

/** What a function object receives. */
export interface FunctionObjectContext extends MeshContext {
  /** Its keyword in `functions`. */
  readonly name: string;
}

/** Work done between a solver's steps, as an entry of `functions` in controlDict selects it. Every hook is optional. */
export abstract class FunctionObject extends defineFamily({
  name: "functionObject",
  description: "Works out and writes results between a solver's steps.",
  params: commonParams,
  toleratedKeywords: ["name", "write"],
})<FunctionObjectContext> {
  static override readonly traits: {
    /** Whether one object serves all the meshes that are post-processed together, and not one each. */
    readonly spansRegions: boolean;
  } = { spansRegions: false };

  readonly name: string = this.context.name;
  readonly runtime: Runtime = this.context.runtime;
  readonly mesh: FvMesh = this.context.mesh;
  readonly time: Time = this.runtime.time;
  /** The precision of numbers in its files. */
  protected readonly precision: number = this.params.writePrecision ?? this.time.writeFormat.precision;

  readonly #schedule = new Schedule(this.runtime, this.params, this.dictionary);
  readonly #shared = this.runtime.service(sharedState);
  readonly #results = new Map<string, ResultValue>();
  readonly #children: FunctionObject[] = [];
  readonly #timeBuilt = this.time.name;
  readonly #files: OutputFile[] = [];
  readonly #isAtStart = this.time.index === this.time.startIndex && !this.time.isSaved;
  readonly #missed = new Set<NamePattern>();
  #hasPublished = false;

  constructor(input: ModelInput, context: FunctionObjectContext) {
    super(input, context);
    checkFileName(this.name, this.place);
  }

  /** What it has published, by name. */
  get results(): ReadonlyMap<string, ResultValue> {
    return this.#results;
  }

  /** Called before its first step. Register fields and listeners here, since a constructed object may go unused. */
  start(): void {
    // Most objects need nothing but their parameters.
  }

  /** Works out results, after the steps that `executeControl` picks and before every `write`. */
  execute(): void {
    // Many objects do all their work as they write.
  }

  /** Writes results, after the steps that `writeControl` picks. */
  write(): void {
    // Some objects only act on the run.
  }

  /** Called once, when the run ends or an edit removes this object. Undo `start` here. */
  end(): void {
    // Files need no closing.
  }

  /** If it is defined, each write time calls it for the entries that a restart finds in `savedState`. */
  writeState?(out: FoamWriter): void;

  /** @internal Starts it, after its children. */
  begin(): void {
    for (const child of this.#children) child.begin();
    if (this.#isAtStart) for (const result of this.#shared.savedResults(this.name)) this.#results.set(...result);
    this.mesh.objects.keepFrom(() => this.start());
    this.#shared.objects.add(this);
  }

  /** @internal Ends it and its children. */
  finish(): void {
    this.flush();
    this.end();
    for (const child of this.#children) child.finish();
  }

  /** @internal Takes it out of the others' sight. */
  withdraw(): void {
    this.#shared.objects.delete(this);
    for (const child of this.#children) child.withdraw();
  }

  /** Executes and writes, if its controls pick the step just taken. At a saved time, only its window counts. */
  runIfDue(): void {
    const schedule = this.#schedule;
    this.flush();
    if (!schedule.isActive) return;
    const [executes, writes] = this.time.isSaved ? [true, true] : [schedule.executeIsDue(), schedule.writeIsDue()];
    if (executes || writes) this.execute();
    if (writes) this.write();
  }

  /** @internal Fits the next step to its write times, if its control is adjustable. */
  steerTime(): void {
    this.#schedule.steerTime();
    for (const child of this.#children) child.steerTime();
  }

  /** @internal Writes the lines that were held back before the first step. */
  flush(): void {
    for (const file of this.#files) file.flush();
    for (const child of this.#children) child.flush();
  }

  /** What `writeState` wrote at the time that this run starts from. An object that an edit adds later has none. */
  protected get savedState(): Dictionary | undefined {
    return this.#isAtStart ? this.#shared.savedBy(this.name) : undefined;
  }

  /** Offers a value to other objects, such as runTimeControl. Every rank must give the same one. */
  protected publish(name: string, value: ResultValue): void {
    // What a restart brought back may be in another order, or of fields that are no longer asked for.
    if (!this.#hasPublished) this.#results.clear();
    this.#hasPublished = true;
    this.#results.set(name, typeof value === "number" ? value : Array.from(value));
  }

  /** The other objects that are running, children included. Those on this mesh come first. */
  protected get peers(): FunctionObject[] {
    const others = [...this.#shared.objects].filter((object) => object !== this);
    return others.sort((a, b) => Number(b.mesh === this.mesh) - Number(a.mesh === this.mesh));
  }

  /** The index of the last trigger fired, or -Infinity. Set it to fire one. */
  protected get trigger(): number {
    return this.#shared.trigger;
  }

  protected set trigger(index: number) {
    this.#shared.trigger = index;
  }

  /**
   * Builds the object `NAME:key` from its entry. Call it in the constructor. The child starts, ends and keeps its state
   * with this one, which must call its `execute` and `write`, or its `runIfDue`.
   */
  protected createChild(key: string, entry: Dictionary, mesh = this.mesh): FunctionObject {
    const region = entry.find("region");
    const own = region?.read((tokens) => this.runtime.region(tokens.string(), region.place)) ?? mesh;
    const child = FunctionObject.New(entry, { runtime: this.runtime, mesh: own, name: `${this.name}:${key}` });
    this.#children.push(child);
    return child;
  }

  /** The name of one of its fields, with `NAME:` before it if `useNamePrefix` is on. */
  protected prefixed(name: string): string {
    return this.params.useNamePrefix ? `${this.name}:${name}` : name;
  }

  /** Keeps a copy of a field where other objects can find it, until the next of that name. Call `write()` on the copy. */
  protected store<F extends MeshField>(field: F, name = this.prefixed(field.name)): F {
    return storeResult(field, name, this.place);
  }

  /** The directory of its files, whose own directories are named after times. */
  protected get outputDirectory(): string {
    return this.mesh.path(`postProcessing/${this.name}`);
  }

  /** Writes a whole file for the current time, in `postProcessing/NAME/TIME` by default. Only the master's counts. */
  protected writeFile(
    name: string,
    content: string | readonly Uint8Array[],
    directory = `${this.outputDirectory}/${this.time.name}`,
  ): void {
    for (const step of name.split("/")) checkFileName(step, this.place);
    if (!this.params.writeToFile || !this.runtime.communicator.isMaster) return;
    const chunks = typeof content === "string" ? [Buffer.from(content)] : content;
    this.runtime.files.writeBytes(`${directory}/${name}`, chunks);
  }

  /** A table with a time column and then these, in `postProcessing/NAME/START/TYPE.dat`. `file` replaces TYPE. */
  protected createTable(
    columns: readonly string[] = [],
    { title = this.typeName, file = this.typeName }: { readonly title?: string; readonly file?: string } = {},
  ): OutputTable {
    return new OutputTable(this.createFile(file, ".dat"), this.time, { columns, title, precision: this.precision });
  }

  /** A text file with a layout of your own, in `postProcessing/NAME/START`. */
  protected createFile(stem: string, extension = "", start = this.time.startName): OutputFile {
    checkFileName(stem + extension, this.place);
    const directory = this.params.writeToFile ? `${this.outputDirectory}/${start}` : undefined;
    const file = new OutputFile(this.runtime, { directory, stem, extension, timeName: this.#timeBuilt });
    this.#files.push(file);
    return file;
  }

  /** Writes a line in the log, unless `log` is off. */
  protected info(line = ""): void {
    if (this.params.log) this.runtime.log.info(line);
  }

  /** The `available` fields that any of `wanted` matches, sorted. A name that matches none earns one warning. */
  protected matchFields(wanted: readonly NamePattern[], available: readonly string[]): string[] {
    for (const pattern of wanted) {
      if (this.#missed.has(pattern) || available.some((name) => pattern.matches(name))) continue;
      this.#missed.add(pattern);
      const fix = [didYouMean(pattern.text, available), `It can use: ${available.join(", ") || "none"}.`];
      this.runtime.log.warn({
        code: "unknown-field",
        message: `The function object "${this.name}" finds no field "${pattern.text}" at time ${this.time.name}.`,
        fix: fix.filter(Boolean).join(" "),
        place: pattern.place ?? this.place,
      });
    }
    return available.filter((name) => wanted.some((pattern) => pattern.matches(name))).sort();
  }
}
