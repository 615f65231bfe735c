import type { VolField } from "@spume/core";
import { RASModel, type CellTerms } from "@spume/finite-volume";
import { energyTerms } from "../energy-terms.js";

/** What the k-epsilon models share: their fields and the k equation. They differ in epsilon's terms and in Cmu. */
export abstract class KEpsilonBase extends RASModel {
  protected readonly kField = this.readField("k", "m^2/s^2", this.params.kMin);
  protected readonly epsilonField = this.readField("epsilon", "m^2/s^3", this.params.epsilonMin);

  k(): VolField<"scalar"> {
    return this.kField;
  }

  epsilon(): VolField<"scalar"> {
    return this.epsilonField;
  }

  /** Cmu k² / epsilon. */
  protected viscosityFor(Cmu: number): VolField<"scalar"> {
    const nut = this.blank("nut", "m^2/s");
    const [out, k, epsilon] = [nut.data, this.kField.data, this.epsilonField.data];
    for (let at = 0; at < out.length; at++) out[at] = (Cmu * k[at] * k[at]) / epsilon[at];
    return nut;
  }

  protected solveEpsilon(terms: CellTerms, sigmaEps: number): void {
    const diffusivity = this.diffusivity("DepsilonEff", 1 / sigmaEps);
    this.solveTransport(this.epsilonField, { terms, diffusivity, min: this.params.epsilonMin });
  }

  protected solveK(G: VolField<"scalar">, divU: Float64Array, sigmak: number): void {
    const terms = energyTerms(this.kField, G.data, divU, this.epsilonField.dividedBy(this.kField).data);
    const diffusivity = this.diffusivity("DkEff", 1 / sigmak);
    this.solveTransport(this.kField, { terms, diffusivity, min: this.params.kMin });
  }
}
