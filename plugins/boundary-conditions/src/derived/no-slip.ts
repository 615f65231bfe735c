import { FixedValue } from "@spume/core";

export class NoSlip extends FixedValue.define({
  typeName: "noSlip",
  description: "Zero velocity, as at a wall at rest.",
  fieldType: "vector",
}) {
  override readonly writesValue = false;

  override initialise(): void {
    this.value.fill(0);
  }
}
