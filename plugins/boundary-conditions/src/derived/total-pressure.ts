import { FixedValue, param, type BoundaryContext } from "@spume/core";
import { magSqr, neg, Shape } from "@spume/fields";
import { phi, U } from "./params.js";

/** p = p0 − |U|²/2 where the flow enters, and p0 where it leaves. */
abstract class LessDynamicPressure extends FixedValue.withParams({
  U,
  phi,
  rho: param.word({ optional: true, description: "Unused, since the pressure is kinematic." }),
  psi: param.choice(["none"], { optional: true, description: "Compressible flow is not supported." }),
  gamma: param.scalar({ optional: true, description: "Unused, since the flow is incompressible." }),
}) {
  static override objection({ field }: BoundaryContext): string | undefined {
    if (field.shape === Shape.scalar && field.dimensions.equals("m^2/s^2")) return undefined;
    return `is for a kinematic pressure, a scalar in m^2/s^2, which ${field.name} is not`;
  }

  /** Sets `value` to p0. */
  protected abstract setTotal(): void;

  override initialise(): void {
    if (this.params.value) super.initialise();
    else this.setTotal();
  }

  override update(): void {
    const entering = neg(this.lookUp(this.params.phi));
    this.setTotal();
    this.value.subtract(magSqr(this.lookUp(this.params.U, Shape.vector)).times(entering).scale(0.5));
  }
}

export class TotalPressure extends LessDynamicPressure.define({
  typeName: "totalPressure",
  description: "A given total pressure where the flow enters, which is the static pressure where it leaves.",
  fieldType: "scalar",
  params: { p0: param.field({ description: "The total pressure." }) },
}) {
  protected setTotal(): void {
    this.value.assign(this.params.p0);
  }
}

export class UniformTotalPressure extends LessDynamicPressure.define({
  typeName: "uniformTotalPressure",
  description: "Like totalPressure, with a total pressure that is a function of time.",
  fieldType: "scalar",
  params: { p0: param.function1({ aliases: [{ name: "pressure" }], description: "The total pressure." }) },
}) {
  protected setTotal(): void {
    this.params.p0.fill(this.value, this.time.value);
  }
}
