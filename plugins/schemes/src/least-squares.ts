import type { FvMesh, VolField } from "@spume/core";
import { Field, inv, pool, Shape } from "@spume/fields";
import { GradScheme } from "@spume/finite-volume";

interface Fit {
  /** For each face, the step d between its two centres, times area / |d|². */
  readonly steps: Float64Array;
  /** For each cell, the inverse of the weighted sum of d d over its faces. */
  readonly inverses: Float64Array;
}

function fitOf(mesh: FvMesh): Fit {
  const { owner, neighbour, nFaces, nTwoSidedFaces, nCells, nValues } = mesh;
  const [areas, inverseDistances] = [mesh.areas.data, mesh.deltaCoefficients.data];
  const [centres, magAreas, weights] = [mesh.centres.data, mesh.magAreas.data, mesh.weights.data];
  const [steps, sums, d] = [new Float64Array(3 * nFaces), new Float64Array(9 * nValues), new Float64Array(3)];
  for (let face = 0; face < nFaces; face++) {
    for (let i = 0; i < 3; i++) d[i] = centres[3 * neighbour[face] + i] - centres[3 * owner[face] + i];
    if (face >= nTwoSidedFaces) {
      // A boundary condition speaks only of the normal direction.
      for (let i = 0; i < 3; i++) d[i] = areas[3 * face + i] / (magAreas[face] * inverseDistances[face]);
    }
    for (let i = 0; i < 3; i++) {
      const step = (steps[3 * face + i] = (d[i] * magAreas[face]) / (d[0] * d[0] + d[1] * d[1] + d[2] * d[2]));
      for (let j = 0; j < 3; j++) {
        sums[9 * owner[face] + 3 * i + j] += (1 - weights[face]) * step * d[j];
        sums[9 * neighbour[face] + 3 * i + j] += weights[face] * step * d[j];
      }
    }
  }
  // No step runs along an empty direction. Any entry there makes the sum invertible and leaves the gradient at zero.
  mesh.solvedDirections.forEach((isSolved, axis) => {
    for (let at = 0; !isSolved && at < 9 * nCells; at += 9)
      sums[at + 4 * axis] = sums[at] + sums[at + 4] + sums[at + 8];
  });
  const moments = new Field({ shape: Shape.tensor, data: sums.subarray(0, 9 * nCells) });
  const inverses = new Float64Array(9 * nCells);
  pool.scope(() => inverses.set(inv(moments).data));
  return { steps, inverses };
}

export class LeastSquares extends GradScheme.define({
  typeName: "leastSquares",
  description: "The best fit to the neighbours' values: more accurate than Gauss on a skewed mesh.",
}) {
  override readonly dependsOnFieldAlone = true;

  calculate(field: VolField, gradient: VolField): void {
    const { mesh, data: values } = field;
    const { owner, neighbour, nFaces, nCells } = mesh;
    const { width } = field.shape;
    const { steps, inverses } = mesh.cached(fitOf);
    const [sums, weights] = [gradient.data.fill(0), mesh.weights.data];
    for (let face = 0; face < nFaces; face++) {
      const own = owner[face] * width;
      const other = neighbour[face] * width;
      for (let part = 0; part < width; part++) {
        const change = values[other + part] - values[own + part];
        for (let axis = 0, at = part; axis < 3; axis++, at += width) {
          const term = steps[3 * face + axis] * change;
          sums[3 * own + at] += (1 - weights[face]) * term;
          sums[3 * other + at] += weights[face] * term;
        }
      }
    }
    for (let cell = 0; cell < nCells; cell++) {
      for (let at = 3 * width * cell, end = at + width; at < end; at++) {
        const x = sums[at];
        const y = sums[at + width];
        const z = sums[at + 2 * width];
        for (let axis = 0, row = 9 * cell; axis < 3; axis++, row += 3) {
          sums[at + axis * width] = inverses[row] * x + inverses[row + 1] * y + inverses[row + 2] * z;
        }
      }
    }
  }
}
