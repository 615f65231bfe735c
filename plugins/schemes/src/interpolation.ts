import { InterpolationScheme, UpwindBiased } from "@spume/finite-volume";

export class Linear extends InterpolationScheme.define({
  typeName: "linear",
  description: "Central differencing: second-order, unbounded.",
}) {
  weights(): Float64Array {
    return this.mesh.weights.data;
  }
}

export class Upwind extends UpwindBiased.define({
  typeName: "upwind",
  description: "The value of the cell that the flow comes from: first-order, bounded.",
}) {}
