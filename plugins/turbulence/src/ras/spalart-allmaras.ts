import type { VolField } from "@spume/core";
import { fvc, RASModel, strainRateSqr, wallDistance } from "@spume/finite-volume";
import { dampedViscosity, fv1, nuTildaTransport, spalartAllmarasParams } from "../spalart-allmaras-terms.js";

/** The model has no k or epsilon. They are estimated as in an equilibrium shear layer, which has this Cmu. */
const Cmu = 0.09;

export class SpalartAllmaras extends RASModel.define({
  typeName: "SpalartAllmaras",
  description: "Spalart and Allmaras's one-equation model (1994) for external flow, without its trip terms.",
  params: spalartAllmarasParams,
}) {
  readonly nuTilda = this.readField("nuTilda", "m^2/s");
  readonly #y = wallDistance(this.mesh);

  k(): VolField<"scalar"> {
    const k = this.blank("k", "m^2/s^2");
    const [out, nuTilda, nu, S2] = [k.data, this.nuTilda.data, this.nu.data, strainRateSqr(fvc.grad(this.U)).data];
    for (let at = 0; at < out.length; at++) {
      out[at] = Math.cbrt(fv1(nuTilda[at] / nu[at], this.params.Cv1)) * nuTilda[at] * Math.sqrt(S2[at] / Cmu);
    }
    return k;
  }

  epsilon(): VolField<"scalar"> {
    const epsilon = this.blank("epsilon", "m^2/s^3");
    const [out, nuTilda, nu, k] = [epsilon.data, this.nuTilda.data, this.nu.data, this.k().data];
    for (let at = 0; at < out.length; at++) {
      out[at] = (Math.sqrt(fv1(nuTilda[at] / nu[at], this.params.Cv1)) * Cmu * k[at] * k[at]) / (nuTilda[at] + 1e-15);
    }
    return epsilon;
  }

  protected eddyViscosity(): VolField<"scalar"> {
    return dampedViscosity(this, this.blank("nut", "m^2/s"));
  }

  protected override advance(): void {
    this.solveTransport(this.nuTilda, nuTildaTransport(this, fvc.grad(this.U), this.#y));
    this.nuTilda.correctBoundaryConditions();
    this.correctNut();
  }
}
