import { defineFamily, VolField } from "@spume/core";
import { pool } from "@spume/fields";
import { selectScheme, type SchemeContext } from "../settings/fv-schemes.js";
import { calculateGradient } from "./gradient-cache.js";

/** The shape of the gradient of a shape. */
export type Gradient<S extends string> = S extends "scalar" ? "vector" : S extends "vector" ? "tensor" : string;

/** Works out a field's gradient in each cell. */
export abstract class GradScheme extends defineFamily({
  name: "gradScheme",
  description: "Works out a field's gradient in each cell.",
  tables: ["stream"],
})<SchemeContext> {
  /** Set it if the same values always give the same gradient, with no word from other ranks. Results are then reused. */
  readonly dependsOnFieldAlone: boolean = false;

  /** Sets the cells' values of `gradient`. Component (i, j) is the derivative of component j along axis i. */
  abstract calculate(field: VolField, gradient: VolField): void;
}

/** On the boundary, the part along the normal is the boundary condition's, and the rest is the cell's. */
function imposeNormalGradients(field: VolField, gradient: VolField): void {
  const { width } = field.shape;
  for (const patch of field.mesh.uncoupledPatches) {
    const [normals, wanted] = [patch.normals.data, field.conditionOn(patch).snGrad().data];
    const { data } = gradient.onPatch(patch);
    for (let face = 0; face < patch.size; face++) {
      const x = normals[3 * face];
      const y = normals[3 * face + 1];
      const z = normals[3 * face + 2];
      for (let component = 0, at = 3 * width * face; component < width; component++, at++) {
        const missing =
          wanted[face * width + component] - (x * data[at] + y * data[at + width] + z * data[at + 2 * width]);
        data[at] += x * missing;
        data[at + width] += y * missing;
        data[at + 2 * width] += z * missing;
      }
    }
  }
}

/** The gradient of a scalar or vector field, by the scheme that gradSchemes gives for `term`. */
export function grad<S extends string>(field: VolField<S>, term = `grad(${field.name})`): VolField<Gradient<S>> {
  const { mesh, shape, dimensions } = field;
  const scheme = selectScheme(mesh, GradScheme, { section: "gradSchemes", typical: "Gauss linear" }, term);
  const gradient = VolField.blank(mesh, `grad(${field.name})`, shape.gradient(), dimensions.dividedBy("m"));
  pool.scope(() => {
    calculateGradient(scheme, term, field, gradient);
    imposeNormalGradients(field, gradient.extrapolate());
  });
  return gradient as VolField<Gradient<S>>;
}
