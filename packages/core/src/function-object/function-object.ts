import { didYouMean } from "@spume/dictionary";
import type { MeshContext } from "../boundary/boundary-condition.js";
import type { FvMesh } from "../mesh/fv-mesh.js";
import type { Runtime } from "../runtime/runtime.js";
import { defineFamily, type ModelInput } from "../selection/model.js";
import type { NamePattern } from "../selection/word-params.js";
import type { Time } from "../time/time.js";
import { commonParams } from "./controls.js";
import { checkFileName, OutputFile } from "./output-file.js";
import { OutputTable } from "./output-table.js";
import { Schedule } from "./schedule.js";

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
  readonly name: string = this.context.name;
  readonly runtime: Runtime = this.context.runtime;
  readonly mesh: FvMesh = this.context.mesh;
  readonly time: Time = this.runtime.time;
  /** The precision of numbers in its files. */
  protected readonly precision: number = this.params.writePrecision ?? this.time.writeFormat.precision;

  readonly #schedule = new Schedule(this.runtime, this.params, this.dictionary);
  readonly #files: OutputFile[] = [];
  readonly #missed = new Set<NamePattern>();

  constructor(input: ModelInput, context: FunctionObjectContext) {
    super(input, context);
    checkFileName(this.name, this.place);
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

  /** @internal Executes and writes, if the controls pick the step just taken. */
  runIfDue(): void {
    const schedule = this.#schedule;
    this.flush();
    if (!schedule.isActive) return;
    const [executes, writes] = [schedule.executeIsDue(), schedule.writeIsDue()];
    if (executes || writes) this.execute();
    if (writes) this.write();
  }

  /** @internal Fits the next step to its write times, if its control is adjustable. */
  steerTime(): void {
    this.#schedule.steerTime();
  }

  /** @internal Writes the lines that were held back before the first step. */
  flush(): void {
    for (const file of this.#files) file.flush();
  }

  /** A table with a time column and then these, in `postProcessing/NAME/START/TYPE.dat`. `file` replaces TYPE. */
  protected createTable(
    columns: readonly string[] = [],
    { title = this.typeName, file = this.typeName }: { readonly title?: string; readonly file?: string } = {},
  ): OutputTable {
    return new OutputTable(this.createFile(file, ".dat"), this.time, { columns, title, precision: this.precision });
  }

  /** A text file with a layout of your own, in `postProcessing/NAME/START`. */
  protected createFile(stem: string, extension = ""): OutputFile {
    checkFileName(stem + extension, this.place);
    const directory = this.params.writeToFile ? `postProcessing/${this.name}/${this.time.startName}` : undefined;
    const file = new OutputFile(this.runtime, { directory, stem, extension });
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
