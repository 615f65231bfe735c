import { FunctionObject, param } from "@spume/core";
import type { FoamWriter } from "@spume/dictionary";
import { formatValue } from "../format-value.js";
import { findResult } from "./results.js";
import { RunningMean } from "./running-mean.js";

export class ValueAverage extends FunctionObject.define({
  typeName: "valueAverage",
  description: "The means over time of another function object's results.",
  params: {
    functionObject: param.word({ example: "extremes", description: "The object that publishes them." }),
    fields: param.list(param.word(), { example: "(max(p))", description: "The names of the results." }),
    window: param.scalar({ units: "s", default: -1, description: "If positive, the time over which old values fade." }),
    resetOnRestart: param.boolean({ default: false, description: "Whether a restart begins the means afresh." }),
  },
}) {
  readonly #table = this.createTable(this.params.fields, { title: "Value averages" });
  readonly #means = new Map(this.params.fields.map((name) => [name, new RunningMean()]));

  override start(): void {
    const saved = this.params.resetOnRestart ? undefined : this.savedState;
    for (const [name, mean] of this.#means) mean.restore(saved?.findDict(name), this.results.get(`${name}Mean`));
  }

  override execute(): void {
    const { functionObject: object, window } = this.params;
    this.info(`${this.typeName}: ${this.name} averages:`);
    const cells = [...this.#means].map(([result, running]) => {
      const value = findResult(this.runtime, this.peers, { object, result, place: this.place });
      if (value === undefined) return "N/A";
      const mean = running.add(value, this.time.deltaT, window > 0 ? window : undefined);
      this.publish(`${result}Mean`, mean);
      this.info(`    ${result}Mean: ${formatValue(mean, this.runtime.log.precision)}`);
      return mean;
    });
    this.#table.row(...cells);
    this.info();
  }

  override writeState(out: FoamWriter): void {
    for (const [name, mean] of this.#means) out.dictionary(name, () => mean.writeState(out));
  }
}
