import { param } from "@spume/core";
import { magSqr, Shape } from "@spume/fields";
import { Turbulence } from "@spume/finite-volume";
import { FixedWhereEntering } from "./inlet-outlet.js";
import { U, value } from "./params.js";

export class TurbulentIntensityKineticEnergyInlet extends FixedWhereEntering.define({
  typeName: "turbulentIntensityKineticEnergyInlet",
  description: "k = 1.5 (intensity |U|)² where the flow enters, and zero gradient where it leaves.",
  fieldType: "scalar",
  params: {
    intensity: param.scalar({ min: 0, max: 1, example: "0.05", description: "As a fraction: 0.05 for 5%." }),
    U,
    value,
  },
}) {
  override update(): void {
    this.refValue.assignScaled(magSqr(this.lookUp(this.params.U, Shape.vector)), 1.5 * this.params.intensity ** 2);
    super.update();
  }
}

abstract class FromMixingLength extends FixedWhereEntering.withParams({
  mixingLength: param.scalar({ units: "m", above: 0, example: "0.01" }),
  k: param.word({ default: "k", description: "The name of the turbulent kinetic energy." }),
  Cmu: param.scalar({ above: 0, default: 0.09, description: "Used only if the turbulence model has none." }),
  value,
}) {
  protected abstract inletValue(k: number, Cmu: number): number;

  override update(): void {
    const ofModel = (Turbulence.find(this.patch.mesh)?.params as { Cmu?: unknown } | undefined)?.Cmu;
    const Cmu = typeof ofModel === "number" ? ofModel : this.params.Cmu;
    const [k, values] = [this.lookUp(this.params.k).data, this.refValue.data];
    for (let face = 0; face < k.length; face++) values[face] = this.inletValue(k[face], Cmu);
    super.update();
  }
}

export class TurbulentMixingLengthDissipationRateInlet extends FromMixingLength.define({
  typeName: "turbulentMixingLengthDissipationRateInlet",
  description: "epsilon = Cmu^0.75 k^1.5 / mixingLength where the flow enters, and zero gradient where it leaves.",
  fieldType: "scalar",
}) {
  protected inletValue(k: number, Cmu: number): number {
    return (Cmu ** 0.75 * k * Math.sqrt(k)) / this.params.mixingLength;
  }
}

export class TurbulentMixingLengthFrequencyInlet extends FromMixingLength.define({
  typeName: "turbulentMixingLengthFrequencyInlet",
  description: "omega = k^0.5 / (Cmu^0.25 mixingLength) where the flow enters, and zero gradient where it leaves.",
  fieldType: "scalar",
}) {
  protected inletValue(k: number, Cmu: number): number {
    return Math.sqrt(k) / (Cmu ** 0.25 * this.params.mixingLength);
  }
}
