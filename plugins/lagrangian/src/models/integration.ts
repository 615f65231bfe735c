import { defineFamily } from "@spume/core";

/** Integrates dU/dt = a − rate × U over a step, as `integrationSchemes` selects it. */
export abstract class IntegrationScheme extends defineFamily({
  name: "integrationScheme",
  description: "Advances a parcel's velocity over a step.",
  tables: ["word"],
}) {
  /** The time for which the acceleration at the start would give the step's change. */
  abstract effectiveStep(deltaT: number, rate: number): number;
}

export class Euler extends IntegrationScheme.define({ typeName: "Euler", description: "Implicit, of first order." }) {
  effectiveStep(deltaT: number, rate: number): number {
    return deltaT / (1 + rate * deltaT);
  }
}

export class Analytical extends IntegrationScheme.define({
  typeName: "analytical",
  description: "Exact while the forces' coefficients stay the same.",
}) {
  effectiveStep(deltaT: number, rate: number): number {
    return rate * deltaT === 0 ? deltaT : -Math.expm1(-rate * deltaT) / rate;
  }
}
