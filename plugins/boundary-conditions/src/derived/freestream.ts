import { Mixed, param } from "@spume/core";
import { Shape, type Field } from "@spume/fields";
import { FixedWhereEntering } from "./inlet-outlet.js";
import { U } from "./params.js";

const freestreamValue = param.field({ description: "The value far from any body." });

export class Freestream extends FixedWhereEntering.define({
  typeName: "freestream",
  description: "The free stream's value where the flow enters, and zero gradient where it leaves.",
  params: { freestreamValue, freestreamBC: param.unsupported('Give a "freestreamValue".') },
}) {
  override initialise(): void {
    this.refValue.assign(this.params.freestreamValue);
    this.value.assign(this.params.value ?? this.refValue);
  }
}

/** Passes smoothly between the free stream's value and zero gradient, with the angle of the flow. */
abstract class BlendedByAngle extends Mixed.withParams({ freestreamValue }) {
  override initialise(): void {
    this.refValue.assign(this.params.freestreamValue);
    this.value.assign(this.params.value ?? this.refValue);
  }

  /** The value holds fully where the velocity points straight in (`sense` −1) or out (1), and by half along the patch. */
  protected blend({ data: velocity }: Field, sense: number): void {
    const [normals, fractions] = [this.patch.normals.data, this.valueFraction.data];
    for (let face = 0, at = 0; face < fractions.length; face++, at += 3) {
      const speed = Math.sqrt(velocity[at] ** 2 + velocity[at + 1] ** 2 + velocity[at + 2] ** 2);
      const outward =
        velocity[at] * normals[at] + velocity[at + 1] * normals[at + 1] + velocity[at + 2] * normals[at + 2];
      fractions[face] = speed > 0 ? 0.5 + (0.5 * sense * outward) / speed : 0.5;
    }
  }
}

export class FreestreamVelocity extends BlendedByAngle.define({
  typeName: "freestreamVelocity",
  description: "The free stream's velocity where the flow enters, passing smoothly to zero gradient where it leaves.",
  fieldType: "vector",
}) {
  override initialise(): void {
    super.initialise();
    this.valueFraction.fill(1);
  }

  override update(): void {
    this.blend(this.value, -1);
  }
}

export class FreestreamPressure extends BlendedByAngle.define({
  typeName: "freestreamPressure",
  description: "The free stream's pressure where the flow leaves, passing smoothly to zero gradient where it enters.",
  fieldType: "scalar",
  params: { U, supersonic: param.boolean({ default: false, description: "Whether it holds on entry instead." }) },
}) {
  override update(): void {
    this.blend(this.lookUp(this.params.U, Shape.vector), this.params.supersonic ? -1 : 1);
  }
}
