import { SpumeError } from "@spume/dictionary";
import { MeshField } from "../field/mesh-field.js";
import type { FvMesh } from "../mesh/fv-mesh.js";

/** The error that ends a run whose field has stopped being finite. */
export function divergenceError({ name, mesh }: MeshField): SpumeError {
  return new SpumeError({
    code: "diverged",
    message: `The run diverged: the field ${name} is not finite at time ${mesh.runtime.time.name}.`,
    fix: "Try a smaller deltaT, more relaxation or an upwind scheme, and check the boundary conditions.",
  });
}

function isFinite(values: Float64Array): boolean {
  // Only an infinity or NaN gives anything but zero, and the sum needs no branch.
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at] * 0;
  return sum === 0;
}

/** Stops the run if a registered field holds an infinity or NaN. */
export function requireFinite(mesh: FvMesh): void {
  for (const name of mesh.objects.names(MeshField)) {
    const field = mesh.objects.get(name, MeshField);
    if (mesh.runtime.communicator.any(!isFinite(field.data))) throw divergenceError(field);
  }
}
