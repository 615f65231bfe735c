import type { VolField } from "@spume/core";
import { CellTerms, fvc, shearRateSqr } from "@spume/finite-volume";
import { coefficient, signedCoefficient } from "../coefficient.js";
import { KEpsilonBase } from "./k-epsilon-base.js";

export class RNGKEpsilon extends KEpsilonBase.define({
  typeName: "RNGkEpsilon",
  description: "The renormalisation-group k-epsilon model of Yakhot and others (1992), for rapidly strained flow.",
  params: {
    Cmu: coefficient(0.0845, "nut = Cmu k² / epsilon."),
    C1: coefficient(1.42, "Scales the production of epsilon."),
    C2: coefficient(1.68, "Scales the destruction of epsilon."),
    C3: signedCoefficient(-0.33, "Scales the effect of expansion on epsilon."),
    sigmak: coefficient(0.71942, "The turbulent Prandtl number of k."),
    sigmaEps: coefficient(0.71942, "The turbulent Prandtl number of epsilon."),
    eta0: coefficient(4.38, "The strain, as rate × k / epsilon, at which the correction changes sign."),
    beta: coefficient(0.012, "Limits the correction at great strain."),
  },
}) {
  protected eddyViscosity(): VolField<"scalar"> {
    return this.viscosityFor(this.params.Cmu);
  }

  protected override advance(): void {
    const { C1, C2, C3, sigmak, sigmaEps, eta0, beta } = this.params;
    const divU = fvc.div(this.phi).data;
    const S2 = shearRateSqr(fvc.grad(this.U));
    const G = S2.times(this.nut);
    this.applyWallFunctions(this.epsilonField, G);

    const terms = new CellTerms(this.epsilonField);
    const [k, epsilon, production, shearSqr] = [this.kField.data, this.epsilonField.data, G.data, S2.data];
    for (let cell = 0; cell < this.mesh.nCells; cell++) {
      const decayRate = epsilon[cell] / k[cell];
      const eta = Math.sqrt(shearSqr[cell]) / decayRate;
      const R = (eta * (1 - eta / eta0)) / (1 + beta * eta * eta * eta);
      terms.gain(cell, (C1 - R) * production[cell] * decayRate);
      terms.lossOrGain(cell, ((2 / 3) * C1 - C3) * divU[cell]);
      terms.loss(cell, C2 * decayRate);
    }
    this.solveEpsilon(terms, sigmaEps);
    this.solveK(G, divU, sigmak);
    this.correctNut();
  }
}
