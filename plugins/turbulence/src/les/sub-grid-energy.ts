import type { VolField } from "@spume/core";
import { LESModel } from "@spume/finite-volume";
import { coefficient } from "../coefficient.js";

export const energyParams = { Ck: coefficient(0.094, "nut = Ck delta √k.") };

/** A model whose eddy viscosity comes from the filter width and the energy of the unresolved eddies. */
export abstract class SubGridEnergy extends LESModel {
  protected viscosityFor(Ck: number): VolField<"scalar"> {
    const nut = this.blank("nut", "m^2/s");
    const [out, k, delta] = [nut.data, this.k().data, this.delta.data];
    for (let at = 0; at < out.length; at++) out[at] = Ck * delta[at] * Math.sqrt(k[at]);
    return nut;
  }
}
