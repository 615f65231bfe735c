import { FixedGradient, param } from "@spume/core";

export class GivenGradient extends FixedGradient.define({
  typeName: "fixedGradient",
  description: "The given gradient along the outward normal.",
  params: { gradient: param.field({ per: "m" }) },
}) {
  override initialise(): void {
    this.gradient.assign(this.params.gradient);
    this.evaluate();
  }
}
