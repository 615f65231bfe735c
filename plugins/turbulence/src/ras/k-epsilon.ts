import type { VolField } from "@spume/core";
import { pool } from "@spume/fields";
import { CellTerms, fvc, shearRateSqr } from "@spume/finite-volume";
import { coefficient, signedCoefficient } from "../coefficient.js";
import { KEpsilonBase } from "./k-epsilon-base.js";

export class KEpsilon extends KEpsilonBase.define({
  typeName: "kEpsilon",
  description: "The standard k-epsilon model of Launder and Spalding (1974).",
  params: {
    Cmu: coefficient(0.09, "nut = Cmu k² / epsilon."),
    C1: coefficient(1.44, "Scales the production of epsilon."),
    C2: coefficient(1.92, "Scales the destruction of epsilon."),
    C3: signedCoefficient(0, "Scales the effect of expansion on epsilon."),
    sigmak: coefficient(1, "The turbulent Prandtl number of k."),
    sigmaEps: coefficient(1.3, "The turbulent Prandtl number of epsilon."),
  },
}) {
  protected eddyViscosity(): VolField<"scalar"> {
    return this.viscosityFor(this.params.Cmu);
  }

  protected override advance(): void {
    const { C1, C2, C3, sigmak, sigmaEps } = this.params;
    const divU = fvc.div(this.phi).data;
    const G = pool.scope(() => shearRateSqr(fvc.grad(this.U)).times(this.nut));
    this.applyWallFunctions(this.epsilonField, G);

    const terms = new CellTerms(this.epsilonField);
    const [k, epsilon, production] = [this.kField.data, this.epsilonField.data, G.data];
    for (let cell = 0; cell < this.mesh.nCells; cell++) {
      const decayRate = epsilon[cell] / k[cell];
      terms.gain(cell, C1 * production[cell] * decayRate);
      terms.lossOrGain(cell, ((2 / 3) * C1 - C3) * divU[cell]);
      terms.loss(cell, C2 * decayRate);
    }
    this.solveEpsilon(terms, sigmaEps);
    this.solveK(G, divU, sigmak);
    this.correctNut();
  }
}
