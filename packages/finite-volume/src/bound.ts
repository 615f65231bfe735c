import type { VolField } from "@spume/core";
import { average, minMax, pool } from "@spume/fields";

/** Replaces each value that is not positive by the mean over its cell's faces, and lifts the rest to `least`. */
function repaired(field: VolField<"scalar">, least: number): VolField<"scalar"> {
  const { mesh, data: values, shape, dimensions, name } = field;
  const { owner, neighbour, nFaces, nValues, nCells } = mesh;
  const [weights, magAreas] = [mesh.weights.data, mesh.magAreas.data];
  const [sums, areas] = [pool.zeros(nValues), pool.zeros(nValues)];
  for (let face = 0; face < nFaces; face++) {
    const own = owner[face];
    const other = neighbour[face];
    if (values[own] > 0 && values[other] > 0) continue;
    const far = Math.max(values[other], least);
    const share = magAreas[face] * (weights[face] * (Math.max(values[own], least) - far) + far);
    sums[own] += share;
    sums[other] += share;
    areas[own] += magAreas[face];
    areas[other] += magAreas[face];
  }
  for (let at = 0; at < nValues; at++) {
    sums[at] = Math.max(at < nCells && values[at] <= 0 ? sums[at] / areas[at] : values[at], least);
  }
  return field.derive({ name, shape, dimensions, data: sums });
}

/** Keeps a positive quantity such as k at or above `least`, and says so in the log if it has to. */
export function bound(field: VolField<"scalar">, least: number): VolField<"scalar"> {
  const { communicator, log } = field.mesh.runtime;
  const { min, max } = minMax(field, communicator);
  if (!(min.data[0] < least)) return field;
  const [lowest, highest, mean] = [min, max, average(field.internal, communicator)].map(({ data }) =>
    log.number(data[0]),
  );
  log.info(`bounding ${field.name}, min: ${lowest} max: ${highest} average: ${mean}`);
  pool.scope(() => void field.assign(repaired(field, least)));
  return field.correctCoupledPatches();
}
