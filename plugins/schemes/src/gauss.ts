// Gauss's theorem turns each term into a sum over a cell's faces.
import { param, VolField, type SurfaceField } from "@spume/core";
import { pool } from "@spume/fields";
import {
  ConvectionScheme,
  DivScheme,
  fvc,
  InterpolationScheme,
  LaplacianScheme,
  SnGradScheme,
  type Diffusivity,
  type Flux,
  type FvMatrix,
} from "@spume/finite-volume";

const typeName = "Gauss";
const interpolation = param.model(InterpolationScheme, { example: "linear" });

export class GaussDiv extends DivScheme.define({
  typeName,
  description: "The sum of the field's flux through the faces.",
  params: { interpolation },
}) {
  evaluate(field: VolField): VolField {
    return fvc.div(this.params.interpolation.dotInterpolate(field.mesh.areas, field));
  }
}

export class GaussConvection extends ConvectionScheme.define({
  typeName,
  description: "The sum of the flux times the face values.",
  params: { interpolation },
}) {
  addTo(matrix: FvMatrix, flux: Flux): void {
    const { interpolation } = this.params;
    const { field } = matrix;
    const fluxes = flux.data;
    const [upper, lower] = [pool.take(field.mesh.nTwoSidedFaces), pool.take(field.mesh.nTwoSidedFaces)];
    pool.scope(() => {
      const weights = interpolation.weights(field, flux);
      for (let face = 0; face < upper.length; face++) {
        const through = fluxes[face];
        const fromOwner = -weights[face] * through;
        lower[face] = fromOwner;
        upper[face] = fromOwner + through;
      }
    });
    matrix.addFaceTerms(upper, lower).addBoundaryTerms(fluxes, "value");
    const correction = interpolation.correction?.(field, flux);
    if (correction) matrix.addExplicitFlux(correction, flux);
  }

  evaluate<S extends string>(flux: Flux, field: VolField<S>): VolField<S> {
    return fvc.div(this.params.interpolation.interpolate(field, flux).times(flux));
  }
}

export class GaussLaplacian extends LaplacianScheme.define({
  typeName,
  description: "The sum of the diffusivity times the normal gradient times face areas.",
  params: { interpolation, snGrad: param.model(SnGradScheme, { example: "corrected" }) },
}) {
  addTo(matrix: FvMatrix, diffusivity: Diffusivity): void {
    const { snGrad } = this.params;
    const conductance = this.#timesArea(diffusivity);
    const [perGradient, deltas] = [conductance.data, snGrad.deltaCoefficients()];
    const upper = pool.take(matrix.field.mesh.nTwoSidedFaces);
    for (let face = 0; face < upper.length; face++) upper[face] = perGradient[face] * deltas[face];
    matrix.addFaceTerms(upper).addBoundaryTerms(perGradient, "gradient");
    const correction = snGrad.correction?.(matrix.field);
    if (correction) matrix.addExplicitFlux(correction, conductance);
  }

  evaluate<S extends string>(diffusivity: Diffusivity, field: VolField<S>): VolField<S> {
    return fvc.div(this.params.snGrad.snGrad(field).times(this.#timesArea(diffusivity)));
  }

  #timesArea(diffusivity: Diffusivity): SurfaceField<"scalar"> {
    return pool.scope(() => {
      const onFaces =
        diffusivity instanceof VolField ? this.params.interpolation.interpolate(diffusivity) : diffusivity;
      return this.context.mesh.magAreas.times(onFaces);
    });
  }
}
