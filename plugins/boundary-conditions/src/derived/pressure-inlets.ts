import { FixedValue, param } from "@spume/core";
import { Dimensioned, neg, Shape, sqr } from "@spume/fields";
import { MixedByDirection } from "../basic/direction-mixed.js";
import { phi, value } from "./params.js";

const identity = Dimensioned.of(Shape.symmTensor, [1, 0, 0, 1, 0, 1]);

export class PressureInletOutletVelocity extends MixedByDirection.define({
  typeName: "pressureInletOutletVelocity",
  description: "Velocity where the pressure is given: zero gradient, except along the patch where the flow enters.",
  fieldType: "vector",
  params: {
    tangentialVelocity: param.field({ optional: true, description: "That of the entering flow. Default: none." }),
    phi,
    value,
  },
}) {
  override readonly assignable = true;

  override initialise(): void {
    const { normals } = this.patch;
    const given = this.params.tangentialVelocity;
    if (given) this.refValue.assign(given.minus(normals.times(normals.dot(given))));
    super.initialise();
  }

  override update(): void {
    this.evaluate();
  }

  /** Unlike other conditions it always follows the latest flux, even if an equation was assembled with an earlier one. */
  override evaluate(): void {
    this.valueFraction.assign(identity.minus(sqr(this.patch.normals)).times(neg(this.lookUp(this.params.phi))));
    super.evaluate();
  }

  override afterAssignment(): void {
    this.value.assign(this.blendedWith(this.value));
  }
}

export class PressureInletVelocity extends FixedValue.define({
  typeName: "pressureInletVelocity",
  description: "Velocity where the pressure is given: normal to the patch, and as large as the flux implies.",
  fieldType: "vector",
  params: { phi, rho: param.word({ optional: true, description: "Unused, since the flux is of volume." }), value },
}) {
  override readonly assignable = true;

  override update(): void {
    const { normals, magAreas } = this.patch;
    this.value.assignScaled(normals, this.lookUp(this.params.phi).dividedBy(magAreas));
  }

  override afterAssignment(): void {
    const { normals } = this.patch;
    this.value.assign(normals.times(normals.dot(this.value)));
  }
}
