import { param } from "@spume/core";
import { pool } from "@spume/fields";
import { addFluxes, blend, edgeLengths, edgeVectors, integrate } from "../equations/edge-loops.js";
import { FaMatrix } from "../equations/fa-matrix.js";
import { AreaField } from "../field/area-field.js";
import type { EdgeField } from "../field/edge-field.js";
import {
  AreaDivScheme,
  AreaLaplacianScheme,
  EdgeInterpolationScheme,
  LnGradScheme,
  type AreaDiffusivity,
} from "./families.js";

const interpolation = param.model(EdgeInterpolationScheme, { example: "linear" });

class GaussDiv extends AreaDivScheme.define({
  typeName: "Gauss",
  description: "By Gauss's theorem, from values on the edges.",
  params: { interpolation },
}) {
  assemble(flux: EdgeField<"scalar">, field: AreaField): FaMatrix {
    const { nEdges, nTwoSidedEdges } = field.mesh;
    const matrix = new FaMatrix(field, flux.dimensions.times(field.dimensions).dividedBy("m^2"));
    const [weights, fluxes] = [this.params.interpolation.weights(field, flux), flux.data];
    const [own, far] = [pool.zeros(nEdges), pool.take(nEdges)];
    for (let edge = 0; edge < nTwoSidedEdges; edge++) own[edge] = weights[edge] * fluxes[edge];
    for (let edge = 0; edge < nEdges; edge++) far[edge] = fluxes[edge] - own[edge];
    addFluxes(matrix, own, far);
    matrix.isAsymmetric = true;
    // The matrix blends components as they are. What turning them into each edge's plane changes is explicit.
    const { interpolation } = this.params;
    const correction =
      field.shape.rank > 0
        ? interpolation.interpolate(field, flux).minus(blend(field, weights, false))
        : interpolation.correction?.(field, flux);
    return correction ? matrix.plus(integrate(correction.times(flux), "correction")) : matrix;
  }

  evaluate(field: AreaField, flux?: EdgeField<"scalar">): AreaField {
    const values = this.params.interpolation.interpolate(field, flux);
    return integrate(flux ? values.times(flux) : edgeVectors(field.mesh).dot(values as EdgeField<"tensor">), "div");
  }
}

class GaussLaplacian extends AreaLaplacianScheme.define({
  typeName: "Gauss",
  description: "By Gauss's theorem, from the diffusivity on the edges and the gradient across them.",
  params: { interpolation, lnGrad: param.model(LnGradScheme, { example: "corrected" }) },
}) {
  assemble(diffusivity: AreaDiffusivity, field: AreaField): FaMatrix {
    const { nEdges, geometry } = field.mesh;
    const conductance = this.#conductance(diffusivity, field);
    const matrix = new FaMatrix(field, conductance.dimensions.times(field.dimensions).dividedBy("m^3"));
    const [own, far, conductances] = [pool.take(nEdges), pool.take(nEdges), conductance.data];
    for (let edge = 0; edge < nEdges; edge++)
      own[edge] = -(far[edge] = conductances[edge] * geometry.deltaCoefficients[edge]);
    addFluxes(matrix, own, far);
    const correction = this.params.lnGrad.correction(field);
    return correction ? matrix.plus(integrate(correction.times(conductance), "correction")) : matrix;
  }

  evaluate<S extends string>(diffusivity: AreaDiffusivity, field: AreaField<S>): AreaField<S> {
    return integrate(this.params.lnGrad.evaluate(field).times(this.#conductance(diffusivity, field)), "laplacian");
  }

  #conductance(diffusivity: AreaDiffusivity, { mesh }: AreaField): EdgeField<"scalar"> {
    return edgeLengths(mesh).times(
      diffusivity instanceof AreaField ? this.params.interpolation.interpolate(diffusivity) : diffusivity,
    );
  }
}

export const termSchemes = [GaussDiv, GaussLaplacian];
