// Implicit operators on a surface. Each finds its scheme in faSchemes under a term made of its operands' names.
import type { Dimensioned } from "@spume/fields";
import { AreaField } from "../field/area-field.js";
import type { EdgeField } from "../field/edge-field.js";
import type { AreaDiffusivity } from "../schemes/families.js";
import { schemeFor } from "../schemes/select.js";
import { FaMatrix } from "./fa-matrix.js";

/** The rate of change. */
export function ddt(field: AreaField): FaMatrix {
  const matrix = new FaMatrix(field, field.dimensions.dividedBy("s"));
  const [{ diagonal, source }, { areas }, { width }] = [matrix, field.mesh.geometry, field.shape];
  const [rate, ...older] = schemeFor.ddt(field.mesh, `ddt(${field.name})`).factors(field);
  for (let at = 0; at < diagonal.length; at++) diagonal[at] = rate * areas[Math.floor(at / width)];
  let level = field;
  for (const factor of older) {
    const { data } = (level = level.oldTime());
    for (let at = 0; at < source.length; at++) source[at] -= factor * areas[Math.floor(at / width)] * data[at];
  }
  return matrix;
}

/** Transport by a flux across edges. */
export function div(flux: EdgeField<"scalar">, field: AreaField, term = `div(${flux.name},${field.name})`): FaMatrix {
  return schemeFor.div(field.mesh, term).assemble(flux, field);
}

/** Diffusion along the surface. */
export function laplacian(
  diffusivity: AreaDiffusivity,
  field: AreaField,
  term = `laplacian(${diffusivity.name},${field.name})`,
): FaMatrix {
  return schemeFor.laplacian(field.mesh, term).assemble(diffusivity, field);
}

/** `rate × field`. */
export function Sp(rate: Dimensioned<"scalar"> | AreaField<"scalar">, field: AreaField): FaMatrix {
  const matrix = new FaMatrix(field, field.dimensions.times(rate.dimensions));
  const [{ diagonal }, { areas }, { width }] = [matrix, field.mesh.geometry, field.shape];
  const [rates, stride] = [rate.data, rate instanceof AreaField ? 1 : 0];
  for (let face = 0; face < areas.length; face++)
    diagonal.fill(areas[face] * rates[face * stride], face * width, (face + 1) * width);
  return matrix;
}
