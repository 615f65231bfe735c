import { FixedValue, param } from "@spume/core";
import { RotatingFrames } from "@spume/finite-volume";

export class MrfNoSlip extends FixedValue.define({
  typeName: "MRFnoSlip",
  description: "A wall that turns with the MRF zone that it lies in, as Foundation's cases mark it.",
  fieldType: "vector",
  params: { MRFZoneName: param.word({ optional: true, description: "Not needed: each face turns with its cell." }) },
}) {
  override initialise(): void {
    if (this.params.value) super.initialise();
    else this.value.fill(0);
  }

  override update(): void {
    RotatingFrames.of(this.context.mesh).velocityOn(this.patch, this.value.data);
  }
}
