// Explicit operators. Each gives a new temporary field from known ones.
import { SurfaceField, VolField } from "@spume/core";
import { cmptMultiply, Dimensioned, inv, pool, Shape } from "@spume/fields";
import { surfaceIntegrate } from "./face-loops.js";
import { ddtSchemeFor } from "./schemes/ddt-scheme.js";
import { interpolationSchemeFor, type Flux } from "./schemes/interpolation-scheme.js";
import { SnGradScheme } from "./schemes/sn-grad-scheme.js";
import { convectionSchemeFor, DivScheme, laplacianSchemeFor, type Diffusivity } from "./schemes/term-schemes.js";
import { selectScheme } from "./settings/fv-schemes.js";

export { grad } from "./schemes/grad-scheme.js";

/** The values on faces. `term` is the keyword in interpolationSchemes. */
export function interpolate<S extends string>(
  field: VolField<S>,
  term = `interpolate(${field.name})`,
): SurfaceField<S> {
  return interpolationSchemeFor(field.mesh, term).interpolate(field);
}

/** The flux of a vector field through each face. */
export function flux(field: VolField<"vector">, term = `flux(${field.name})`): Flux {
  const { mesh } = field;
  return interpolationSchemeFor(mesh, term).dotInterpolate(mesh.areas, field).named(`flux(${field.name})`) as Flux;
}

/** The gradient along each face's normal. */
export function snGrad<S extends string>(field: VolField<S>, term = `snGrad(${field.name})`): SurfaceField<S> {
  const section = { section: "snGradSchemes", implied: "corrected", typical: "corrected" };
  return selectScheme(field.mesh, SnGradScheme, section, term).snGrad(field);
}

/** The net outflow of a flux from each cell, for a unit of volume. */
export function div<S extends string>(flux: SurfaceField<S>): VolField<S>;
/** The transport of a field by a flux. */
export function div<S extends string>(flux: Flux, field: VolField<S>, term?: string): VolField<S>;
/** The divergence of a vector or tensor field. */
export function div<S extends string>(
  field: VolField<S>,
  term?: string,
): VolField<S extends "vector" ? "scalar" : string extends S ? string : "vector">;
export function div(first: SurfaceField | VolField, second?: VolField | string, term?: string): VolField {
  if (second instanceof VolField) {
    const name = `div(${first.name},${second.name})`;
    return pool.scope(() => convectionSchemeFor(second, term ?? name).evaluate(first as Flux, second)).named(name);
  }
  const name = `div(${first.name})`;
  if (first instanceof SurfaceField) return surfaceIntegrate(first, name);
  const scheme = selectScheme(
    first.mesh,
    DivScheme,
    { section: "divSchemes", typical: "Gauss linear" },
    second ?? name,
  );
  return pool.scope(() => scheme.evaluate(first)).named(name);
}

/** Diffusion. */
export function laplacian<S extends string>(
  diffusivity: Diffusivity,
  field: VolField<S>,
  term = `laplacian(${diffusivity.name},${field.name})`,
): VolField<S> {
  return pool.scope(() => laplacianSchemeFor(field, term).evaluate(diffusivity, field)).named(term);
}

/** The time derivative. */
export function ddt<S extends string>(field: VolField<S>): VolField<S> {
  const result = VolField.blank(field.mesh, `ddt(${field.name})`, field.shape, field.dimensions.dividedBy("s")).fill(0);
  pool.scope(() => {
    const derivative = ddtSchemeFor(field).derivative(field);
    if (derivative) result.add(field.times(Dimensioned.scalar(derivative.rate, "s^-1"))).subtract(derivative.past);
  });
  return result;
}

/**
 * What the old fluxes hold that interpolating the old velocities loses, as a rate. Added to a predicted flux, it keeps
 * pressure and velocity coupled at small time steps. It fades where the loss is as large as the flux itself.
 */
export function ddtCorr(velocity: VolField<"vector">, phi: Flux): Flux {
  const { mesh } = velocity;
  const name = `ddtCorr(${velocity.name},${phi.name})`;
  const result = SurfaceField.blank(mesh, name, Shape.scalar, phi.dimensions.dividedBy("s"));
  pool.scope(() => {
    const scheme = ddtSchemeFor(velocity);
    const [ofVelocity, ofFlux] = [scheme.derivative(velocity, "ddtCorr"), scheme.derivative(phi, "ddtCorr")];
    if (!ofVelocity || !ofFlux) return void result.fill(0);
    const term = `dotInterpolate(S,${velocity.name}_0)`;
    result.assign(ofFlux.past).subtract(flux(ofVelocity.past, term));
    const [data, old, interpolated] = [result.data, phi.oldTime().data, flux(velocity.oldTime(), term).data];
    for (let face = 0; face < data.length; face++) {
      data[face] *= 1 - Math.min(Math.abs(old[face] - interpolated[face]) / (Math.abs(old[face]) + 1e-15), 1);
    }
    for (const { fixesValue, patch } of velocity.boundary) if (fixesValue) result.onPatch(patch).fill(0);
  });
  return result;
}

/** The sum of a surface field over each cell's faces, whichever way they point. */
export function surfaceSum<S extends string>(field: SurfaceField<S>): VolField<S> {
  const { mesh, shape, data: values } = field;
  const { owner, neighbour, nFaces } = mesh;
  const { width } = shape;
  const result = VolField.blank(mesh, `surfaceSum(${field.name})`, shape, field.dimensions).fill(0);
  const { data } = result;
  for (let face = 0, at = 0; face < nFaces; face++) {
    for (let own = owner[face] * width, other = neighbour[face] * width, end = at + width; at < end; at++) {
      data[own++] += values[at];
      data[other++] += values[at];
    }
  }
  return result.extrapolate();
}

/** The vector in each cell whose flux through the cell's faces best matches `flux`, weighting each face by its area. */
export function reconstruct(flux: SurfaceField<"scalar">): VolField<"vector"> {
  const { magAreas, solvedDirections } = flux.mesh;
  return pool.scope(() => {
    // Round-off along an empty direction would pass for a direction that can be fitted.
    const areas = cmptMultiply(flux.mesh.areas, Dimensioned.of(Shape.vector, solvedDirections.map(Number)));
    const normals = areas.dividedBy(magAreas);
    const fit = inv(surfaceSum(normals.times(areas))).dot(surfaceSum(normals.times(flux)));
    return fit.named(`reconstruct(${flux.name})`).extrapolate();
  });
}
