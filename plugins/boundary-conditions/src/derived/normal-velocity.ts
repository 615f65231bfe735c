import { FixedValue, param } from "@spume/core";
import { Field, Shape } from "@spume/fields";
import { transforms } from "./params.js";

const speed = { shape: Shape.scalar, description: "The speed out of the domain; negative for an inlet." };

abstract class AlongNormal extends FixedValue.withParams({
  ramp: param.function1({ shape: Shape.scalar, optional: true, description: "A factor that changes with time." }),
}) {
  protected abstract speeds(): Field;

  override update(): void {
    const factor = this.params.ramp?.scalarAt(this.time.value) ?? 1;
    const [values, normals, speeds] = [this.value.data, this.patch.normals.data, this.speeds().data];
    for (let face = 0, at = 0; face < speeds.length; face++) {
      for (const end = at + 3; at < end; at++) values[at] = speeds[face] * normals[at] * factor;
    }
  }
}

export class SurfaceNormalFixedValue extends AlongNormal.define({
  typeName: "surfaceNormalFixedValue",
  description: "A velocity of a given size along the outward normal.",
  fieldType: "vector",
  params: { refValue: param.field(speed) },
}) {
  override initialise(): void {
    this.update();
  }

  protected speeds(): Field {
    return this.params.refValue;
  }
}

export class UniformNormalFixedValue extends AlongNormal.define({
  typeName: "uniformNormalFixedValue",
  description: "A velocity along the outward normal, whose size is a function of time.",
  fieldType: "vector",
  params: { uniformValue: param.function1({ ...speed, units: "m/s", perFace: true }), ...transforms },
}) {
  protected speeds(): Field {
    return this.params.uniformValue.fill(Field.temporary(Shape.scalar, this.patch.size), this.time.value);
  }
}
