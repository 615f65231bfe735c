import type { VolField } from "@spume/core";
import { RASModel } from "@spume/finite-volume";

/** What the k-omega models share: their fields. */
export abstract class KOmegaBase extends RASModel {
  protected readonly kField = this.readField("k", "m^2/s^2", this.params.kMin);
  protected readonly omegaField = this.readField("omega", "s^-1", this.params.omegaMin);

  k(): VolField<"scalar"> {
    return this.kField;
  }

  override omega(): VolField<"scalar"> {
    return this.omegaField;
  }

  /** betaStar k omega. */
  protected dissipationFor(betaStar: number): VolField<"scalar"> {
    return this.kField.times(this.omegaField).scale(betaStar).named("epsilon");
  }
}
