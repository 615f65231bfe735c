import type { VolField } from "@spume/core";
import { sqrt } from "@spume/fields";
import { fvc, shearRateSqr } from "@spume/finite-volume";
import { energyTerms } from "../energy-terms.js";
import { energyParams, SubGridEnergy } from "./sub-grid-energy.js";

export class KEqn extends SubGridEnergy.define({
  typeName: "kEqn",
  description: "Yoshizawa's model (1986), with a transport equation for the energy of the unresolved eddies.",
  params: energyParams,
}) {
  readonly #k = this.readField("k", "m^2/s^2", this.params.kMin);

  k(): VolField<"scalar"> {
    return this.#k;
  }

  protected eddyViscosity(): VolField<"scalar"> {
    return this.viscosityFor(this.params.Ck);
  }

  protected override advance(): void {
    const G = shearRateSqr(fvc.grad(this.U)).times(this.nut);
    const decayRates = sqrt(this.#k).scale(this.params.Ce).dividedBy(this.delta);
    const terms = energyTerms(this.#k, G.data, fvc.div(this.phi).data, decayRates.data);
    this.solveTransport(this.#k, { terms, diffusivity: this.diffusivity("DkEff"), min: this.params.kMin });
    this.correctNut();
  }
}
