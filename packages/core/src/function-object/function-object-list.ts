import type { Dictionary } from "@spume/dictionary";
import type { FvMesh } from "../mesh/fv-mesh.js";
import { attemptAll } from "../selection/attempt-all.js";
import { functionsFile, readFunctionEntries, type FunctionEntry } from "./function-entries.js";
import type { FunctionObject } from "./function-object.js";
import { sharedState } from "./shared-state.js";
import { Slot } from "./slot.js";

/** The expanded entry, to tell whether an edit changed it. */
const textOf = ({ name, errors, dictionary }: FunctionEntry): string => `${name} ${errors} ${dictionary.toString()}`;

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

  /** @internal Puts in force any edit that has been read since the last call. */
  takeUpEdits(): void {
    if (this.#edited) this.#adopt(this.#edited);
    this.#edited = undefined;
  }

  /** @internal Runs, in order, the objects that are due after the step just taken. */
  execute(): void {
    for (const slot of this.#slots) slot.run((object) => object.runIfDue());
  }

  /** @internal Whether any object has something that a restart needs. */
  get keepsState(): boolean {
    return [...this.#mesh.runtime.service(sharedState).objects].some((object) => object.writeState !== undefined);
  }

  /** @internal Writes what a restart needs into the current time's directory. */
  writeState(): void {
    this.#mesh.runtime.service(sharedState).write();
  }

  /** Lets the objects that `may` allows execute and write, due or not, so that a check finds what they lack. */
  rehearse(may: (object: FunctionObject) => boolean): void {
    for (const slot of this.#slots) {
      slot.run((object) => {
        if (!may(object)) return;
        object.execute();
        object.write();
      });
    }
  }

  /** @internal Runs every object once, due or not, and ends it: for a solver that has no time loop. */
  executeOnce(): void {
    this.rehearse((object) => (object.flush(), true));
    for (const slot of this.#slots) slot.end();
    for (const slot of this.#slots) slot.recallFailure();
  }

  /** @internal Ends every object, and names those that failed. */
  end(): void {
    const { time } = this.#mesh.runtime;
    if (time.index !== time.startIndex) for (const slot of this.#slots) slot.end();
    for (const slot of this.#slots) slot.recallFailure();
  }

  #read(file: Dictionary): Slot[] {
    const { runtime } = this.#mesh;
    const slotOf = (entry: FunctionEntry): Slot =>
      this.#slots.find((old) => textOf(old.entry) === textOf(entry)) ?? new Slot(runtime, entry, () => this.#mesh);
    return attemptAll(readFunctionEntries(runtime, file, this.#file), slotOf);
  }

  #adopt(slots: readonly Slot[]): void {
    const before = this.#slots;
    this.#slots = slots;
    for (const slot of before) if (!slots.includes(slot)) slot.end();
    for (const slot of slots) if (!before.includes(slot)) slot.run((object) => object.begin());
  }
}
