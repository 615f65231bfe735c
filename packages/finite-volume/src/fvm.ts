// Implicit operators. Each gives an equation's term in the field that is solved for.
import type { VolField } from "@spume/core";
import { Dimensioned, pool } from "@spume/fields";
import { FvMatrix } from "./matrix/fv-matrix.js";
import { ddtSchemeFor } from "./schemes/ddt-scheme.js";
import type { Flux } from "./schemes/interpolation-scheme.js";
import { convectionSchemeFor, laplacianSchemeFor, type Diffusivity } from "./schemes/term-schemes.js";

/** The time derivative. */
export function ddt<S extends string>(field: VolField<S>): FvMatrix<S> {
  const matrix = new FvMatrix(field, field.dimensions.times("m^3/s"));
  pool.scope(() => {
    const derivative = ddtSchemeFor(field).derivative(field);
    if (!derivative) return;
    const { diagonal, source } = matrix;
    const [past, volumes] = [derivative.past.data, field.mesh.volumes.data];
    const { rate } = derivative;
    const { width } = field.shape;
    for (let cell = 0, at = 0; cell < volumes.length; cell++) {
      diagonal[cell] = rate * volumes[cell];
      for (const end = at + width; at < end; at++) source[at] = past[at] * volumes[cell];
    }
  });
  return matrix;
}

/** Transport by a flux. `term` is the keyword in divSchemes. */
export function div<S extends string>(
  flux: Flux,
  field: VolField<S>,
  term = `div(${flux.name},${field.name})`,
): FvMatrix<S> {
  const matrix = new FvMatrix(field, flux.dimensions.times(field.dimensions));
  return pool.scope(() => (convectionSchemeFor(field, term).addTo(matrix, flux), matrix));
}

/** Diffusion. `term` is the keyword in laplacianSchemes. */
export function laplacian<S extends string>(
  diffusivity: Diffusivity,
  field: VolField<S>,
  term = `laplacian(${diffusivity.name},${field.name})`,
): FvMatrix<S> {
  const matrix = new FvMatrix(field, diffusivity.dimensions.times(field.dimensions).times("m"));
  return pool.scope(() => (laplacianSchemeFor(field, term).addTo(matrix, diffusivity), matrix));
}

/** The term `coefficient × field`. */
export function Sp<S extends string>(
  coefficient: VolField<"scalar"> | Dimensioned<"scalar">,
  field: VolField<S>,
): FvMatrix<S> {
  const matrix = new FvMatrix(field, coefficient.dimensions.times(field.dimensions).times("m^3"));
  const { diagonal } = matrix;
  const [values, volumes] = [coefficient.data, field.mesh.volumes.data];
  const stride = coefficient instanceof Dimensioned ? 0 : 1;
  for (let cell = 0; cell < volumes.length; cell++) diagonal[cell] = values[stride * cell] * volumes[cell];
  return matrix;
}

/** The term `coefficient × field`: implicit where the coefficient is positive, and explicit elsewhere. */
export function SuSp<S extends string>(coefficient: VolField<"scalar">, field: VolField<S>): FvMatrix<S> {
  const matrix = Sp(coefficient, field);
  const { diagonal, source } = matrix;
  const { data: values, shape } = field;
  const { width } = shape;
  for (let cell = 0; cell < field.mesh.nCells; cell++) {
    if (diagonal[cell] >= 0) continue;
    for (let at = cell * width, end = at + width; at < end; at++) source[at] = -diagonal[cell] * values[at];
    diagonal[cell] = 0;
  }
  return matrix;
}
