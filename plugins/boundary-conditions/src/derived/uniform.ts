import { FixedGradient, FixedValue, param } from "@spume/core";
import { transforms } from "./params.js";

export class UniformFixedValue extends FixedValue.define({
  typeName: "uniformFixedValue",
  description: "A value that is a function of time.",
  params: { uniformValue: param.function1({ perFace: true }), ...transforms },
}) {
  override update(): void {
    this.params.uniformValue.fill(this.value, this.time.value);
  }
}

export class UniformFixedGradient extends FixedGradient.define({
  typeName: "uniformFixedGradient",
  description: "A gradient along the outward normal that is a function of time.",
  params: {
    uniformGradient: param.function1({ per: "m", perFace: true }),
    gradient: param.field({ per: "m", optional: true, description: "Unused: OpenFOAM records the last one here." }),
    ...transforms,
  },
}) {
  override initialise(): void {
    this.update();
    this.evaluate();
  }

  override update(): void {
    this.params.uniformGradient.fill(this.gradient, this.time.value);
  }

  protected override paramsToWrite(): object {
    return { ...super.paramsToWrite(), gradient: undefined };
  }
}
