import { Passive } from "./calculated.js";

export class ExtrapolatedCalculated extends Passive.define({
  typeName: "extrapolatedCalculated",
  description: "Like calculated, but each face takes its cell's value when the boundary is corrected.",
  tables: ["dictionary", "patch"],
}) {
  override evaluate(): void {
    this.value.assign(this.cellValues());
  }
}
