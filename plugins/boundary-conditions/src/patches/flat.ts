import { Patch } from "@spume/core";
import { cross, length, minus, rotationAbout, turnBetween, unit, type Vector } from "./vectors.js";

/** The mean of the unit normals, and the largest squared departure from it. */
function meanNormal({ normals, size, mesh }: Patch): { normal: Vector; departure: number } {
  const { communicator } = mesh.runtime;
  const sums = Float64Array.of(0, 0, 0, size);
  normals.data.forEach((component, at) => (sums[at % 3] += component));
  communicator.allReduce(sums, "sum");
  const normal = [0, 1, 2].map((axis) => sums[axis] / Math.max(sums[3], 1));
  let departure = 0;
  for (let face = 0; face < size; face++) departure = Math.max(departure, length(minus(normals.at(face), normal)) ** 2);
  return { normal, departure: communicator.max(departure) };
}

/** Normals that differ by more than this, squared, are not one plane's. It allows for points written to ten digits. */
const flatness = 1e-12;

export class SymmetryPlanePatch extends Patch.define({
  typeName: "symmetryPlane",
  description: "A flat mirror.",
  constraint: true,
  group: "symmetryPlane",
}) {
  override validate(): void {
    if (meanNormal(this).departure <= flatness) return;
    this.fail(
      `The symmetryPlane "${this.name}" is not flat.`,
      'Split it into flat patches, or use the type "symmetry".',
    );
  }
}

export class WedgePatch extends Patch.define({
  typeName: "wedge",
  description: "One side of a thin slice of an axisymmetric domain. The slice must straddle a coordinate plane.",
  constraint: true,
  group: "wedge",
}) {
  /** Turns a value from the slice's middle to this side. */
  toFace = rotationAbout([1, 0, 0], 0);
  /** Turns a value from the slice's middle to the middle of the next slice. */
  toNextCell = this.toFace;

  override validate(): void {
    const { normal, departure } = meanNormal(this);
    if (length(normal) === 0 && departure === 0) return;
    if (departure > flatness) {
      const fix = "Check the mesh, or raise writePrecision and mesh again.";
      const message = `The wedge "${this.name}" is not flat, so its mean normal is used.`;
      this.mesh.runtime.log.warn({ code: "wedge-not-flat", message, fix, place: this.place });
    }
    // The normal of the coordinate plane that the slice straddles.
    const middle = normal.map((component) => (Math.abs(component) > 0.5 ? Math.sign(component) : 0));
    if (length(middle) !== 1) {
      this.fail(`The wedge "${this.name}" is not close to a coordinate plane.`, "Make it lie a few degrees from one.");
    }
    if (length(cross(middle, normal)) < 1e-15) {
      const fix = "Turn the two sides a few degrees either way from that plane.";
      this.fail(`The wedge "${this.name}" lies in a coordinate plane.`, fix);
    }
    const { axis, angle } = turnBetween(middle, unit(normal));
    this.toFace = rotationAbout(axis, angle);
    this.toNextCell = rotationAbout(axis, 2 * angle);
  }
}
