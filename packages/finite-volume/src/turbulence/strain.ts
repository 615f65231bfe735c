// The scalars that models take from a velocity gradient, each in one pass. S is its symmetric part, W its skew part.
import { VolField } from "@spume/core";
import { Shape } from "@spume/fields";

function resultFor(gradient: VolField<"tensor">, name: string): VolField<"scalar"> {
  return VolField.blank(gradient.mesh, name, Shape.scalar, gradient.dimensions.pow(2));
}

/** 2 D:D, where D is S less `traceShare` × its trace on the diagonal. */
function twiceSquared(gradient: VolField<"tensor">, name: string, traceShare: number): VolField<"scalar"> {
  const result = resultFor(gradient, name);
  const [out, g] = [result.data, gradient.data];
  for (let index = 0, at = 0; index < out.length; index++, at += 9) {
    const mean = traceShare * (g[at] + g[at + 4] + g[at + 8]);
    const xx = g[at] - mean;
    const yy = g[at + 4] - mean;
    const zz = g[at + 8] - mean;
    const xy = g[at + 1] + g[at + 3];
    const xz = g[at + 2] + g[at + 6];
    const yz = g[at + 5] + g[at + 7];
    out[index] = 2 * (xx * xx + yy * yy + zz * zz) + xy * xy + xz * xz + yz * yz;
  }
  return result;
}

/** The square of the strain rate: 2 S:S. */
export function strainRateSqr(gradU: VolField<"tensor">): VolField<"scalar"> {
  return twiceSquared(gradU, "strainRateSqr", 0);
}

/** The same without the change of volume: 2 dev(S):dev(S). Times nut, it is the production of k. */
export function shearRateSqr(gradU: VolField<"tensor">): VolField<"scalar"> {
  return twiceSquared(gradU, "shearRateSqr", 1 / 3);
}

/** The square of the vorticity: 2 W:W. */
export function vorticitySqr(gradU: VolField<"tensor">): VolField<"scalar"> {
  const result = resultFor(gradU, "vorticitySqr");
  const [out, g] = [result.data, gradU.data];
  for (let index = 0, at = 0; index < out.length; index++, at += 9) {
    const xy = g[at + 1] - g[at + 3];
    const xz = g[at + 2] - g[at + 6];
    const yz = g[at + 5] - g[at + 7];
    out[index] = xy * xy + xz * xz + yz * yz;
  }
  return result;
}

/** −viscosity × dev2(T(gradU)): the part of the stress that a Laplacian of U leaves out. It overwrites `gradU`. */
export function transposedStress(viscosity: VolField<"scalar">, gradU: VolField<"tensor">): VolField<"tensor"> {
  const [nu, g] = [viscosity.data, gradU.data];
  for (let index = 0, at = 0; index < nu.length; index++, at += 9) {
    const factor = -nu[index];
    const dilation = (2 / 3) * (g[at] + g[at + 4] + g[at + 8]);
    const xy = g[at + 1];
    const xz = g[at + 2];
    const yz = g[at + 5];
    g[at] = factor * (g[at] - dilation);
    g[at + 1] = factor * g[at + 3];
    g[at + 2] = factor * g[at + 6];
    g[at + 3] = factor * xy;
    g[at + 4] = factor * (g[at + 4] - dilation);
    g[at + 5] = factor * g[at + 7];
    g[at + 6] = factor * xz;
    g[at + 7] = factor * yz;
    g[at + 8] = factor * (g[at + 8] - dilation);
  }
  const name = `(${viscosity.name}*dev2(T(${gradU.name})))`;
  return gradU.derive({ name, shape: gradU.shape, dimensions: gradU.dimensions.times(viscosity.dimensions), data: g });
}

/** −viscosity × dev(gradU + T(gradU)). */
export function deviatoricStress(viscosity: VolField<"scalar">, gradU: VolField<"tensor">): VolField<"symmTensor"> {
  const stress = VolField.blank(gradU.mesh, "stress", Shape.symmTensor, gradU.dimensions.times(viscosity.dimensions));
  const [out, nu, g] = [stress.data, viscosity.data, gradU.data];
  for (let index = 0, at = 0, to = 0; index < nu.length; index++, at += 9, to += 6) {
    const factor = -nu[index];
    const dilation = (2 / 3) * (g[at] + g[at + 4] + g[at + 8]);
    out[to] = factor * (2 * g[at] - dilation);
    out[to + 1] = factor * (g[at + 1] + g[at + 3]);
    out[to + 2] = factor * (g[at + 2] + g[at + 6]);
    out[to + 3] = factor * (2 * g[at + 4] - dilation);
    out[to + 4] = factor * (g[at + 5] + g[at + 7]);
    out[to + 5] = factor * (2 * g[at + 8] - dilation);
  }
  return stress;
}
