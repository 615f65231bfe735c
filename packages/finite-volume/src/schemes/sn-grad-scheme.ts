import { defineFamily, SurfaceField, type FvMesh, type VolField } from "@spume/core";
import { pool } from "@spume/fields";
import type { SchemeContext } from "../settings/fv-schemes.js";

/** Gives the gradient along each face's normal: a difference between two cells, and perhaps an explicit correction. */
export abstract class SnGradScheme extends defineFamily({
  name: "snGradScheme",
  description: "Gives a field's gradient along the normal of each face.",
  tables: ["stream"],
})<SchemeContext> {
  readonly mesh: FvMesh = this.context.mesh;

  /** What multiplies the difference on each two-sided face, in 1/m. */
  abstract deltaCoefficients(): Float64Array;

  /** What to add to the difference. It must be zero on uncoupled boundary faces. */
  correction?<S extends string>(field: VolField<S>): SurfaceField<S>;

  snGrad<S extends string>(field: VolField<S>): SurfaceField<S> {
    const { mesh, shape, data: values } = field;
    const { owner, neighbour, nTwoSidedFaces } = mesh;
    const { width } = shape;
    const result = SurfaceField.blank(mesh, `snGrad(${field.name})`, shape, field.dimensions.dividedBy("m"));
    const { data } = result;
    pool.scope(() => {
      const coefficients = this.deltaCoefficients();
      for (let face = 0, at = 0; face < nTwoSidedFaces; face++) {
        for (let own = owner[face] * width, other = neighbour[face] * width, end = at + width; at < end; at++) {
          data[at] = coefficients[face] * (values[other++] - values[own++]);
        }
      }
      for (const patch of mesh.uncoupledPatches) result.onPatch(patch).assign(field.conditionOn(patch).snGrad());
      if (this.correction) result.add(this.correction(field));
    });
    return result;
  }
}
