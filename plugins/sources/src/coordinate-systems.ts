import { CoordinateSystem } from "@spume/finite-volume";
import { column, cross, fromColumns, unitAcross } from "./vectors.js";

const example = "e1 (1 0 0);\ne3 (0 0 1);";

export class Cartesian extends CoordinateSystem.define({
  typeName: "cartesian",
  description: "The same axes everywhere.",
  example,
}) {
  axesAt(): Float64Array {
    return this.axes;
  }
}

export class Cylindrical extends CoordinateSystem.define({
  typeName: "cylindrical",
  description: "Radial, tangential and axial directions about the local z axis.",
  example,
}) {
  axesAt(point: ArrayLike<number>): Float64Array {
    const axis = column(this.axes, 2);
    const offset = this.params.origin.map((part, index) => point[index] - part);
    const radial = unitAcross(offset, axis);
    return radial ? fromColumns([radial, cross(axis, radial), axis]) : this.axes;
  }
}
