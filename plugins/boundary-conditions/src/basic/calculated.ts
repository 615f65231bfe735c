import { BoundaryCondition, param } from "@spume/core";

/** Values that something else works out. It says nothing that an equation could use. */
export abstract class Passive extends BoundaryCondition {
  evaluate(): void {
    // Whatever assigns to the field sets these values.
  }

  valueCoefficients(): never {
    return this.refuseToSolve();
  }

  gradientCoefficients(): never {
    return this.refuseToSolve();
  }

  private refuseToSolve(): never {
    return this.fail(
      `${this.field.name} cannot be solved for with the condition "${this.typeName}" on patch "${this.patch.name}".`,
      "Use a condition that constrains it, such as fixedValue or zeroGradient.",
    );
  }
}

export class Calculated extends Passive.define({
  typeName: "calculated",
  description: "Values that are worked out from other fields, not solved for.",
  tables: ["dictionary", "patch"],
  params: { value: param.field() },
}) {}
