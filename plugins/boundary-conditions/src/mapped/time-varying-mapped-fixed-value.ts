import { FixedValue } from "@spume/core";
import { BoundaryData, mappingParams } from "./boundary-data.js";

export class TimeVaryingMappedFixedValue extends FixedValue.define({
  typeName: "timeVaryingMappedFixedValue",
  description: "Values interpolated in space and time from those in constant/boundaryData/<patch>.",
  params: mappingParams,
}) {
  readonly #data = new BoundaryData(this.patch, this.params, this.field.name, this.place);

  override update(): void {
    this.#data.fill(this.value, this.time.value);
  }
}
