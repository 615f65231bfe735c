import { param } from "@spume/core";
import { FluxConstrainedPressure } from "@spume/finite-volume";

export class FixedFluxPressure extends FluxConstrainedPressure.define({
  typeName: "fixedFluxPressure",
  description: "The pressure gradient that makes the flux agree with the velocity's condition.",
  fieldType: "scalar",
  example: "gradient uniform 0;\nvalue uniform 0;",
  params: { gradient: param.field({ per: "m", optional: true, description: "The gradient to start from." }) },
}) {
  override initialise(): void {
    const { value, gradient } = this.params;
    // As in OpenFOAM, neither counts without the other.
    if (!value || !gradient) return this.evaluate();
    this.value.assign(value);
    this.gradient.assign(gradient);
  }

  protected override paramsToWrite(): object {
    return { ...super.paramsToWrite(), gradient: this.gradient };
  }
}
