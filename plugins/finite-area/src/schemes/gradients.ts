import { param } from "@spume/core";
import { inv, mag, Shape } from "@spume/fields";
import { blend, edgeVectors, integrate } from "../equations/edge-loops.js";
import { grad } from "../equations/fac.js";
import { AreaField } from "../field/area-field.js";
import { EdgeField } from "../field/edge-field.js";
import { AreaGradScheme, EdgeInterpolationScheme, LnGradScheme } from "./families.js";

class Gauss extends AreaGradScheme.define({
  typeName: "Gauss",
  description: "By Gauss's theorem, from values on the edges.",
  params: { interpolation: param.model(EdgeInterpolationScheme, { default: "linear" }) },
}) {
  calculate(field: AreaField): AreaField {
    return integrate(edgeVectors(field.mesh).times(this.params.interpolation.interpolate(field)), "grad");
  }
}

class LeastSquares extends AreaGradScheme.define({
  typeName: "leastSquares",
  description: "The best fit to the neighbours' values, weighted by one over their distance squared.",
}) {
  calculate(field: AreaField): AreaField {
    const { mesh, shape, data: values } = field;
    const { owner, neighbour, nEdges, nFaces, nValues } = mesh;
    const { centres, normals } = mesh.geometry;
    if (shape !== Shape.scalar && shape !== Shape.vector) this.fail(`There is no gradient of a ${shape.name} field.`);
    const { width } = shape;
    const moments = AreaField.blank(mesh, "moments", Shape.tensor, "").fill(0);
    const sums = AreaField.blank(
      mesh,
      "sums",
      width === 1 ? Shape.vector : Shape.tensor,
      field.dimensions.dividedBy("m"),
    ).fill(0);
    const [matrices, totals, step] = [moments.data, sums.data, new Float64Array(3)];
    for (let side = 0; side < 2 * nEdges; side++) {
      const face = side % 2 ? neighbour[side >> 1] : owner[side >> 1];
      const other = owner[side >> 1] + neighbour[side >> 1] - face;
      if (face >= nFaces) continue;
      let [normal, squared] = [0, 0];
      for (let i = 0; i < 3; i++) {
        step[i] = centres[3 * other + i] - centres[3 * face + i];
        normal += step[i] * normals[3 * face + i];
        squared += step[i] * step[i];
      }
      for (let i = 0; i < 3; i++) step[i] -= normal * normals[3 * face + i];
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) matrices[9 * face + 3 * i + j] += (step[i] * step[j]) / squared;
        for (let j = 0; j < width; j++) {
          totals[(3 * face + i) * width + j] +=
            (step[i] * (values[other * width + j] - values[face * width + j])) / squared;
        }
      }
    }
    // The normal, and the direction across a strip, have no neighbours, and would leave the fit singular.
    for (let face = 0; face < nValues; face++) {
      for (let at = 0; at < 9; at++) {
        matrices[9 * face + at] +=
          normals[3 * face + Math.floor(at / 3)] * normals[3 * face + (at % 3)] + (at % 4 === 0 ? 1e-12 : 0);
      }
    }
    return inv(moments).dot(sums as AreaField<"vector">);
  }
}

/** Each component as a field, so that a scheme for scalars serves every shape. */
function scalarParts(field: AreaField): AreaField<"scalar">[] {
  if (field.shape === Shape.scalar) return [field as AreaField<"scalar">];
  return field.shape.components.map((_, component) => field.component(component));
}

class Uncorrected extends LnGradScheme.define({
  typeName: "uncorrected",
  description: "The difference between the two faces alone.",
}) {
  correction(): undefined {
    return undefined;
  }
}

class Corrected extends LnGradScheme.define({
  typeName: "corrected",
  description: "With an explicit correction for non-orthogonality.",
}) {
  correction<S extends string>(field: AreaField<S>): EdgeField<S> | undefined {
    const { mesh, shape } = field;
    const { corrections, weights } = mesh.geometry;
    if (!corrections) return undefined;
    const result = EdgeField.blank(mesh, `lnGradCorr(${field.name})`, shape, field.dimensions.dividedBy("m"));
    const data = result.data.fill(0);
    scalarParts(field).forEach((part, component) => {
      const gradients = blend(grad(part, `grad(${field.name})`), weights).data;
      for (let at = 0; at < corrections.length; at++)
        data[Math.floor(at / 3) * shape.width + component] += corrections[at] * gradients[at];
    });
    return result;
  }
}

const share = param.scalar({ min: 0, max: 1, example: "0.5", description: "0 is uncorrected; 1 is fully corrected." });

class Limited extends Corrected.define({
  typeName: "limited",
  description: "Corrected, by at most k / (1 − k) times the uncorrected gradient.",
  // Later versions write "limited corrected 0.5".
  params: {
    k: {
      ...share,
      read: (tokens, context) => (tokens.accept("corrected"), share.read(tokens, context)),
    } satisfies typeof share,
  },
}) {
  override correction<S extends string>(field: AreaField<S>): EdgeField<S> | undefined {
    const result = super.correction(field);
    if (!result) return undefined;
    const [{ k }, { data }, { width }] = [this.params, result, field.shape];
    const [plain, extra] = [mag(this.uncorrected(field)).data, mag(result).data];
    for (let at = 0; at < data.length; at++) {
      const edge = Math.floor(at / width);
      data[at] *= Math.min((k * plain[edge]) / ((1 - k) * extra[edge] + 1e-15), 1);
    }
    return result;
  }
}

export const gradientSchemes = [Gauss, LeastSquares, Uncorrected, Corrected, Limited];
