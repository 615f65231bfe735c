import { FixedValue, param } from "@spume/core";
import { matchMean } from "./area-sums.js";
import { value } from "./params.js";

export class FixedMean extends FixedValue.define({
  typeName: "fixedMean",
  description: "The cells' values, scaled or shifted so that their mean over the patch is a function of time.",
  params: { meanValue: param.function1(), value },
}) {
  override update(): void {
    matchMean(this.patch, this.value.assign(this.cellValues()), this.params.meanValue.at(this.time.value));
  }
}
