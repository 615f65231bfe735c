// Conditions on the clock alone.
import { param } from "@spume/core";
import { read, type Dictionary, type FoamWriter } from "@spume/dictionary";
import { RunTimeCondition } from "./run-time-condition.js";

export class MaxDurationCondition extends RunTimeCondition.define({
  typeName: "maxDuration",
  description: "Holds once some time has passed since it was first tested.",
  params: { duration: param.scalar({ units: "s", min: 0, description: "That time." }) },
}) {
  #start: number | undefined;

  isSatisfied(): boolean {
    const { log } = this.context.runtime;
    const { duration } = this.params;
    const passed = this.time.value - (this.#start ??= this.time.value);
    this.info(
      `    ${this.typeName}: ${this.name}\n        Completed ${log.number(passed)} out of ${log.number(duration)}`,
    );
    return passed >= duration;
  }

  override writeState(out: FoamWriter): void {
    if (this.#start !== undefined) out.entry("startTime", this.#start);
  }

  override restore(saved: Dictionary): void {
    this.#start = saved.find("startTime")?.read(read.scalar);
  }
}

export class MinTimeStepCondition extends RunTimeCondition.define({
  typeName: "minTimeStep",
  description: "Holds when the time step is too small.",
  params: { minValue: param.scalar({ units: "s", description: "The least step that is not too small." }) },
}) {
  isSatisfied(): boolean {
    return this.time.deltaT < this.params.minValue;
  }
}

export class NoCondition extends RunTimeCondition.define({
  typeName: "none",
  description: "Always holds, so that the action follows as soon as the runTimeControl is active.",
}) {
  isSatisfied(): boolean {
    return true;
  }
}
