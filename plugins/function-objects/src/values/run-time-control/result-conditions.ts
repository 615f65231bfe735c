// Conditions on the results of other function objects.
import { param, type ResultValue } from "@spume/core";
import { read, type Dictionary, type FoamWriter } from "@spume/dictionary";
import { formatValue } from "../../format-value.js";
import { combine, magnitudeOf } from "../results.js";
import { RunningMean } from "../running-mean.js";
import { RunTimeCondition } from "./run-time-condition.js";
import { limitParams, passes } from "./limit.js";

abstract class ResultCondition extends RunTimeCondition.withParams({
  functionObject: param.word({ example: "coefficients", description: "The object that publishes the results." }),
  fields: param.list(param.word(), { example: "(Cd)", description: "The results, which must all pass." }),
}) {
  /** Whether all the results are there and pass. Each is tested, even after one has failed. */
  protected allPass(test: (name: string, value: ResultValue) => boolean): boolean {
    const { functionObject, fields } = this.params;
    const verdicts = fields.map((name) => {
      const value = this.context.resultOf(functionObject, name, this.place);
      return value !== undefined && test(name, value);
    });
    return verdicts.length > 0 && verdicts.every(Boolean);
  }

  protected shown(value: ResultValue): string {
    return formatValue(value, this.context.runtime.log.precision);
  }
}

export class MinMaxCondition extends ResultCondition.define({
  typeName: "minMax",
  description: "Holds when results are beyond a value. Those with several components count by their magnitudes.",
  params: limitParams,
}) {
  isSatisfied(): boolean {
    const { mode, value: limit } = this.params;
    return this.allPass((name, result) => {
      const value = typeof result === "number" ? result : magnitudeOf(result);
      const holds = passes(value, this.params);
      const numbers = `value = ${this.shown(value)}, threshold value = ${this.shown(limit)}`;
      this.info(`    ${this.typeName}: ${mode} ${name}: ${numbers}, satisfied = ${holds}`);
      return holds;
    });
  }
}

type Averaging = (mean: RunningMean, value: ResultValue, deltaT: number, window: number) => ResultValue;

const windowTypes = {
  none: (mean, value, deltaT) => mean.add(value, deltaT),
  approximate: (mean, value, deltaT, window) => {
    const result = mean.add(value, deltaT, window);
    // v1912 counts each step twice towards the window, and runs must stop where its do.
    mean.totalTime += deltaT;
    return result;
  },
  exact: (mean, value, deltaT, window) => mean.addWithin(value, deltaT, window),
} satisfies Record<string, Averaging>;

export class AverageCondition extends ResultCondition.define({
  typeName: "average",
  description: "Holds when results are close to their means over time.",
  params: {
    tolerance: param.scalar({ min: 0, description: "The most that a result may differ from its mean by." }),
    window: param.scalar({ units: "s", default: -1, description: "If positive, the time that the mean covers." }),
    windowType: param.choice(["none", "approximate", "exact"], {
      default: "approximate",
      description: "Whether older values stay, fade or are dropped.",
    }),
    nIterStartUp: param.integer({ default: 10, description: "It cannot hold until three tests after this many." }),
  },
}) {
  readonly #means = new Map(this.params.fields.map((name) => [name, new RunningMean()]));
  /** OpenFOAM's count, which restarts share: one less than the tests made. */
  #iteration = -1;

  isSatisfied(): boolean {
    const { window, windowType, tolerance, nIterStartUp } = this.params;
    this.info(`    ${this.typeName}: ${this.name} averages:`);
    const isSteady = this.allPass((name, value) => {
      const running = this.#means.get(name) ?? new RunningMean();
      const mean = windowTypes[window > 0 ? windowType : "none"](running, value, this.time.deltaT, window);
      const delta = magnitudeOf(combine(mean, value, (a, b) => a - b));
      this.context.publish(`${name}Mean`, mean);
      this.info(`        ${name}Mean: ${this.shown(mean)}, delta: ${this.shown(delta)}`);
      return delta <= tolerance;
    });
    this.info();
    return this.#iteration++ > nIterStartUp && isSteady;
  }

  override writeState(out: FoamWriter): void {
    for (const [name, mean] of this.#means) out.dictionary(name, () => mean.writeState(out));
    out.entry("iter", this.#iteration);
  }

  override restore(saved: Dictionary, results: ReadonlyMap<string, ResultValue>): void {
    for (const [name, mean] of this.#means) mean.restore(saved.findDict(name), results.get(`${name}Mean`));
    this.#iteration = saved.getOrDefault("iter", read.label, -1);
  }
}
