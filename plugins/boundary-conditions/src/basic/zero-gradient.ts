import { BoundaryCondition, type Coefficients } from "@spume/core";
import { Field } from "@spume/fields";

export class ZeroGradient extends BoundaryCondition.define({
  typeName: "zeroGradient",
  description: "Each face takes its cell's value.",
  tables: ["dictionary", "patch"],
}) {
  override readonly writesValue = false;

  evaluate(): void {
    this.value.assign(this.cellValues());
  }

  override snGrad(): Field {
    const { shape, size, dimensions } = this.value;
    return Field.temporary(shape, size, { dimensions: dimensions.dividedBy("m") }).fill(0);
  }

  valueCoefficients({ internal, boundary }: Coefficients): void {
    internal.fill(1);
    boundary.fill(0);
  }

  gradientCoefficients({ internal, boundary }: Coefficients): void {
    internal.fill(0);
    boundary.fill(0);
  }
}
