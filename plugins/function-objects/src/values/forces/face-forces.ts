// The forces that a flow puts on faces and on porous cells.
import type { FvMesh, VolField } from "@spume/core";
import { pool } from "@spume/fields";
import type { FvMatrix } from "@spume/finite-volume";
import type { Forces } from "./loads.js";

interface Faces {
  readonly faces: Int32Array;
  readonly sites: Int32Array;
}

/** One density for the whole flow, or a volume field's values. */
export type Density = number | Float64Array;

/** (scale × p − reference) S. */
export function pressureForces(p: VolField, { faces, sites }: Faces, scale: number, reference: number): Forces {
  const [areas, { data }, values] = [p.mesh.areas.data, p, pool.take(3 * faces.length)];
  for (let at = 0; at < faces.length; at++) {
    const pressure = scale * data[sites[at]] - reference;
    for (let axis = 0; axis < 3; axis++) values[3 * at + axis] = pressure * areas[3 * faces[at] + axis];
  }
  return { cause: "pressure", sites, values };
}

/** rho S · stress, for a kinematic stress. */
export function viscousForces(stress: VolField<"symmTensor">, { faces, sites }: Faces, rho: Density): Forces {
  const [areas, { data }, values] = [stress.mesh.areas.data, stress, pool.take(3 * faces.length)];
  for (let at = 0; at < faces.length; at++) {
    const density = typeof rho === "number" ? rho : rho[sites[at]];
    const x = density * areas[3 * faces[at]];
    const y = density * areas[3 * faces[at] + 1];
    const z = density * areas[3 * faces[at] + 2];
    const from = 6 * sites[at];
    values[3 * at] = x * data[from] + y * data[from + 1] + z * data[from + 2];
    values[3 * at + 1] = x * data[from + 1] + y * data[from + 3] + z * data[from + 4];
    values[3 * at + 2] = x * data[from + 2] + y * data[from + 4] + z * data[from + 5];
  }
  return { cause: "viscous", sites, values };
}

/** A force for each unit of area, split into its normal part, which counts as pressure, and the rest. */
export function directForces(mesh: FvMesh, { data }: VolField, { faces, sites }: Faces): Forces[] {
  const [areas, sizes] = [mesh.areas.data, mesh.magAreas.data];
  const [normal, tangential] = [pool.take(3 * faces.length), pool.take(3 * faces.length)];
  for (let at = 0; at < faces.length; at++) {
    const face = faces[at];
    const site = sites[at];
    let along = 0;
    for (let axis = 0; axis < 3; axis++) along += areas[3 * face + axis] * data[3 * site + axis];
    for (let axis = 0; axis < 3; axis++) {
      normal[3 * at + axis] = (along * areas[3 * face + axis]) / sizes[face];
      tangential[3 * at + axis] = sizes[face] * data[3 * site + axis] - normal[3 * at + axis];
    }
  }
  return [
    { cause: "pressure", sites, values: normal },
    { cause: "viscous", sites, values: tangential },
  ];
}

/** The reaction to a drag on the flow, which is given as the right-hand side of its momentum equation. */
export function porousForces({ field, diagonal, source }: FvMatrix<"vector">, cells: Int32Array, rho: Density): Forces {
  const [U, values] = [field.data, pool.take(3 * cells.length)];
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at];
    const density = typeof rho === "number" ? rho : rho[cell];
    for (let axis = 0; axis < 3; axis++) {
      values[3 * at + axis] = density * (source[3 * cell + axis] - diagonal[cell] * U[3 * cell + axis]);
    }
  }
  return { cause: "porous", sites: cells, values };
}
