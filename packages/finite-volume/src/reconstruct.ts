import { VolField, type SurfaceField } from "@spume/core";
import { pool, Shape } from "@spume/fields";

/** The vector in each cell whose flux through the cell's faces best matches `flux`, weighting each face by its area. */
export function reconstruct(flux: SurfaceField<"scalar">): VolField<"vector"> {
  const { mesh } = flux;
  const { owner, neighbour, nFaces, nCells, solvedDirections } = mesh;
  const result = VolField.blank(mesh, `reconstruct(${flux.name})`, Shape.vector, flux.dimensions.dividedBy("m^2"));
  pool.scope(() => {
    const [fluxes, areas, sizes] = [flux.data, mesh.areas.data, mesh.magAreas.data];
    const [moments, sums] = [pool.zeros(9 * mesh.nValues), result.data.fill(0)];
    for (let face = 0; face < nFaces; face++) {
      for (let row = 0; row < 3; row++) {
        const normal = areas[3 * face + row] / sizes[face];
        const own = 3 * owner[face] + row;
        const other = 3 * neighbour[face] + row;
        sums[own] += normal * fluxes[face];
        sums[other] += normal * fluxes[face];
        for (let column = 0; column < 3; column++) {
          moments[3 * own + column] += normal * areas[3 * face + column];
          moments[3 * other + column] += normal * areas[3 * face + column];
        }
      }
    }
    for (let cell = 0; cell < nCells; cell++) {
      // No face looks along an empty direction, so its row is filled in to keep the system solvable.
      for (let axis = 0; axis < 3; axis++) if (!solvedDirections[axis]) moments[9 * cell + 4 * axis] += 1;
      solveSymmetric(moments, sums, cell);
    }
  });
  return result.extrapolate();
}

/** Replaces a cell's vector by the solution of its symmetric 3 × 3 system, by elimination. */
function solveSymmetric(matrices: Float64Array, vectors: Float64Array, cell: number): void {
  const m = 9 * cell;
  const v = 3 * cell;
  const yx = matrices[m + 1] / matrices[m];
  const zx = matrices[m + 2] / matrices[m];
  const yy = matrices[m + 4] - yx * matrices[m + 1];
  const yz = matrices[m + 5] - yx * matrices[m + 2];
  const zz = matrices[m + 8] - zx * matrices[m + 2] - (yz * yz) / yy;
  const y = vectors[v + 1] - yx * vectors[v];
  vectors[v + 2] = (vectors[v + 2] - zx * vectors[v] - (yz * y) / yy) / zz;
  vectors[v + 1] = (y - yz * vectors[v + 2]) / yy;
  vectors[v] = vectors[v] / matrices[m] - yx * vectors[v + 1] - zx * vectors[v + 2];
}
