// The equation for nuTilda, which the Reynolds-averaged and detached-eddy models share.
import type { VolField } from "@spume/core";
import { magSqr } from "@spume/fields";
import { CellTerms, fvc, vorticitySqr } from "@spume/finite-volume";
import { coefficient, signedCoefficient } from "./coefficient.js";

type Scalars = VolField<"scalar">;

/** The constants of Spalart and Allmaras (1994). */
export const spalartAllmarasParams = {
  sigmaNut: coefficient(0.66666, "The turbulent Prandtl number of nuTilda."),
  kappa: coefficient(0.41, "Von Kármán's constant."),
  Cb1: coefficient(0.1355, "Scales the production."),
  Cb2: signedCoefficient(0.622, "Scales the non-conservative part of the diffusion."),
  Cw2: signedCoefficient(0.3, "Sets how steeply the destruction varies with the mixing length."),
  Cw3: coefficient(2, "Limits the destruction."),
  Cv1: coefficient(7.1, "The nuTilda / nu at which viscous damping halves nut."),
  Cs: signedCoefficient(0.3, "The least share of the vorticity that the modified vorticity keeps."),
};

type Constants = Readonly<Record<keyof typeof spalartAllmarasParams, number>>;

interface Model {
  /** A model without Ct3 has no laminar term. */
  readonly params: Constants & { readonly Ct3?: number; readonly Ct4?: number };
  readonly nuTilda: Scalars;
  readonly nu: Scalars;
}

const cube = (x: number): number => x * x * x;

/** The viscous damping, for chi = nuTilda / nu. */
export const fv1 = (chi: number, Cv1: number): number => cube(chi) / (cube(chi) + cube(Cv1));

/** The weight of nuTilda in the modified vorticity. */
export const fv2 = (chi: number, Cv1: number): number => 1 - chi / (1 + chi * fv1(chi, Cv1));

/** The laminar term, which makes nuTilda = 0 stable. */
export const ft2 = (chi: number, Ct3: number, Ct4: number): number => Ct3 * Math.exp(-Ct4 * chi * chi);

/** Cw1, with which destruction balances production and diffusion in the log layer. */
export const destructionScale = ({ Cb1, Cb2, kappa, sigmaNut }: Constants): number =>
  Cb1 / (kappa * kappa) + (1 + Cb2) / sigmaNut;

/** Fills `nut` with nuTilda fv1. */
export function dampedViscosity(model: Model, nut: Scalars): Scalars {
  const [out, nuTilda, nu] = [nut.data, model.nuTilda.data, model.nu.data];
  const { Cv1 } = model.params;
  for (let at = 0; at < out.length; at++) out[at] = nuTilda[at] * fv1(nuTilda[at] / nu[at], Cv1);
  return nut;
}

/** The diffusivity, sources and bound of nuTilda. `length` is the distance to the wall, or what stands for it. */
export function nuTildaTransport(
  model: Model,
  gradU: VolField<"tensor">,
  length: Scalars,
): { terms: CellTerms<"scalar">; diffusivity: Scalars; min: number } {
  const { sigmaNut, kappa, Cb1, Cb2, Cw2, Cw3, Cv1, Cs, Ct3 = 0, Ct4 = 0 } = model.params;
  const Cw1 = destructionScale(model.params);
  const Cw3To6 = Cw3 ** 6;
  const terms = new CellTerms(model.nuTilda);
  const [nuTilda, nu, y] = [model.nuTilda.data, model.nu.data, length.data];
  const [rotationSqr, gradientSqr] = [vorticitySqr(gradU).data, magSqr(fvc.grad(model.nuTilda)).data];
  const { nCells } = gradU.mesh;
  for (let cell = 0; cell < nCells; cell++) {
    const chi = nuTilda[cell] / nu[cell];
    const laminar = Ct3 === 0 ? 0 : ft2(chi, Ct3, Ct4);
    const Omega = Math.sqrt(rotationSqr[cell]);
    const perArea = nuTilda[cell] / (y[cell] * y[cell]);
    const Stilda = Math.max(Omega + (fv2(chi, Cv1) * perArea) / (kappa * kappa), Cs * Omega);
    const r = Math.min(perArea / (Math.max(Stilda, 1e-15) * kappa * kappa), 10);
    const g = r + Cw2 * (cube(r * r) - r);
    const fw = g * Math.sqrt(Math.cbrt((1 + Cw3To6) / (cube(g * g) + Cw3To6)));
    terms.gain(cell, Cb1 * (1 - laminar) * Stilda * nuTilda[cell] + (Cb2 / sigmaNut) * gradientSqr[cell]);
    terms.loss(cell, (Cw1 * fw - (Cb1 * laminar) / (kappa * kappa)) * perArea);
  }
  return { terms, diffusivity: model.nuTilda.plus(model.nu).dividedBy(sigmaNut).named("DnuTildaEff"), min: 0 };
}
