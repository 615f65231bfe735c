// Measures of rotation, from the velocity's gradient. S is its symmetric part, and W its skew part.
import { DerivedField, param, VolField, type MeshField } from "@spume/core";
import { mag, magSqr, Shape, skew, symm } from "@spume/fields";
import { fvc } from "@spume/finite-volume";

abstract class OfVelocity extends DerivedField.withParams({
  field: param.word({ default: "U", description: "The velocity." }),
}) {
  protected get U(): VolField<"vector"> {
    return this.volField(this.params.field, Shape.vector);
  }

  protected curl(): VolField<"vector"> {
    const { U } = this;
    const gradient = fvc.grad(U, `curl(${U.name})`);
    const curl = VolField.blank(this.mesh, `curl(${U.name})`, Shape.vector, gradient.dimensions);
    const [out, g] = [curl.data, gradient.data];
    for (let to = 0, at = 0; to < out.length; to += 3, at += 9) {
      out[to] = g[at + 5] - g[at + 7];
      out[to + 1] = g[at + 6] - g[at + 2];
      out[to + 2] = g[at + 1] - g[at + 3];
    }
    return curl;
  }
}

export class Vorticity extends OfVelocity.define({ typeName: "vorticity", description: "The curl of the velocity." }) {
  protected calculate(): MeshField {
    return this.curl();
  }
}

export class Enstrophy extends OfVelocity.define({
  typeName: "enstrophy",
  description: "Half the square of the vorticity.",
}) {
  protected calculate(): MeshField {
    return magSqr(this.curl()).scale(0.5);
  }
}

export class LambVector extends OfVelocity.define({
  typeName: "lambVector",
  description: "The cross product of the vorticity and the velocity.",
  aliases: [{ name: "LambVector" }],
}) {
  protected calculate(): MeshField {
    return this.curl().cross(this.U);
  }
}

export class Q extends OfVelocity.define({
  typeName: "Q",
  description: "The second invariant of the velocity's gradient, which is positive in a vortex.",
}) {
  protected calculate(): MeshField {
    const { data: g, dimensions } = fvc.grad(this.U);
    const result = VolField.blank(this.mesh, "Q", Shape.scalar, dimensions.pow(2));
    const out = result.data;
    for (let index = 0, at = 0; index < out.length; index++, at += 9) {
      const diagonal = g[at] * g[at + 4] + g[at + 4] * g[at + 8] + g[at + 8] * g[at];
      out[index] = diagonal - g[at + 1] * g[at + 3] - g[at + 2] * g[at + 6] - g[at + 5] * g[at + 7];
    }
    return result;
  }
}

/** Of the symmetric tensor that starts at `at`, by the trigonometric solution of its characteristic cubic. */
function middleEigenvalue(t: Float64Array, at: number): number {
  const mean = (t[at] + t[at + 3] + t[at + 5]) / 3;
  const xx = t[at] - mean;
  const yy = t[at + 3] - mean;
  const zz = t[at + 5] - mean;
  const xy = t[at + 1];
  const xz = t[at + 2];
  const yz = t[at + 4];
  const spread = Math.sqrt((xx * xx + yy * yy + zz * zz + 2 * (xy * xy + xz * xz + yz * yz)) / 6);
  const scale = 2 * spread * spread * spread;
  if (scale === 0) return mean;
  const determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
  return mean - 2 * spread * Math.sin(Math.asin(Math.min(Math.max(determinant / scale, -1), 1)) / 3);
}

export class Lambda2 extends OfVelocity.define({
  typeName: "Lambda2",
  description: "Minus the middle eigenvalue of S² + W², which is positive in a vortex.",
}) {
  protected calculate(): MeshField {
    const gradient = fvc.grad(this.U);
    // S² + W² is the symmetric part of the gradient's square.
    const { data, dimensions } = symm(gradient.dot(gradient));
    const result = VolField.blank(this.mesh, "Lambda2", Shape.scalar, dimensions);
    const out = result.data;
    for (let index = 0; index < out.length; index++) out[index] = -middleEigenvalue(data, 6 * index);
    return result;
  }
}

export class FlowType extends OfVelocity.define({
  typeName: "flowType",
  description: "−1 in rigid rotation, 0 in simple shear and 1 in pure extension.",
}) {
  protected calculate(): MeshField {
    const gradient = fvc.grad(this.U);
    const [strain, spin] = [mag(symm(gradient)).data, mag(skew(gradient)).data];
    const result = VolField.blank(this.mesh, "flowType", Shape.scalar);
    const out = result.data;
    for (let at = 0; at < out.length; at++) out[at] = (strain[at] - spin[at]) / (strain[at] + spin[at] + 1e-15);
    return result;
  }
}
