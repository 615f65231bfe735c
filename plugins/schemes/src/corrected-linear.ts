// Linear interpolation, with an explicit correction from the cells' gradients.
import { param, SurfaceField, VolField, type FvMesh } from "@spume/core";
import { pool } from "@spume/fields";
import { InterpolationScheme, type Flux, type SchemeContext } from "@spume/finite-volume";
import { eachGradient } from "./component-gradients.js";
import { GaussGrad } from "./gauss-gradient.js";
import { Linear } from "./interpolation.js";

/** Gradients by `Gauss linear`, whatever gradSchemes says, as in OpenFOAM. */
function plainGradient(context: SchemeContext): (field: VolField) => VolField {
  const scheme = new GaussGrad({ interpolation: new Linear({}, context) }, context);
  return (field) => {
    const gradient = VolField.blank(field.mesh, `grad(${field.name})`, field.shape.gradient());
    scheme.calculate(field, gradient);
    return gradient.correctCoupledPatches();
  };
}

export class Cubic extends Linear.define({
  typeName: "cubic",
  description: "A cubic through both cells' values and gradients: unbounded, with little dissipation.",
}) {
  readonly #gradientOf = plainGradient(this.context);

  override correction<S extends string>(field: VolField<S>): SurfaceField<S> {
    const { mesh, shape, data: values } = field;
    const { owner, neighbour, nTwoSidedFaces } = mesh;
    const { width } = shape;
    const result = SurfaceField.blank(mesh, `cubic(${field.name})`, shape, field.dimensions).fill(0);
    const [data, weights, areas] = [result.data, mesh.weights.data, mesh.areas.data];
    const [magAreas, inverseDistances] = [mesh.magAreas.data, mesh.deltaCoefficients.data];
    pool.scope(() =>
      eachGradient(field, this.#gradientOf, (gradients, first, count) => {
        for (let face = 0; face < nTwoSidedFaces; face++) {
          const w = weights[face];
          const scale = 1 / (magAreas[face] * inverseDistances[face]);
          for (let part = 0; part < count; part++) {
            let slopes = 0;
            for (let axis = 0, at = part; axis < 3; axis++, at += count) {
              const near = gradients[3 * count * owner[face] + at];
              const far = gradients[3 * count * neighbour[face] + at];
              slopes += areas[3 * face + axis] * ((1 - w) * near - w * far);
            }
            const drop = values[owner[face] * width + first + part] - values[neighbour[face] * width + first + part];
            data[face * width + first + part] = w * (1 - w) * ((1 - 2 * w) * drop + scale * slopes);
          }
        }
      }),
    );
    return result;
  }
}

export class SkewCorrected extends InterpolationScheme.define({
  typeName: "skewCorrected",
  description: "Another scheme, carried to the face's centre from where the line between the cells crosses the face.",
  params: { scheme: param.model(InterpolationScheme, { example: "linear" }) },
}) {
  readonly #gradientOf = plainGradient(this.context);

  weights(field: VolField, flux?: Flux): Float64Array {
    return this.params.scheme.weights(field, flux);
  }

  override correction<S extends string>(field: VolField<S>, flux?: Flux): SurfaceField<S> {
    const { mesh, shape, name, dimensions } = field;
    const { owner, neighbour, nTwoSidedFaces } = mesh;
    const result =
      this.params.scheme.correction?.(field, flux) ??
      SurfaceField.blank(mesh, `skewCorrected(${name})`, shape, dimensions).fill(0);
    const [data, weights, offsets] = [result.data, mesh.weights.data, mesh.cached(skewOffsets)];
    pool.scope(() =>
      eachGradient(field, this.#gradientOf, (gradients, first, count) => {
        for (let face = 0; face < nTwoSidedFaces; face++) {
          for (let part = 0, to = face * shape.width + first; part < count; part++, to++) {
            for (let axis = 0, at = part; axis < 3; axis++, at += count) {
              const near = gradients[3 * count * owner[face] + at];
              const far = gradients[3 * count * neighbour[face] + at];
              data[to] += offsets[3 * face + axis] * (weights[face] * (near - far) + far);
            }
          }
        }
      }),
    );
    return result;
  }
}

/** For each two-sided face, the step to its centre from where the line between the cells' centres crosses it. */
function skewOffsets(mesh: FvMesh): Float64Array {
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  const [centres, faceCentres, areas] = [mesh.centres.data, mesh.faceCentres.data, mesh.areas.data];
  const offsets = new Float64Array(3 * nTwoSidedFaces);
  const step = new Float64Array(3);
  for (let face = 0; face < nTwoSidedFaces; face++) {
    let toFace = 0;
    let toCell = 0;
    for (let axis = 0, at = 3 * face; axis < 3; axis++, at++) {
      const origin = centres[3 * owner[face] + axis];
      offsets[at] = faceCentres[at] - origin;
      step[axis] = centres[3 * neighbour[face] + axis] - origin;
      toFace += areas[at] * offsets[at];
      toCell += areas[at] * step[axis];
    }
    for (let axis = 0; axis < 3; axis++) offsets[3 * face + axis] -= (toFace / toCell) * step[axis];
  }
  return offsets;
}
