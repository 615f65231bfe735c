import { FixedGradient, type VolField } from "@spume/core";
import { pool } from "@spume/fields";
import type { Flux } from "../schemes/interpolation-scheme.js";
import type { RotatingFrames } from "../sources/rotating-frames.js";

/** A condition for pressure whose `gradient` the solver sets, so that the flux is the one that the velocity gives. */
export abstract class FluxConstrainedPressure extends FixedGradient {}

/** Sets the gradient on each FluxConstrainedPressure patch to what turns the predicted flux into the velocity's. */
export function constrainPressure(
  pressure: VolField<"scalar">,
  velocity: VolField<"vector">,
  predictedFlux: Flux,
  rAU: VolField<"scalar">,
  frames?: RotatingFrames,
): void {
  const conditions = pressure.boundary.filter((condition) => condition instanceof FluxConstrainedPressure);
  if (conditions.length === 0) return;
  pool.scope(() => {
    const wanted = predictedFlux.times(0);
    for (const { patch } of conditions) wanted.onPatch(patch).assign(patch.areas.dot(velocity.onPatch(patch)));
    frames?.makeRelative(wanted);
    for (const { patch, gradient } of conditions) {
      const excess = predictedFlux.onPatch(patch).minus(wanted.onPatch(patch));
      gradient.assign(excess.dividedBy(patch.magAreas.times(rAU.onPatch(patch))));
    }
  });
}
