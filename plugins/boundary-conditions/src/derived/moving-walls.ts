import { FixedValue, param, type Param } from "@spume/core";
import { Dimensioned, Shape } from "@spume/fields";
import { value } from "./params.js";

const direction: Param<readonly number[]> = {
  ...param.vector(),
  range: "other than zero",
  allows: (axis) => axis.some(Boolean),
};

export class RotatingWallVelocity extends FixedValue.define({
  typeName: "rotatingWallVelocity",
  description: "A wall that turns about an axis, with no flow through it.",
  fieldType: "vector",
  params: {
    origin: param.vector({ units: "m", description: "A point on the axis." }),
    axis: direction,
    omega: param.function1({ shape: Shape.scalar, units: "1/s", description: "In rad/s, by the right-hand rule." }),
  },
}) {
  #isAhead = false;

  override initialise(): void {
    super.initialise();
    // Given no value, OpenFOAM keeps the start time's velocity through the first solve.
    this.#isAhead = !this.params.value;
  }

  override update(): void {
    if (this.#isAhead) return void (this.#isAhead = false);
    const { origin, axis, omega } = this.params;
    const { centres, normals } = this.patch;
    const spin = Dimensioned.of(Shape.vector, axis, "1/s").times(omega.scalarAt(this.time.value) / Math.hypot(...axis));
    const velocity = spin.cross(centres.minus(Dimensioned.of(Shape.vector, origin, "m")));
    this.value.assign(velocity.subtract(normals.times(normals.dot(velocity))));
  }
}

export class MovingWallVelocity extends FixedValue.define({
  typeName: "movingWallVelocity",
  description: "A wall that moves with the mesh. Meshes are static, so it keeps its given value.",
  fieldType: "vector",
  params: { value },
}) {}
