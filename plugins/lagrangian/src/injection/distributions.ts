// Distributions whose quantiles have formulas.
import { param, type ModelContext, type ModelInput, type Param } from "@spume/core";
import { SizeDistribution } from "./size-distribution.js";

const diameter = (example: string, description: string): Param<number> =>
  param.scalar({ units: "m", above: 0, example, description });
export const optionalLength = (description: string): Param<number | undefined> =>
  param.scalar({ units: "m", above: 0, optional: true, description });

export abstract class Bounded extends SizeDistribution.withParams({
  minValue: param.scalar({ units: "m", min: 0, example: "1e-5", description: "The least diameter." }),
  maxValue: diameter("5e-4", "The greatest diameter."),
}) {
  constructor(input: ModelInput, context: ModelContext) {
    super(input, context);
    const { minValue, maxValue } = this.params;
    if (maxValue < minValue) this.fail(`maxValue, ${maxValue}, is below minValue, ${minValue}.`, "Swap them.");
  }
}

export class FixedSize extends SizeDistribution.define({
  typeName: "fixedValue",
  description: "One diameter.",
  params: { value: diameter("1e-4", "The diameter.") },
}) {
  quantile(): number {
    return this.params.value;
  }
}

export class UniformSizes extends Bounded.define({ typeName: "uniform", description: "Evenly between two limits." }) {
  quantile(share: number): number {
    const { minValue, maxValue } = this.params;
    return minValue + share * (maxValue - minValue);
  }
}

/** The quantile of exp(−x / scale) between two limits. */
export const truncatedExponential = (share: number, scale: number, low: number, high: number): number =>
  Math.min(high, low - scale * Math.log1p(share * Math.expm1((low - high) / scale)));

export class ExponentialSizes extends Bounded.define({
  typeName: "exponential",
  description: "A density of exp(−lambda d) between two limits.",
  params: { lambda: param.scalar({ units: "m^-1", above: 0, example: "1e4" }) },
}) {
  quantile(share: number): number {
    const { lambda, minValue, maxValue } = this.params;
    return truncatedExponential(share, 1 / lambda, minValue, maxValue);
  }
}

export const exponent = param.scalar({
  above: 0,
  example: "3",
  description: "The higher it is, the narrower the spread.",
});

export class RosinRammler extends Bounded.define({
  typeName: "RosinRammler",
  description: "A Weibull distribution between two limits.",
  example: "lambda 2e-4;",
  params: {
    lambda: optionalLength("The scale of a curve that starts at zero and is cut off at both limits."),
    d: optionalLength("In place of lambda: the scale of a curve that starts at minValue, as in OpenFOAM v1912."),
    n: exponent,
  },
}) {
  readonly #scale =
    this.params.lambda ?? this.params.d ?? this.fail("RosinRammler needs its scale.", 'Add "lambda <scalar in m>;".');

  quantile(share: number): number {
    const { lambda, n, minValue, maxValue } = this.params;
    const origin = lambda === undefined ? minValue : 0;
    const [low, high] = [minValue, maxValue].map((size) => ((size - origin) / this.#scale) ** n);
    const size = origin + this.#scale * truncatedExponential(share, 1, low, high) ** (1 / n);
    return Math.min(maxValue, Math.max(minValue, size));
  }
}
