import type { VolField } from "@spume/core";
import { CellTerms, fvc, shearRateSqr } from "@spume/finite-volume";
import { coefficient } from "../coefficient.js";
import { energyTerms } from "../energy-terms.js";
import { KOmegaBase } from "./k-omega-base.js";

export class KOmega extends KOmegaBase.define({
  typeName: "kOmega",
  description: "Wilcox's k-omega model (1998), without its corrections for free shear.",
  params: {
    betaStar: coefficient(0.09, "epsilon = betaStar k omega."),
    beta: coefficient(0.072, "Scales the destruction of omega."),
    gamma: coefficient(0.52, "Scales the production of omega."),
    alphaK: coefficient(0.5, "The share of nut that diffuses k."),
    alphaOmega: coefficient(0.5, "The share of nut that diffuses omega."),
  },
}) {
  epsilon(): VolField<"scalar"> {
    return this.dissipationFor(this.params.betaStar);
  }

  protected eddyViscosity(): VolField<"scalar"> {
    return this.kField.dividedBy(this.omegaField);
  }

  protected override advance(): void {
    const { betaStar, beta, gamma, alphaK, alphaOmega, kMin, omegaMin } = this.params;
    const divU = fvc.div(this.phi).data;
    const G = shearRateSqr(fvc.grad(this.U)).times(this.nut);
    this.applyWallFunctions(this.omegaField, G);

    const terms = new CellTerms(this.omegaField);
    const [k, omega, production] = [this.kField.data, this.omegaField.data, G.data];
    for (let cell = 0; cell < this.mesh.nCells; cell++) {
      terms.gain(cell, (gamma * production[cell] * omega[cell]) / k[cell]);
      terms.lossOrGain(cell, (2 / 3) * gamma * divU[cell]);
      terms.loss(cell, beta * omega[cell]);
    }
    const diffusivity = this.diffusivity("DomegaEff", alphaOmega);
    this.solveTransport(this.omegaField, { terms, diffusivity, min: omegaMin });
    this.solveTransport(this.kField, {
      terms: energyTerms(this.kField, production, divU, this.omegaField.times(betaStar).data),
      diffusivity: this.diffusivity("DkEff", alphaK),
      min: kMin,
    });
    this.correctNut();
  }
}
