import type { VolField } from "@spume/core";
import { fvc, shearRateSqr, strainRateSqr } from "@spume/finite-volume";
import { coefficient } from "../coefficient.js";
import { energyParams, SubGridEnergy } from "./sub-grid-energy.js";

export class Wale extends SubGridEnergy.define({
  typeName: "WALE",
  description: "Nicoud and Ducros's wall-adapting model (1999), whose nut fades at walls with no damping function.",
  params: { ...energyParams, Cw: coefficient(0.325, "The ratio of the mixing length to delta.") },
}) {
  /** Such that nut = (Cw delta)² (Sd:Sd)^(3/2) / ((S:S)^(5/2) + (Sd:Sd)^(5/4)), with Sd = dev(symm(gradU · gradU)). */
  k(): VolField<"scalar"> {
    const { Ck, Cw } = this.params;
    const k = this.blank("k", "m^2/s^2");
    const gradU = fvc.grad(this.U);
    const [twiceSS, twiceSdSd] = [strainRateSqr(gradU).data, shearRateSqr(gradU.dot(gradU)).data];
    const [out, delta] = [k.data, this.delta.data];
    for (let at = 0; at < out.length; at++) {
      const SS = twiceSS[at] / 2;
      const SdSd = twiceSdSd[at] / 2;
      const length = (Cw * Cw * delta[at]) / Ck;
      const denominator = SS * SS * Math.sqrt(SS) + SdSd * Math.sqrt(Math.sqrt(SdSd));
      out[at] = (length * length * SdSd * SdSd * SdSd) / (denominator * denominator + 1e-15);
    }
    return k;
  }

  protected eddyViscosity(): VolField<"scalar"> {
    return this.viscosityFor(this.params.Ck);
  }
}
