import { setImmediate as yieldToEvents } from "node:timers/promises";
import { pool } from "@spume/fields";
import type { MeshField } from "../field/mesh-field.js";
import { FunctionObjectList } from "../function-object/function-object-list.js";
import type { Logger } from "../logger.js";
import type { FvMesh } from "../mesh/fv-mesh.js";
import type { Runtime, RuntimeContext } from "../runtime/runtime.js";
import { defineFamily } from "../selection/model.js";
import { Settings } from "../selection/read-params.js";
import { construct, type Choice } from "../selection/select.js";
import type { Time } from "../time/time.js";
import { admitMesh } from "./admit-mesh.js";
import { checkOptions, chosenSolver } from "./choice.js";
import { requireFinite } from "./divergence.js";

/** A solver. Its fields are read as it is constructed, and `step` advances them; the base class does the rest. */
export abstract class Application extends defineFamily({
  name: "application",
  description: "A solver, as controlDict's application names it.",
  keyword: "application",
  keywordAliases: [{ name: "solver" }],
  // Other models read the same files.
  sharedDictionary: true,
})<RuntimeContext> {
  static override readonly traits: {
    /** The file of the case that its parameters are read from. */
    readonly properties: string;
    /** Without one, it takes a single step at the start time, and writes its `derivedFields` there. */
    readonly timeLoop: boolean;
  } = { properties: "system/controlDict", timeLoop: true };

  /** The class of the named solver, or else of controlDict's. */
  static classFor(runtime: Runtime, name?: string): Pick<typeof Application, "declaration" | "traits"> {
    return Application.table("dictionary").select(choose(runtime, name), { runtime });
  }

  /**
   * Builds the named solver, or else controlDict's, with values for any parameters that it declares as options. A case
   * with no mesh is meshed. Nothing is written yet.
   */
  static forCase(runtime: Runtime, name?: string, options: Readonly<Record<string, unknown>> = {}): Application {
    const { family } = Application;
    const context = { runtime };
    const choice = choose(runtime, name);
    const { traits, declaration } = Application.table("dictionary").select(choice, context);
    checkOptions(declaration, options);
    const settings = new Settings(runtime.dictionary(traits.properties));
    settings.values = options;
    if (!runtime.recovery) admitMesh(runtime);
    return construct(family, "dictionary", choice, settings, context) as Application;
  }

  readonly runtime: Runtime = this.context.runtime;
  readonly mesh: FvMesh = this.runtime.mesh;
  readonly time: Time = this.runtime.time;
  readonly log: Logger = this.runtime.log;
  /** Whether it runs controlDict's functions. */
  readonly usesFunctionObjects: boolean = true;
  #interrupted = false;

  /** Whether `run` was stopped by its signal before the end time. */
  get interrupted(): boolean {
    return this.#interrupted;
  }

  /** Called before the time moves on. Override it to size the step, with `time.setDeltaT`. */
  beforeStep(): void {
    // Most solvers keep to controlDict's deltaT.
  }

  /** Advances the fields to the current time. Results of operations made here are released when it returns. */
  abstract step(): void;

  /** Fields to write besides the registered ones. They are worked out only at write times. */
  protected derivedFields(): MeshField[] {
    return [];
  }

  /** Builds the function objects and takes one step, so that every model is selected. Nothing is written. */
  dryRun(options: { readonly functionObjects?: boolean } = {}): void {
    const { runtime } = this;
    runtime.files.hold(() => {
      this.#functionObjects(options);
      this.trialStep();
    });
    runtime.reportUnneededLibs();
  }

  /** Takes a step and works out all that a write time would, but writes nothing. */
  trialStep(): void {
    if (this.#hasTimeLoop) {
      this.beforeStep();
      this.time.advance();
    }
    pool.scope(() => {
      this.step();
      this.derivedFields();
    });
  }

  /**
   * Runs to the end time, with controlDict's function objects unless they are turned off. Once `signal` is aborted on
   * any rank, the step under way is written and is the last.
   */
  async run(options: { readonly functionObjects?: boolean; readonly signal?: AbortSignal } = {}): Promise<void> {
    const { time, log, runtime } = this;
    const functionObjects = this.#functionObjects(options);
    if (!this.#hasTimeLoop) return this.#runOnce(functionObjects);
    log.info("\nStarting time loop\n");
    if (!time.running) log.info(`Nothing to do: the run starts at ${time.name}, and endTime is ${time.endTime}.\n`);
    try {
      while (time.running) {
        this.beforeStep();
        time.advance();
        log.info(`Time = ${time.name}\n`);
        pool.scope(() => this.step());
        requireFinite(this.mesh);
        // Their mistakes, such as a missing scheme, should not wait for the first write time.
        if (time.index === time.startIndex + 1) pool.scope(() => void this.derivedFields());
        // One whole step has passed, so the case is sound enough to be written to.
        runtime.files.release();
        this.#finishStep(functionObjects);
        runtime.files.sync();
        await yieldToEvents();
        log.collect();
        if (time.running && runtime.communicator.any(options.signal?.aborted ?? false))
          this.#interrupt(functionObjects);
        time.reloadEdited();
        functionObjects?.takeUpEdits();
      }
      runtime.files.release();
      functionObjects?.end();
      runtime.files.flush();
    } finally {
      pool.clear();
    }
    runtime.reportUnneededLibs();
    log.info("End\n");
  }

  get #hasTimeLoop(): boolean {
    return (this.constructor as typeof Application).traits.timeLoop;
  }

  #functionObjects(options: { readonly functionObjects?: boolean }): FunctionObjectList | undefined {
    return options.functionObjects !== false && this.usesFunctionObjects
      ? new FunctionObjectList(this.mesh)
      : undefined;
  }

  #runOnce(functionObjects: FunctionObjectList | undefined): void {
    const { time, log, runtime } = this;
    const { files } = runtime;
    try {
      pool.scope(() => this.step());
      requireFinite(this.mesh);
      files.release();
      files.writeTogether(time.name, () => {
        // A new `0` would hide `0.orig`, so it must have the other fields too.
        if (time.startDirectory !== time.name) files.copyDirectory(time.startDirectory, time.name);
        pool.scope(() => this.derivedFields().forEach((field) => field.write()));
      });
      functionObjects?.executeOnce();
      files.flush();
    } finally {
      pool.clear();
    }
    runtime.reportUnneededLibs();
    log.info("\nEnd\n");
  }

  /** Writes the step if it is due, and runs the function objects. */
  #finishStep(functionObjects: FunctionObjectList | undefined): void {
    const { time, log } = this;
    const written = time.isWriteTime;
    const execute = (): void => {
      const cpu = Number(time.elapsedCpuTime.toFixed(2));
      log.info(`ExecutionTime = ${cpu} s  ClockTime = ${Math.floor(time.elapsedClockTime)} s\n`);
      functionObjects?.execute();
      if (written) functionObjects?.writeState();
    };
    // A restart from a time that lacked the objects' state would silently lose it.
    if (written && functionObjects?.keepsState) return this.#writeWith(execute);
    if (written) this.#write();
    execute();
    // An object may have ended the run.
    if (time.isWriteTime && !written) this.#write(() => functionObjects?.writeState());
  }

  #writeWith(execute: () => void): void {
    const failures: unknown[] = [];
    const noting = (work: () => void): void => {
      try {
        work();
      } catch (error) {
        failures.push(error);
      }
    };
    // The solver's own results are whole, and must not be lost to an object's failure.
    noting(() => this.#write(() => noting(execute)));
    if (failures.length > 0) throw failures[0];
  }

  #interrupt(functionObjects: FunctionObjectList | undefined): void {
    const { time, log } = this;
    const written = time.isWriteTime;
    time.writeAndEnd();
    if (!written) this.#write(() => functionObjects?.writeState());
    this.#interrupted = true;
    log.info(`Interrupted: time ${time.name} is written, and "startFrom latestTime;" goes on from there.\n`);
  }

  #write(afterwards?: () => void): void {
    this.time.write(() => {
      pool.scope(() => {
        for (const object of [...this.mesh.objects.autoWritten(), ...this.derivedFields()]) object.write?.();
      });
      afterwards?.();
    });
  }
}

function choose(runtime: Runtime, name: string | undefined): Choice {
  return name === undefined ? chosenSolver(runtime.controlDict, Application.family, { runtime }) : { name };
}
