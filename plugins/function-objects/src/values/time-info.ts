import { FunctionObject, param } from "@spume/core";

export class TimeInfo extends FunctionObject.define({
  typeName: "timeInfo",
  description: "The processor and clock seconds that the run has taken.",
  params: {
    perTimeStep: param.boolean({ default: false, description: "Whether to add the seconds since the row before." }),
  },
}) {
  readonly #table = this.createTable(
    ["cpuTime", "clockTime", ...(this.params.perTimeStep ? ["cpu/step", "clock/step"] : [])],
    { title: "" },
  );
  #before = [0, 0];

  override write(): void {
    const now = [this.time.elapsedCpuTime, this.time.elapsedClockTime];
    const since = now.map((seconds, index) => seconds - this.#before[index]);
    this.#table.row(...now, ...(this.params.perTimeStep ? since : []));
    this.#before = now;
  }
}
