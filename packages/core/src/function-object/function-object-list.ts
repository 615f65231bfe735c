import { SpumeError, type Dictionary } from "@spume/dictionary";
import { pool } from "@spume/fields";
import type { FvMesh } from "../mesh/fv-mesh.js";
import { isOutOfStep } from "../parallel/job.js";
import { attemptAll } from "../selection/attempt-all.js";
import { choiceIn } from "../selection/select.js";
import { functionsFile, readFunctionEntries, type ErrorMode, type FunctionEntry } from "./function-entries.js";
import { FunctionObject } from "./function-object.js";

/** `input` is a mistake in the entry of a known type; `building` is any other failure to make the object. */
type Failure = "input" | "building" | "running";

const policies: Readonly<Record<ErrorMode, { readonly fatal: readonly Failure[]; readonly silent?: boolean }>> = {
  default: { fatal: ["input", "running"] },
  strict: { fatal: ["input", "building", "running"] },
  warn: { fatal: [] },
  ignore: { fatal: [], silent: true },
};

interface Slot extends FunctionEntry {
  /** The expanded entry, to tell whether an edit changed it. */
  readonly text: string;
  object?: FunctionObject;
  /** What became of it, if it failed. */
  fate?: string;
}

/** The function objects of a run, kept in step with controlDict. */
export class FunctionObjectList {
  readonly #mesh: FvMesh;
  readonly #file: string;
  #slots: readonly Slot[] = [];
  #edited: readonly Slot[] | undefined;

  constructor(mesh: FvMesh) {
    this.#mesh = mesh;
    const { runtime } = mesh;
    this.#file = functionsFile(runtime);
    this.#adopt(this.#read(runtime.dictionary(this.#file)));
    runtime.time.onSetDeltaT(() => this.#slots.forEach(({ object }) => object?.steerTime()));
    runtime.watch(this.#file, (edited) => {
      runtime.loadLibs(edited);
      const slots = this.#read(edited);
      // Put off until the edit is whole: a failure from here on is the run's, and must not pass for a rejected edit.
      return () => void (this.#edited = slots);
    });
  }

  /** Puts in force any edit that has been read since the last call. */
  takeUpEdits(): void {
    if (this.#edited) this.#adopt(this.#edited);
    this.#edited = undefined;
  }

  /** Runs, in order, the objects that are due after the step just taken. */
  execute(): void {
    for (const slot of this.#slots) this.#run(slot, (object) => object.runIfDue());
  }

  /** Lets the objects that `may` allows execute and write, due or not, so that a check finds what they lack. */
  rehearse(may: (object: FunctionObject) => boolean): void {
    for (const slot of this.#slots) {
      this.#run(slot, (object) => {
        if (!may(object)) return;
        object.execute();
        object.write();
      });
    }
  }

  /** Runs every object once, due or not, and ends it: for a solver that has no time loop. */
  executeOnce(): void {
    for (const slot of this.#slots) {
      this.#run(slot, (object) => {
        object.flush();
        object.execute();
        object.write();
      });
      this.#end(slot);
    }
  }

  /** Ends every object, and names those that failed, whose first warning may be far up the log. */
  end(): void {
    const { time, log } = this.#mesh.runtime;
    if (time.index !== time.startIndex) for (const slot of this.#slots) this.#end(slot);
    for (const { name, fate, errors, dictionary } of this.#slots) {
      if (fate === undefined || policies[errors].silent) continue;
      const message = `The function object "${name}" ${fate}; an earlier warning says why.`;
      log.warn({ code: "function-object-failed", message, file: dictionary.place.file });
    }
  }

  #read(file: Dictionary): Slot[] {
    return attemptAll(readFunctionEntries(this.#mesh.runtime, file, this.#file), (entry) => {
      const text = `${entry.errors} ${entry.dictionary.toString()}`;
      return this.#slots.find((old) => old.name === entry.name && old.text === text) ?? this.#build({ ...entry, text });
    });
  }

  #adopt(slots: readonly Slot[]): void {
    const before = this.#slots;
    this.#slots = slots;
    for (const slot of before) if (!slots.includes(slot)) this.#end(slot);
    for (const slot of slots) if (!before.includes(slot)) this.#run(slot, (object) => object.start());
  }

  #build(slot: Slot): Slot {
    const { name, dictionary } = slot;
    const mesh = this.#mesh;
    const context = { runtime: mesh.runtime, mesh, name };
    let failure: Failure = "input";
    let fault: unknown;
    try {
      const choice = choiceIn(dictionary, FunctionObject.family, context);
      failure = "building";
      mesh.runtime.loadLibs(dictionary);
      FunctionObject.table("dictionary").select(choice, context);
      failure = "input";
      slot.object = FunctionObject.New(dictionary, context);
    } catch (error) {
      this.#handle(slot, error, error instanceof SpumeError ? failure : "building", "could not be built");
      fault = error;
    }
    this.#agree(slot, fault, "could not be built");
    return slot;
  }

  #end(slot: Slot): void {
    this.#run(slot, (object) => {
      object.flush();
      object.end();
    });
  }

  #run(slot: Slot, hook: (object: FunctionObject) => void): void {
    const { object } = slot;
    if (!object) return;
    const fate = `failed at time ${object.time.name} and was stopped`;
    let fault: unknown;
    try {
      pool.scope(() => hook(object));
    } catch (error) {
      this.#handle(slot, error, "running", fate);
      fault = error;
    }
    if (!policies[slot.errors].fatal.includes("running")) this.#agree(slot, fault, fate);
  }

  /** Drops on all ranks an object that failed on any. If the others still wait inside it, the fault ends the run. */
  #agree(slot: Slot, fault: unknown, fate: string): void {
    // An unusual length, so that a reduction inside the object cannot pass for this one.
    const failed = new Float64Array(23).fill(Number(!slot.object));
    try {
      this.#mesh.runtime.communicator.allReduce(failed, "max");
    } catch (error) {
      throw fault ?? error;
    }
    if (failed[0] === 0) return;
    slot.object = undefined;
    slot.fate = fate;
  }

  #handle(slot: Slot, error: unknown, failure: Failure, fate: string): void {
    slot.object = undefined;
    this.#mesh.runtime.recover(() => this.#applyPolicy(slot, error, failure, fate));
  }

  #applyPolicy(slot: Slot, error: unknown, failure: Failure, fate: string): void {
    const { fatal, silent } = policies[slot.errors];
    // To a check, a mistake is one whether or not the run would go on.
    const isFatal = fatal.includes(failure) || isOutOfStep(error) || this.#mesh.runtime.recovery !== undefined;
    // A fault in a plugin's code keeps its stack.
    if (isFatal && !(error instanceof SpumeError)) throw error;
    const { place } = slot.dictionary;
    const found =
      error instanceof SpumeError
        ? error.diagnostics.map((cause) => (cause.place || cause.file ? cause : { ...cause, place }))
        : [{ severity: "error", code: "function-object-fault", message: String(error), place } as const];
    if (isFatal) throw new SpumeError(found, { cause: (error as SpumeError).cause });
    slot.fate = fate;
    if (silent) return;
    for (const cause of found) {
      this.#mesh.runtime.log.warn({ ...cause, message: `${cause.message} The run goes on without "${slot.name}".` });
    }
  }
}
