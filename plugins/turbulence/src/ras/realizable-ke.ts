import type { VolField } from "@spume/core";
import { CellTerms, fvc, shearRateSqr, vorticitySqr } from "@spume/finite-volume";
import { coefficient } from "../coefficient.js";
import { KEpsilonBase } from "./k-epsilon-base.js";

/** The trace of D³, where D is the trace-free symmetric part of the tensor at `at`. That is 3 det(D). */
function shearCubed(g: Float64Array, at: number): number {
  const mean = (g[at] + g[at + 4] + g[at + 8]) / 3;
  const xx = g[at] - mean;
  const yy = g[at + 4] - mean;
  const zz = g[at + 8] - mean;
  const xy = (g[at + 1] + g[at + 3]) / 2;
  const xz = (g[at + 2] + g[at + 6]) / 2;
  const yz = (g[at + 5] + g[at + 7]) / 2;
  return 3 * (xx * yy * zz + 2 * xy * xz * yz - xx * yz * yz - yy * xz * xz - zz * xy * xy);
}

export class RealizableKE extends KEpsilonBase.define({
  typeName: "realizableKE",
  description: "The k-epsilon model of Shih and others (1995), whose Cmu varies so that normal stresses stay positive.",
  params: {
    A0: coefficient(4, "One over Cmu where there is no strain."),
    C2: coefficient(1.9, "Scales the destruction of epsilon."),
    sigmak: coefficient(1, "The turbulent Prandtl number of k."),
    sigmaEps: coefficient(1.2, "The turbulent Prandtl number of epsilon."),
  },
}) {
  protected eddyViscosity(gradU = fvc.grad(this.U)): VolField<"scalar"> {
    const { A0 } = this.params;
    const nut = this.viscosityFor(1);
    const [out, k, epsilon] = [nut.data, this.kField.data, this.epsilonField.data];
    const [gradients, S2, rotationSqr] = [gradU.data, shearRateSqr(gradU).data, vorticitySqr(gradU).data];
    for (let at = 0; at < out.length; at++) {
      const W = (2 * Math.SQRT2 * shearCubed(gradients, 9 * at)) / (Math.sqrt(S2[at]) * S2[at] + 1e-15);
      const As = Math.sqrt(6) * Math.cos(Math.acos(Math.min(Math.max(Math.sqrt(6) * W, -1), 1)) / 3);
      const Us = Math.sqrt((S2[at] + rotationSqr[at]) / 2);
      out[at] /= A0 + (As * Us * k[at]) / epsilon[at];
    }
    return nut;
  }

  protected override advance(): void {
    const { C2, sigmak, sigmaEps } = this.params;
    const gradU = fvc.grad(this.U);
    const S2 = shearRateSqr(gradU);
    const G = S2.times(this.nut);
    this.applyWallFunctions(this.epsilonField, G);

    const terms = new CellTerms(this.epsilonField);
    const [k, epsilon, nu, shearSqr] = [this.kField.data, this.epsilonField.data, this.nu.data, S2.data];
    for (let cell = 0; cell < this.mesh.nCells; cell++) {
      const S = Math.sqrt(shearSqr[cell]);
      const eta = (S * k[cell]) / epsilon[cell];
      const C1 = Math.max(eta / (5 + eta), 0.43);
      terms.gain(cell, C1 * S * epsilon[cell]);
      terms.loss(cell, (C2 * epsilon[cell]) / (k[cell] + Math.sqrt(nu[cell] * epsilon[cell])));
    }
    this.solveEpsilon(terms, sigmaEps);
    this.solveK(G, fvc.div(this.phi).data, sigmak);
    this.correctNut(this.eddyViscosity(gradU));
  }
}
