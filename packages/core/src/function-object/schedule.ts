import { SpumeError, type Dictionary, type Place } from "@spume/dictionary";
import type { Runtime } from "../runtime/runtime.js";
import { controlModes, type CommonControls, type ControlName, type Trigger } from "./controls.js";
import { sharedState } from "./shared-state.js";

type IntervalKeyword = "executeInterval" | "writeInterval" | "outputInterval";

/** Without one of these, OpenFOAM runs an object at every step, whatever its intervals. */
const timingKeywords = [
  "executeControl",
  "writeControl",
  "outputControl",
  "timeStart",
  "timeEnd",
  "triggerStart",
  "triggerEnd",
];

const renamed = [
  ["outputControl", "writeControl"],
  ["outputInterval", "writeInterval"],
] as const;

/** When a function object executes and writes, as its common controls say. */
export class Schedule {
  readonly executeIsDue: Trigger;
  readonly writeIsDue: Trigger;
  readonly #runtime: Runtime;
  readonly #controls: CommonControls;
  readonly #dictionary: Dictionary | undefined;

  constructor(runtime: Runtime, controls: CommonControls, dictionary: Dictionary | undefined) {
    this.#runtime = runtime;
    this.#controls = controls;
    this.#dictionary = dictionary;
    for (const keyword of ["triggerStart", "triggerEnd"] as const) {
      if (controls[keyword] === undefined || controls.controlMode !== "time") continue;
      const message = `"${keyword}" has no effect while controlMode is time.`;
      this.#warn(keyword, "unused-keyword", message, 'Add "controlMode trigger;".');
    }
    for (const [old, current] of renamed) {
      if (controls[old] === undefined) continue;
      this.#warn(old, "old-name", `"${old}" is deprecated, and overrides any "${current}".`, `Write "${current}".`);
    }
    const { executeControl, writeControl, outputControl, outputInterval } = controls;
    const isOldForm = outputControl !== undefined || outputInterval !== undefined;
    this.executeIsDue = this.#trigger(executeControl, "executeInterval");
    this.writeIsDue = this.#trigger(outputControl ?? writeControl, isOldForm ? "outputInterval" : "writeInterval");
    if (outputControl && outputInterval === undefined && controls.writeInterval !== undefined) {
      const message = '"writeInterval" has no effect beside "outputControl".';
      this.#warn("writeInterval", "unused-keyword", message, 'Rename "outputControl" to "writeControl".');
    }
  }

  /** Whether the time and the last trigger lie in their windows, as far as `controlMode` asks. */
  get isActive(): boolean {
    const { value, deltaT } = this.#runtime.time;
    const { timeStart = -Infinity, timeEnd = Infinity, controlMode } = this.#controls;
    const time = value >= timeStart - deltaT / 2 && value <= timeEnd + deltaT / 2;
    if (controlMode === "time") return time;
    const { triggerStart = -Infinity, triggerEnd = Infinity } = this.#controls;
    const { trigger: index } = this.#runtime.service(sharedState);
    const trigger = index >= triggerStart && index <= triggerEnd;
    return { trigger, timeOrTrigger: time || trigger, timeAndTrigger: time && trigger }[controlMode];
  }

  /** Fits the next step to the next write. As in OpenFOAM, `executeControl` does not steer. */
  steerTime(): void {
    if (this.isActive && this.writeIsDue.aim) this.#runtime.time.steerTowards(this.writeIsDue.aim());
  }

  #trigger(control: ControlName, keyword: IntervalKeyword): Trigger {
    const mode = controlModes[control];
    const interval = this.#controls[keyword] ?? 0;
    const controlKeyword = keyword.replace("Interval", "Control");
    const dictionary = this.#dictionary;
    if (dictionary && !timingKeywords.some((timing) => dictionary.has(timing))) {
      if (interval !== 0 && interval !== 1) {
        const message = `As in OpenFOAM, "${keyword}" has no effect without a control.`;
        this.#warn(keyword, "unused-keyword", message, `Add "${controlKeyword} timeStep;", or another control.`);
      }
      return mode.trigger(this.#runtime, 0);
    }
    if (mode.interval === "seconds" && !(interval > 0)) {
      throw new SpumeError({
        code: this.#controls[keyword] === undefined ? "missing-keyword" : "out-of-range",
        message: `The control ${control} needs "${keyword}" to be above 0.`,
        fix: `Write "${keyword} <seconds>;".`,
        place: this.#placeOf(this.#controls[keyword] === undefined ? controlKeyword : keyword),
      });
    }
    if (mode.interval === "count" && !Number.isInteger(interval)) {
      throw new SpumeError({
        code: "out-of-range",
        message: `"${keyword}" is ${interval}, but the control ${control} counts in whole numbers.`,
        fix: `For an interval in seconds, write "${controlKeyword} runTime;".`,
        place: this.#placeOf(keyword),
      });
    }
    return mode.trigger(this.#runtime, interval);
  }

  #warn(keyword: string, code: string, message: string, fix: string): void {
    this.#runtime.catalog.warnOnce({ severity: "warning", code, message, fix, place: this.#placeOf(keyword) });
  }

  #placeOf(keyword: string): Place | undefined {
    return (this.#dictionary?.find(keyword) ?? this.#dictionary)?.place;
  }
}
