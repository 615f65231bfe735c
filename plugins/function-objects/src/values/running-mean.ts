import type { ResultValue } from "@spume/core";
import { read, type Dictionary, type FoamWriter } from "@spume/dictionary";
import { combine, mapComponents, readResult } from "./results.js";

/** The mean over time of a result. */
export class RunningMean {
  /** The time that it has covered. */
  totalTime = 0;
  #mean: ResultValue | undefined;
  /** The values inside an exact window, oldest first, each with the time since its step began. */
  #recent: { age: number; readonly value: ResultValue }[] = [];

  /** OpenFOAM keeps the mean itself among the `published` results, and not with the rest. */
  restore(saved: Dictionary | undefined, published: ResultValue | undefined): void {
    if (!saved) return;
    this.#mean = saved.find("mean")?.read(readResult) ?? published;
    this.totalTime = this.#mean === undefined ? 0 : saved.getOrDefault("totalTime", read.scalar, 0);
    const ages = saved.getOrDefault("windowTimes", read.list(read.scalar), []);
    const values = saved.getOrDefault("windowValues", read.list(readResult), []);
    this.#recent = values.slice(0, ages.length).map((value, index) => ({ age: ages[index], value }));
  }

  /** Takes in a step's value. Once `window` has passed, older values fade with that time scale. */
  add(value: ResultValue, deltaT: number, window = Infinity): ResultValue {
    const share = deltaT / (this.totalTime >= window ? window : this.totalTime + deltaT);
    this.totalTime += deltaT;
    return (this.#mean = combine(this.#mean ?? value, value, (mean, now) => (1 - share) * mean + share * now));
  }

  /** Takes in a step's value, and drops the steps that began more than `window` ago. */
  addWithin(value: ResultValue, deltaT: number, window: number): ResultValue {
    this.totalTime += deltaT;
    for (const step of this.#recent) step.age += deltaT;
    const recent = (this.#recent = [...this.#recent.filter(({ age }) => age <= window), { age: deltaT, value }]);
    return (this.#mean = recent.reduce(
      (sum, step, index) => {
        const share = (step.age - (recent.at(index + 1)?.age ?? 0)) / recent[0].age;
        return combine(sum, step.value, (total, part) => total + share * part);
      },
      mapComponents(value, () => 0),
    ));
  }

  writeState(out: FoamWriter): void {
    out.entry("totalTime", this.totalTime);
    if (this.#mean !== undefined) out.entry("mean", this.#mean);
    if (this.#recent.length === 0) return;
    const [ages, values] = [this.#recent.map(({ age }) => age), this.#recent.map(({ value }) => value)];
    out.entry("windowTimes", ages).entry("windowValues", values);
  }
}
