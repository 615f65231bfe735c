import type { VolField } from "@spume/core";
import { fvc, shearRateSqr } from "@spume/finite-volume";
import { energyParams, SubGridEnergy } from "./sub-grid-energy.js";

export class Smagorinsky extends SubGridEnergy.define({
  typeName: "Smagorinsky",
  description: "Smagorinsky's model (1963): the unresolved eddies lose energy as fast as they gain it.",
  params: energyParams,
}) {
  /** Production equals dissipation, which is the quadratic a x² + b x − c = 0 in x = √k. */
  k(): VolField<"scalar"> {
    const { Ck, Ce } = this.params;
    const k = this.blank("k", "m^2/s^2");
    const gradU = fvc.grad(this.U);
    const [out, g, S2, delta] = [k.data, gradU.data, shearRateSqr(gradU).data, this.delta.data];
    for (let at = 0; at < out.length; at++) {
      const a = Ce / delta[at];
      const b = (2 / 3) * (g[9 * at] + g[9 * at + 4] + g[9 * at + 8]);
      const c = Ck * delta[at] * S2[at];
      const root = (Math.sqrt(b * b + 4 * a * c) - b) / (2 * a);
      out[at] = root * root;
    }
    return k;
  }

  protected eddyViscosity(): VolField<"scalar"> {
    return this.viscosityFor(this.params.Ck);
  }
}
