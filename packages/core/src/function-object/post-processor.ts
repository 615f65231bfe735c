import { SpumeError } from "@spume/dictionary";
import { pool } from "@spume/fields";
import { MeshField } from "../field/mesh-field.js";
import { defaultRegion } from "../mesh/regions.js";
import type { Runtime } from "../runtime/runtime.js";
import { attemptAll } from "../selection/attempt-all.js";
import { choiceIn } from "../selection/select.js";
import type { FunctionEntry } from "./function-entries.js";
import { FunctionObject } from "./function-object.js";
import { Slot } from "./slot.js";

/** An entry on one region, which outlasts the objects that are built for it. */
interface Job {
  readonly entry: FunctionEntry;
  readonly region: string;
  slot?: Slot;
  started: boolean;
  hasRun: boolean;
  /** Why it was last passed over. */
  lack?: SpumeError;
}

/** Early times often lack a field, such as phi, which is no reason to give up on the later ones. */
const isLack = (error: unknown): error is SpumeError =>
  error instanceof SpumeError && error.diagnostics.every(({ code }) => code === "unknown-object");

/** Runs function objects on saved times. */
export class PostProcessor {
  readonly #runtime: Runtime;
  readonly #regions: readonly string[];
  readonly #jobs: readonly Job[];

  constructor(runtime: Runtime, entries: readonly FunctionEntry[], regions: readonly string[]) {
    this.#runtime = runtime;
    this.#regions = regions;
    this.#jobs = entries.flatMap((entry) =>
      regions
        .slice(0, regions.length > 1 && this.#servesAll(entry) ? 1 : undefined)
        .map((region) => ({ entry, region, started: false, hasRun: false })),
    );
  }

  /**
   * Reads any named fields, then executes and writes every object at a time. As in OpenFOAM, the objects are built
   * afresh if a mesh has changed.
   */
  process(timeName: string, fields: readonly string[] = []): void {
    const runtime = this.#runtime;
    const before = runtime.meshes;
    runtime.visit(timeName);
    if (before.length === 0 || before.some((mesh) => !runtime.meshes.includes(mesh))) this.#build();
    for (const name of fields) {
      if (runtime.meshes.filter(({ objects }) => objects.find(name, MeshField)).length > 0) continue;
      runtime.log.warn({ code: "unknown-field", message: `There is no field "${name}" at time ${timeName}.` });
    }
    for (const job of this.#jobs) job.slot?.run((object) => this.#attempt(job, object));
    runtime.files.sync();
    runtime.log.collect();
  }

  /** Ends the objects. It is an error if one lacked a field at every time. */
  end(): void {
    for (const { slot, started } of this.#jobs) if (started) slot?.end();
    this.#runtime.files.flush();
    pool.clear();
    for (const { slot } of this.#jobs) slot?.recallFailure();
    const idle = this.#jobs.filter(({ hasRun, entry }) => !hasRun && !["warn", "ignore"].includes(entry.errors));
    const faults = idle.flatMap(({ lack, entry }) =>
      (lack?.diagnostics ?? []).map((cause) => ({
        ...cause,
        message: `The function object "${entry.name}" could run at none of the times. ${cause.message}`,
      })),
    );
    if (faults.length > 0) throw new SpumeError(faults);
  }

  #servesAll({ dictionary }: FunctionEntry): boolean {
    const context = { runtime: this.#runtime };
    if (dictionary.has("region")) return true;
    this.#runtime.loadLibs(dictionary);
    const { name } = choiceIn(dictionary, FunctionObject.family, context);
    return FunctionObject.dictionaryConstructorTable(name, context)?.traits.spansRegions ?? true;
  }

  #build(): void {
    const runtime = this.#runtime;
    // A case of several regions may have no default mesh, so that one is left until an object needs it.
    for (const region of this.#regions) if (region !== defaultRegion) runtime.region(region);
    attemptAll(this.#jobs, (job) => {
      if (job.slot && !job.slot.object) return;
      if (job.started) job.slot?.end();
      job.started = false;
      job.slot = new Slot(runtime, job.entry, () => runtime.region(job.region));
    });
  }

  #attempt(job: Job, object: FunctionObject): void {
    const { time, log } = this.#runtime;
    try {
      if (!job.started) object.begin();
      job.started = true;
      object.runIfDue();
      job.hasRun = true;
    } catch (error) {
      if (!isLack(error) || job.entry.errors === "strict") throw error;
      job.lack = error;
      if (job.entry.errors === "ignore") return;
      for (const cause of error.diagnostics) {
        log.warn({ ...cause, message: `"${object.name}" is left out at time ${time.name}. ${cause.message}` });
      }
    }
  }
}
