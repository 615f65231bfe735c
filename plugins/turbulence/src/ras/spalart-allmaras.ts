import type { VolField } from "@spume/core";
import { magSqr } from "@spume/fields";
import { CellTerms, fvc, RASModel, strainRateSqr, vorticitySqr, wallDistance } from "@spume/finite-volume";
import { coefficient, signedCoefficient } from "../coefficient.js";

/** The model has no k or epsilon. They are estimated as in an equilibrium shear layer, which has this Cmu. */
const Cmu = 0.09;

const cube = (x: number): number => x * x * x;

export class SpalartAllmaras extends RASModel.define({
  typeName: "SpalartAllmaras",
  description: "Spalart and Allmaras's one-equation model (1994) for external flow, without its trip terms.",
  params: {
    sigmaNut: coefficient(0.66666, "The turbulent Prandtl number of nuTilda."),
    kappa: coefficient(0.41, "Von Kármán's constant."),
    Cb1: coefficient(0.1355, "Scales the production."),
    Cb2: signedCoefficient(0.622, "Scales the non-conservative part of the diffusion."),
    Cw2: signedCoefficient(0.3, "Sets how steeply the destruction varies with the mixing length."),
    Cw3: coefficient(2, "Limits the destruction."),
    Cv1: coefficient(7.1, "The nuTilda / nu at which viscous damping halves nut."),
    Cs: signedCoefficient(0.3, "The least share of the vorticity that the modified vorticity keeps."),
  },
}) {
  readonly nuTilda = this.readField("nuTilda", "m^2/s");
  readonly #y = wallDistance(this.mesh);

  k(): VolField<"scalar"> {
    const k = this.blank("k", "m^2/s^2");
    const [out, nuTilda, nu, S2] = [k.data, this.nuTilda.data, this.nu.data, strainRateSqr(fvc.grad(this.U)).data];
    for (let at = 0; at < out.length; at++) {
      out[at] = Math.cbrt(this.#fv1(nuTilda[at] / nu[at])) * nuTilda[at] * Math.sqrt(S2[at] / Cmu);
    }
    return k;
  }

  epsilon(): VolField<"scalar"> {
    const epsilon = this.blank("epsilon", "m^2/s^3");
    const [out, nuTilda, nu, k] = [epsilon.data, this.nuTilda.data, this.nu.data, this.k().data];
    for (let at = 0; at < out.length; at++) {
      out[at] = (Math.sqrt(this.#fv1(nuTilda[at] / nu[at])) * Cmu * k[at] * k[at]) / (nuTilda[at] + 1e-15);
    }
    return epsilon;
  }

  protected eddyViscosity(): VolField<"scalar"> {
    const nut = this.blank("nut", "m^2/s");
    const [out, nuTilda, nu] = [nut.data, this.nuTilda.data, this.nu.data];
    for (let at = 0; at < out.length; at++) out[at] = nuTilda[at] * this.#fv1(nuTilda[at] / nu[at]);
    return nut;
  }

  protected override advance(): void {
    const { sigmaNut, kappa, Cb1, Cb2, Cw2, Cw3, Cs } = this.params;
    const Cw1 = Cb1 / (kappa * kappa) + (1 + Cb2) / sigmaNut;
    const Cw3To6 = Cw3 ** 6;
    const terms = new CellTerms(this.nuTilda);
    const [nuTilda, nu, y] = [this.nuTilda.data, this.nu.data, this.#y.data];
    const [rotationSqr, gradientSqr] = [vorticitySqr(fvc.grad(this.U)).data, magSqr(fvc.grad(this.nuTilda)).data];
    for (let cell = 0; cell < this.mesh.nCells; cell++) {
      const chi = nuTilda[cell] / nu[cell];
      const fv2 = 1 - chi / (1 + chi * this.#fv1(chi));
      const Omega = Math.sqrt(rotationSqr[cell]);
      const perArea = nuTilda[cell] / (y[cell] * y[cell]);
      const Stilda = Math.max(Omega + (fv2 * perArea) / (kappa * kappa), Cs * Omega);
      const r = Math.min(perArea / (Math.max(Stilda, 1e-15) * kappa * kappa), 10);
      const g = r + Cw2 * (cube(r * r) - r);
      const fw = g * Math.sqrt(Math.cbrt((1 + Cw3To6) / (cube(g * g) + Cw3To6)));
      terms.gain(cell, Cb1 * Stilda * nuTilda[cell] + (Cb2 / sigmaNut) * gradientSqr[cell]);
      terms.loss(cell, Cw1 * fw * perArea);
    }
    const diffusivity = this.nuTilda.plus(this.nu).dividedBy(sigmaNut).named("DnuTildaEff");
    this.solveTransport(this.nuTilda, { terms, diffusivity, min: 0 });
    this.nuTilda.correctBoundaryConditions();
    this.correctNut();
  }

  /** The viscous damping, for chi = nuTilda / nu. */
  #fv1(chi: number): number {
    return cube(chi) / (cube(chi) + cube(this.params.Cv1));
  }
}
