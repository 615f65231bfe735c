import { Mixed, param } from "@spume/core";
import { Shape } from "@spume/fields";

export class GivenMixture extends Mixed.define({
  typeName: "mixed",
  description: "A blend of a given value and a given normal gradient.",
  params: {
    refValue: param.field(),
    refGradient: param.field({ per: "m" }),
    valueFraction: param.field({
      shape: Shape.scalar,
      units: "",
      min: 0,
      max: 1,
      description: "1 for the value, 0 for the gradient.",
    }),
  },
}) {
  override initialise(): void {
    this.refValue.assign(this.params.refValue);
    this.refGradient.assign(this.params.refGradient);
    this.valueFraction.assign(this.params.valueFraction);
    this.evaluate();
  }
}
