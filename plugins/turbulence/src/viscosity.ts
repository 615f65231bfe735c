import { param, type Declared } from "@spume/core";
import { ShearDependentViscosity, Viscosity } from "@spume/finite-volume";

const viscosity = (description: string): Declared<number, false> =>
  param.scalar({ units: "m^2/s", min: 0, description });
const exponent = (description: string): Declared<number, false> => param.scalar({ units: "", description });
const timeScale = param.scalar({ units: "s", min: 0, description: "One over the strain rate where thinning sets in." });
const plateaus = { nu0: viscosity("The viscosity at rest."), nuInf: viscosity("The viscosity at great strain rates.") };
const consistency = viscosity("The consistency: the power law's viscosity at a strain rate of 1/s.");
const flowIndex = exponent("The flow index: below 1 the fluid thins with shear, and above 1 it thickens.");

export class Newtonian extends Viscosity.withParams({ nu: viscosity("The kinematic viscosity.") }).define({
  typeName: "Newtonian",
  description: "A constant viscosity.",
  aliases: [{ name: "constant" }],
}) {
  override readonly isConstant = true;

  correct(): void {
    this.nu.fill(this.params.nu);
  }
}

export class PowerLaw extends ShearDependentViscosity.define({
  typeName: "powerLaw",
  description: "nu = k × rate^(n − 1), between two limits.",
  params: {
    k: consistency,
    n: flowIndex,
    nuMin: viscosity("The least viscosity."),
    nuMax: viscosity("The greatest viscosity."),
  },
}) {
  viscosityAt(rate: number): number {
    const { k, n, nuMin, nuMax } = this.params;
    return Math.max(nuMin, Math.min(nuMax, k * Math.max(rate, 1e-15) ** (n - 1)));
  }
}

export class CrossPowerLaw extends ShearDependentViscosity.define({
  typeName: "CrossPowerLaw",
  description: "nu = nuInf + (nu0 − nuInf) / (1 + (m × rate)^n).",
  params: { ...plateaus, m: timeScale, n: exponent("How sharply the viscosity falls.") },
}) {
  viscosityAt(rate: number): number {
    const { nu0, nuInf, m, n } = this.params;
    return nuInf + (nu0 - nuInf) / (1 + (m * rate) ** n);
  }
}

export class BirdCarreau extends ShearDependentViscosity.define({
  typeName: "BirdCarreau",
  description: "nu = nuInf + (nu0 − nuInf) × (1 + (k × rate)^a)^((n − 1) / a).",
  params: {
    ...plateaus,
    k: timeScale,
    n: flowIndex,
    a: param.scalar({ units: "", above: 0, default: 2, description: "Yasuda's exponent: how sharply nu leaves nu0." }),
  },
}) {
  viscosityAt(rate: number): number {
    const { nu0, nuInf, k, n, a } = this.params;
    return nuInf + (nu0 - nuInf) * (1 + (k * rate) ** a) ** ((n - 1) / a);
  }
}

export class HerschelBulkley extends ShearDependentViscosity.define({
  typeName: "HerschelBulkley",
  description: "A fluid with a yield stress: nu = min(nu0, (tau0 + k × rate^n) / rate).",
  params: {
    k: consistency,
    n: flowIndex,
    tau0: param.scalar({ units: "m^2/s^2", min: 0, description: "The yield stress over the density." }),
    nu0: viscosity("The viscosity that stands for the solid, below the yield stress."),
  },
}) {
  viscosityAt(rate: number): number {
    const { k, n, tau0, nu0 } = this.params;
    return Math.min(nu0, (tau0 + k * rate ** n) / Math.max(rate, 1e-300));
  }
}
