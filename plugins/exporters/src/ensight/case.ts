import type { ExportJob } from "../export-job.js";
import type { Dataset } from "../export-source.js";
import { fileName, UniqueNames } from "../names.js";
import { caseText, type CaseEntry, type Step } from "./case-file.js";
import { Clouds } from "./clouds.js";
import type { EnsightOptions } from "./command.js";
import { EnsightFile } from "./file.js";
import { geometryFile, type Part } from "./parts.js";
import { variableName, variablesOf, writeValues, type Values } from "./variables.js";

/** One `.case` file with its data: that of a region, or of a surface beside it. */
export class EnsightCase {
  readonly #job: ExportJob;
  readonly #options: EnsightOptions;
  readonly #folder: string;
  readonly #steps: Step[] = [];
  readonly #withGeometry = new Set<Step>();
  readonly #variables = new Map<string, CaseEntry & { readonly steps: Step[] }>();
  readonly #names = new UniqueNames(variableName, ["geometry", "time", "lagrangian"]);
  readonly #clouds: Clouds;
  #parts: readonly Part[] = [];
  #moves = false;

  /** `folder` is "" or ends in a slash. */
  constructor(job: ExportJob, options: EnsightOptions, folder: string) {
    this.#job = job;
    this.#options = options;
    this.#folder = folder;
    this.#clouds = new Clouds(options.ascii, {
      label: (step) => this.#label(step),
      write: (step, file, chunks) => job.write(this.#path(step, file), chunks),
    });
  }

  /** Starts a time. `hasOwnPoints` says that the mesh is a moving one, even if no other exported time shows it. */
  begin(step: Step, hasOwnPoints = false): void {
    this.#steps.push(step);
    this.#moves ||= hasOwnPoints;
    this.#job.write(this.#path(step, "time"), [Buffer.from(`#  index  time\n${this.#label(step)} ${step.time}\n`)]);
  }

  /** Gives the geometry of this time and those that follow. */
  writeGeometry(parts: readonly Part[], points: Float64Array): void {
    this.#parts = parts;
    this.#withGeometry.add(this.#step);
    if (this.#options.noMesh) return;
    this.#job.write(this.#path(this.#step, "geometry"), geometryFile(parts, points, this.#options.ascii).chunks);
  }

  writeField(fieldName: string, values: Values): void {
    for (const variable of variablesOf(fieldName, values.shape)) {
      const keyword = `${variable.type} per ${values.per}`;
      const name = this.#names.of(variable.name);
      const entry = this.#variables.get(name) ?? { keyword, name, file: `${this.#mask}/${name}`, steps: [] };
      // A variable has one type. It is that of the latest time.
      this.#variables.set(name, entry.keyword === keyword ? entry : { ...entry, keyword, steps: [] });
      this.#variables.get(name)?.steps.push(this.#step);
      const typeName = values.shape.width === variable.components.length ? values.shape.name : "scalar";
      const out = new EnsightFile(this.#options.ascii).line(`${this.#label(this.#step)}/${name} <${typeName}>`);
      writeValues(out, this.#parts, values, variable);
      this.#job.write(this.#path(this.#step, name), out.chunks);
    }
  }

  writeCloud(source: string, cloud: Dataset): void {
    this.#clouds.write(this.#step, source, cloud);
  }

  finish(): void {
    const steps = this.#steps;
    const moves = steps.length > 1 && (this.#moves || this.#withGeometry.size > 1);
    if (!this.#options.noMesh) this.#placeGeometry(moves);
    const model = moves
      ? { file: `${this.#mask}/geometry`, steps }
      : { file: "data/constant/geometry", steps: undefined };
    const clouds = this.#clouds.finish(steps, this.#mask);
    const variables = [...this.#variables].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
    const geometry = [{ keyword: "model", ...model }, ...clouds.geometry];
    const text = caseText(steps, geometry, [...variables, ...clouds.variables], this.#options);
    this.#job.write(`${this.#folder}${fileName(this.#job.caseName)}.case`, [Buffer.from(text)]);
  }

  /** Only now is it known whether the mesh moves, since no time was looked into before its turn. */
  #placeGeometry(moves: boolean): void {
    const job = this.#job;
    const { files } = job.runtime;
    const staged = (step: Step): string => job.staged(this.#path(step, "geometry"));
    let latest = this.#steps[0];
    if (!moves) return files.rename(staged(latest), job.staged(`${this.#folder}data/constant/geometry`));
    for (const step of this.#steps) {
      if (this.#withGeometry.has(step)) latest = step;
      else files.writeBytes(staged(step), [files.readBytes(staged(latest)) ?? new Uint8Array()]);
    }
  }

  get #step(): Step {
    return this.#steps[this.#steps.length - 1];
  }

  get #mask(): string {
    return `data/${"*".repeat(this.#options.width)}`;
  }

  #label({ number }: Step): string {
    return String(number).padStart(this.#options.width, "0");
  }

  #path(step: Step, file: string): string {
    return `${this.#folder}data/${this.#label(step)}/${file}`;
  }
}
