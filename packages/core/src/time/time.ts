import { formatNumber } from "@spume/dictionary";
import type { Runtime } from "../runtime/runtime.js";
import { readTimeControls, zeroTimeStep, type TimeControls } from "./controls.js";
import { findSaved, findStart } from "./start.js";

const maxTimePrecision = 17;

/** A case's clock, as controlDict sets it: when it starts, steps, writes and stops. */
export class Time {
  readonly startTime: number;
  readonly startIndex: number;
  /** The start time, as a directory would be named. */
  readonly startName: string;

  readonly #runtime: Runtime;
  readonly #listeners: (() => void)[] = [];
  readonly #writers: (() => void)[] = [];
  readonly #steerers: (() => void)[] = [];
  readonly #written: string[] = [];
  readonly #clockAtStart = performance.now();
  readonly #cpuAtStart = process.cpuUsage();
  #controls: TimeControls;
  #value: number;
  #name: string;
  #index: number;
  #deltaT: number;
  #deltaT0: number;
  /** The step that led to the current time, which an edit to `deltaT` does not change. */
  #lastDeltaT: number;
  #precision: number;
  #intervalsWritten = 0;
  #isWriteTime = false;
  #stopped = false;
  #startDirectory: string;
  #visits = 0;

  /** @internal */
  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#controls = readTimeControls(runtime.controlDict, runtime);
    runtime.log.precision = this.#controls.writePrecision;
    const start = findStart(runtime.files, this.#controls);
    this.startTime = this.#value = start.value;
    this.startIndex = this.#index = start.index;
    this.#deltaT = this.#lastDeltaT = start.deltaT;
    this.#deltaT0 = start.deltaT0;
    this.#precision = this.#controls.timePrecision;
    this.startName = this.#name = this.#nameWithin(0);
    this.#startDirectory = start.directory ?? this.#name;
    runtime.watch("system/controlDict", (edited) => {
      const controls = readTimeControls(edited, runtime, this.#controls);
      return () => this.#adopt(controls);
    });
  }

  get value(): number {
    return this.#value;
  }

  /** The name of this time's directory. */
  get name(): string {
    return this.#name;
  }

  /** The directory that fields are read from: the start time's, `0.orig` in the absence of `0`, or the saved time's. */
  get startDirectory(): string {
    return this.#startDirectory;
  }

  /** Whether this is a saved time that is being post-processed, and no step of a run. */
  get isSaved(): boolean {
    return this.#visits > 0;
  }

  /** The number of steps taken, counting those before a restart. */
  get index(): number {
    return this.#index;
  }

  get deltaT(): number {
    return this.#deltaT;
  }

  /** The size of the step before this one. */
  get deltaT0(): number {
    return this.#deltaT0;
  }

  /** Infinite if the run is to stop in some other way. */
  get endTime(): number {
    if (this.#stopped) return this.#value;
    return this.#controls.stopAt === "endTime" ? (this.#controls.endTime ?? 0) : Infinity;
  }

  /** Whether there is another step to take. */
  get running(): boolean {
    return this.#value < this.endTime - this.#deltaT / 2;
  }

  /** Whether results are written at the end of this step. */
  get isWriteTime(): boolean {
    return this.#isWriteTime;
  }

  /** How files are written. */
  get writeFormat(): { readonly format: "ascii" | "binary"; readonly precision: number; readonly compress: boolean } {
    const { writeFormat: format, writePrecision: precision, writeCompression: compress } = this.#controls;
    return { format, precision, compress };
  }

  /** Seconds of processor time, for each rank, since the case was opened. */
  get elapsedCpuTime(): number {
    const { user, system } = process.cpuUsage(this.#cpuAtStart);
    return (user + system) / 1e6 / this.#runtime.communicator.ranksInProcess;
  }

  /** Seconds since the case was opened. */
  get elapsedClockTime(): number {
    return (performance.now() - this.#clockAtStart) / 1e3;
  }

  /** Moves on by one step. */
  advance(): void {
    if (this.#deltaT === 0) throw zeroTimeStep(this.#runtime.controlDict);
    this.#deltaT0 = this.#lastDeltaT;
    this.#lastDeltaT = this.#deltaT;
    this.#index++;
    this.#value += this.#deltaT;
    // A run from a negative time should pass through a directory named 0.
    if (Math.abs(this.#value) < 1e-14 * this.#deltaT) this.#value = 0;
    this.#name = formatNumber(this.#value, this.#precision, this.#controls.timeFormat);

    const { stopAt } = this.#controls;
    this.#isWriteTime = false;
    if (this.#writeIsDue() || stopAt === "writeNow") this.#becomeWriteTime();
    if (stopAt !== "endTime") this.#stopped = stopAt !== "nextWrite" || this.#isWriteTime;
    for (const listener of this.#listeners) listener();
  }

  /** @internal Moves to a saved time. */
  visit(name: string): void {
    const saved = findSaved(this.#runtime.files, name, { index: this.#visits++, deltaT: this.#controls.deltaT });
    this.#name = this.#startDirectory = name;
    this.#value = saved.value;
    this.#index = saved.index;
    this.#deltaT = this.#lastDeltaT = saved.deltaT;
    this.#deltaT0 = saved.deltaT0;
    this.#isWriteTime = true;
    for (const listener of this.#listeners) listener();
  }

  /** Sets the size of the next step, then fits it to the write times of `adjustableRunTime` controls. */
  setDeltaT(deltaT: number): void {
    const { writeControl, writeInterval } = this.#controls;
    this.#deltaT = deltaT;
    if (writeControl.startsWith("adjustable")) this.steerTowards((this.#intervalsWritten + 1) * writeInterval);
    for (const steer of this.#steerers) steer();
  }

  /** @internal Changes the step, within limits, so that a whole number of them end this long after the start. */
  steerTowards(elapsed: number): void {
    const remaining = Math.max(0, elapsed - (this.#value - this.startTime));
    const fitted = remaining / Math.max(1, Math.round(remaining / this.#deltaT));
    this.#deltaT = Math.min(Math.max(fitted, 0.2 * this.#deltaT), 2 * this.#deltaT);
  }

  /** @internal Lets `steer` call `steerTowards` whenever the step is set. */
  onSetDeltaT(steer: () => void): void {
    this.#steerers.push(steer);
  }

  /** Calls `listener` at the start of each step. */
  onAdvance(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Has this step written, whether or not it was due. */
  writeThisStep(): void {
    this.#becomeWriteTime();
  }

  /** Calls `listener` last at each write time: after the function objects, if any of them has `writeState`. */
  onWrite(listener: () => void): void {
    this.#writers.push(listener);
  }

  /** Makes this step the last, and has it written. */
  writeAndEnd(): void {
    this.#stopped = true;
    this.#becomeWriteTime();
  }

  /** @internal Takes up edits to watched files, if controlDict allows it. */
  reloadEdited(): void {
    if (this.#controls.runTimeModifiable) this.#runtime.reloadEdited();
  }

  /** @internal Writes this time's directory, with whatever `work` writes there, then applies `purgeWrite`. */
  write(work: () => void): void {
    const { files } = this.#runtime;
    const name = this.#name;
    files.writeTogether(name, () => {
      const options = { className: "dictionary", format: "ascii", precision: undefined, compress: false } as const;
      files.write(`${name}/uniform/time`, options, (out) => {
        out.entry("value", this.#value).entry("name", () => out.string(name));
        out.entry("index", this.#index).entry("deltaT", this.#deltaT).entry("deltaT0", this.#deltaT0);
      });
      work();
      for (const listener of this.#writers) listener();
    });
    const { purgeWrite } = this.#controls;
    if (purgeWrite === 0) return;
    if (this.#written.at(-1) !== name) this.#written.push(name);
    for (const old of this.#written.splice(0, this.#written.length - purgeWrite)) files.removeTogether(old);
  }

  #adopt(controls: TimeControls): void {
    const before = this.#controls;
    this.#controls = controls;
    this.#runtime.log.precision = controls.writePrecision;
    if (controls.deltaT !== before.deltaT) this.#deltaT = controls.deltaT;
    if (controls.timePrecision !== before.timePrecision) this.#precision = controls.timePrecision;
    if (controls.writeControl !== before.writeControl || controls.writeInterval !== before.writeInterval) {
      this.#intervalsWritten = this.#intervalsPassed();
    }
  }

  #writeIsDue(): boolean {
    const { writeControl, writeInterval } = this.#controls;
    if (writeControl === "timeStep") return this.#index % Math.trunc(writeInterval) === 0;
    const passed = this.#intervalsPassed();
    if (passed <= this.#intervalsWritten) return false;
    this.#intervalsWritten = passed;
    return true;
  }

  #intervalsPassed(): number {
    const { writeControl, writeInterval } = this.#controls;
    if (writeControl === "none") return 0;
    if (writeControl === "cpuTime" || writeControl === "clockTime") {
      const seconds = writeControl === "cpuTime" ? this.elapsedCpuTime : this.elapsedClockTime;
      return Math.floor(this.#runtime.communicator.max(seconds) / writeInterval);
    }
    return Math.floor((this.#value - this.startTime + this.#deltaT / 2) / writeInterval);
  }

  #becomeWriteTime(): void {
    const before = this.#precision;
    this.#isWriteTime = true;
    this.#name = this.#nameWithin(Math.max(Math.min(10 ** -before, this.#deltaT / 10), 1e-15));
    if (this.#precision === before) return;
    this.#runtime.log.warn({
      code: "time-precision",
      message: `timePrecision was raised from ${before} to ${this.#precision}, to name the time ${this.#name} exactly.`,
      file: "system/controlDict",
    });
  }

  /** The current time's name, with the precision raised until it is this close to the value. */
  #nameWithin(tolerance: number): string {
    for (; ; this.#precision++) {
      const name = formatNumber(this.#value, this.#precision, this.#controls.timeFormat);
      if (Math.abs(Number(name) - this.#value) <= tolerance || this.#precision >= maxTimePrecision) return name;
    }
  }
}
