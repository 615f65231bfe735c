import { FixedValue, param } from "@spume/core";
import { magnitudeOf, meanOver, shift } from "./area-sums.js";
import { value } from "./params.js";

export class FixedMean extends FixedValue.define({
  typeName: "fixedMean",
  description: "The cells' values, scaled or shifted so that their mean over the patch is a function of time.",
  params: { meanValue: param.function1(), value },
}) {
  override update(): void {
    const values = this.value.assign(this.cellValues());
    const [present, wanted] = [meanOver(this.patch, values), this.params.meanValue.at(this.time.value)];
    const [presentSize, wantedSize] = [magnitudeOf(present, values), magnitudeOf(wanted, values)];
    // Scaling keeps the profile's shape, but would magnify one that is far too weak.
    if (wantedSize > 1e-15 && presentSize > 0.5 * wantedSize) values.scale(wantedSize / presentSize);
    else shift(values, present, wanted);
  }
}
