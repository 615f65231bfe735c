// Explicit operators on a surface. Each finds its scheme in faSchemes under a term made of its operands' names.
import { Dimensioned, pool } from "@spume/fields";
import { AreaField } from "../field/area-field.js";
import type { EdgeField } from "../field/edge-field.js";
import type { AreaDiffusivity } from "../schemes/families.js";
import { schemeFor } from "../schemes/select.js";
import { blend, edgeVectors, faceNormals, integrate } from "./edge-loops.js";

/** The rate of change, from the old times. */
export function ddt<S extends string>(field: AreaField<S>): AreaField<S> {
  const name = `ddt(${field.name})`;
  const result = AreaField.blank(field.mesh, name, field.shape, field.dimensions.dividedBy("s"));
  const data = result.data.fill(0);
  let level = field;
  schemeFor
    .ddt(field.mesh, name)
    .factors(field)
    .forEach((factor, age) => {
      const { data: values } = (level = age === 0 ? field : level.oldTime());
      for (let at = 0; at < data.length; at++) data[at] += factor * values[at];
    });
  return result;
}

/** The values on edges. */
export function interpolate<S extends string>(field: AreaField<S>): EdgeField<S> {
  return pool.scope(() => schemeFor.interpolate(field.mesh, `interpolate(${field.name})`).interpolate(field));
}

/** What a velocity carries across each edge, by linear interpolation. */
export function flux(velocity: AreaField<"vector">): EdgeField<"scalar"> {
  const { mesh } = velocity;
  return pool.scope(() =>
    blend(velocity, mesh.geometry.weights).dot(edgeVectors(mesh)).named(`flux(${velocity.name})`),
  );
}

/** The gradient along the surface, of a scalar or a vector. */
export function grad(field: AreaField<"scalar">, term?: string): AreaField<"vector">;
export function grad(field: AreaField<"vector">, term?: string): AreaField<"tensor">;
export function grad(field: AreaField, term = `grad(${field.name})`): AreaField {
  return pool.scope(() => {
    const gradient = schemeFor.grad(field.mesh, term).calculate(field) as AreaField<"tensor">;
    const normals = faceNormals(field.mesh);
    return gradient
      .subtract(normals.times(normals.dot(gradient)))
      .named(`grad(${field.name})`)
      .correctBoundaryConditions();
  });
}

/** The gradient across each edge, along the surface. */
export function lnGrad<S extends string>(field: AreaField<S>): EdgeField<S> {
  return pool.scope(() => schemeFor.lnGrad(field.mesh, `lnGrad(${field.name})`).evaluate(field));
}

/** The net outflow of a flux for a unit of area; the divergence of a field; or a field's transport by a flux. */
export function div<S extends string>(flux: EdgeField<S>): AreaField<S>;
export function div(field: AreaField<"vector">): AreaField<"scalar">;
export function div(field: AreaField<"tensor" | "symmTensor">): AreaField<"vector">;
export function div<S extends string>(flux: EdgeField<"scalar">, field: AreaField<S>, term?: string): AreaField<S>;
export function div(first: EdgeField | AreaField, field?: AreaField, term?: string): AreaField {
  const name = `div(${first.name}${field ? `,${field.name}` : ""})`;
  return pool.scope(() => {
    if (first instanceof AreaField) return schemeFor.div(first.mesh, name).evaluate(first).named(name);
    if (!field) return integrate(first, name);
    return schemeFor
      .div(field.mesh, term ?? name)
      .evaluate(field, first as EdgeField<"scalar">)
      .named(name);
  });
}

/** The divergence of a diffusivity, by default 1, times the gradient. */
export function laplacian<S extends string>(field: AreaField<S>): AreaField<S>;
export function laplacian<S extends string>(
  diffusivity: AreaDiffusivity,
  field: AreaField<S>,
  term?: string,
): AreaField<S>;
export function laplacian(first: AreaDiffusivity | AreaField, second?: AreaField, term?: string): AreaField {
  const field = second ?? (first as AreaField);
  const diffusivity = second ? (first as AreaDiffusivity) : Dimensioned.scalar(1);
  const name = `laplacian(${first.name}${second ? `,${second.name}` : ""})`;
  return pool.scope(() =>
    schemeFor
      .laplacian(field.mesh, term ?? name)
      .evaluate(diffusivity, field)
      .named(name),
  );
}

/** The integral over the surface, on all ranks. */
export function areaIntegral<S extends string>({ mesh, shape, data, dimensions, name }: AreaField<S>): Dimensioned<S> {
  const total = new Float64Array(shape.width);
  for (let face = 0, at = 0; face < mesh.nFaces; face++) {
    for (let part = 0; part < shape.width; part++) total[part] += mesh.geometry.areas[face] * data[at++];
  }
  mesh.runtime.communicator.allReduce(total, "sum");
  return Dimensioned.of(shape, total, dimensions.times("m^2"), `sum((${name}*S))`);
}
