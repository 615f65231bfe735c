import { Mixed, SurfaceField, type Patch, type VolField } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { Shape } from "@spume/fields";
import { flux } from "../fvc.js";
import type { Flux } from "../schemes/interpolation-scheme.js";

/** The registered flux `phi`: read from the start time if it is there, or else interpolated from the velocity. */
export function readFlux(velocity: VolField<"vector">, name = "phi"): Flux {
  const expected = { shape: Shape.scalar, units: velocity.dimensions.times("m^2") };
  const phi =
    SurfaceField.readIfPresent(velocity.mesh, name, expected) ?? flux(velocity).named(name).register({ write: true });
  phi.oriented = true;
  return phi;
}

/** Whether no boundary condition on any rank fixes the field's level. */
export function needsReference({ mesh, boundary }: VolField): boolean {
  return !mesh.runtime.communicator.any(boundary.some((condition) => condition.fixesValue));
}

/** Gives the velocity without its pressure gradient the true velocity's values wherever a condition sets them. */
export function constrainHbyA(predicted: VolField<"vector">, velocity: VolField<"vector">): VolField<"vector"> {
  for (const { assignable, patch, value } of velocity.boundary) if (!assignable) predicted.onPatch(patch).assign(value);
  return predicted.named("HbyA");
}

/** Where no boundary fixes the pressure, its equation has an answer only if outflow equals inflow: scales it to. */
export function adjustPhi(phi: Flux, velocity: VolField<"vector">, pressure: VolField): void {
  if (!needsReference(pressure)) return;
  const { mesh } = phi;
  const { communicator, log, time } = mesh.runtime;
  const isAdjustable = (patch: Patch): boolean => {
    const condition = velocity.conditionOn(patch);
    // Of those that fix a value, only inletOutlet and its kin leave the outflow free.
    return !condition.fixesValue || (condition.assignable && condition instanceof Mixed);
  };
  const sums = new Float64Array(4);
  for (const patch of mesh.uncoupledPatches) {
    const outflow = isAdjustable(patch) ? 2 : 1;
    const { data } = phi.onPatch(patch);
    for (let face = 0; face < data.length; face++) sums[data[face] < 0 ? 0 : outflow] += Math.abs(data[face]);
  }
  const { data: internal } = phi.internal;
  let internalTotal = 0;
  for (let face = 0; face < internal.length; face++) internalTotal += Math.abs(internal[face]);
  sums[3] = internalTotal;
  communicator.allReduce(sums, "sum");

  const [inflow, fixedOutflow, adjustableOutflow, total] = sums;
  if (adjustableOutflow > 1e-300 && adjustableOutflow > 1e-15 * total) {
    const factor = (inflow - fixedOutflow) / adjustableOutflow;
    for (const patch of mesh.uncoupledPatches.filter(isAdjustable)) {
      const { data } = phi.onPatch(patch);
      for (let face = 0; face < data.length; face++) if (data[face] > 0) data[face] *= factor;
    }
  } else if (Math.abs(fixedOutflow - inflow) > 1e-8 * (total + inflow) + 1e-300) {
    const error = new SpumeError({
      code: "continuity",
      message: `At time ${time.name} the inflow is ${log.number(inflow)} and the outflow ${log.number(fixedOutflow)}, and no patch can make up the difference.`,
      fix: `Fix ${pressure.name} on an outlet, balance the velocities, or start from a field that already flows out.`,
      place: velocity.boundary.find((condition) => condition.fixesValue)?.place,
    });
    mesh.runtime.refuse(error);
  }
}
