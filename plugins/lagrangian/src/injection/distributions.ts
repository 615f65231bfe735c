import { param, type ModelContext, type ModelInput } from "@spume/core";
import { intervalOf } from "../intervals.js";
import { SizeDistribution } from "./size-distribution.js";

const diameter = (example: string, description: string) => param.scalar({ units: "m", above: 0, example, description });
const optionalLength = (description: string) => param.scalar({ units: "m", above: 0, optional: true, description });

abstract class Bounded extends SizeDistribution.withParams({
  minValue: param.scalar({ units: "m", min: 0, example: "1e-5", description: "The least diameter." }),
  maxValue: diameter("5e-4", "The greatest diameter."),
}) {
  constructor(input: ModelInput, context: ModelContext) {
    super(input, context);
    const { minValue, maxValue } = this.params;
    if (maxValue < minValue) this.fail(`maxValue, ${maxValue}, is below minValue, ${minValue}.`, "Swap them.");
  }
}

/** The quantiles of a density that is linear between some diameters. */
function quantilesOf(sizes: readonly number[], densities: readonly number[]): ((share: number) => number) | undefined {
  const sums = [0];
  for (let i = 1; i < sizes.length; i++) {
    sums.push(sums[i - 1] + ((densities[i - 1] + densities[i]) / 2) * (sizes[i] - sizes[i - 1]));
  }
  const total = sums[sums.length - 1];
  if (!(total > 0)) return undefined;
  return (share) => {
    const i = intervalOf(sums, share * total);
    const rest = share * total - sums[i];
    const slope = (densities[i + 1] - densities[i]) / (sizes[i + 1] - sizes[i]);
    const root = Math.sqrt(Math.max(0, densities[i] ** 2 + 2 * slope * rest));
    return rest > 0 ? Math.min(sizes[i + 1], sizes[i] + (2 * rest) / (densities[i] + root)) : sizes[i];
  };
}

/** A distribution whose density has no integral that can be inverted by formula. */
abstract class Tabulated extends Bounded {
  /** `from` and `to` enclose all but a vanishing share of it. */
  protected tabulate(density: (size: number) => number, from: number, to: number): (share: number) => number {
    const { minValue, maxValue } = this.params;
    if (minValue === maxValue) return () => minValue;
    const [low, high] = [Math.max(minValue, from), Math.min(maxValue, to)];
    const sizes = Array.from({ length: 4097 }, (_, i) => Math.min(high, low + ((high - low) * i) / 4096));
    const quantiles = low < high ? quantilesOf(sizes, sizes.map(density)) : undefined;
    return (
      quantiles ??
      this.fail("No diameter of this distribution lies between minValue and maxValue.", "Check their units.")
    );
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

export class NormalSizes extends Tabulated.define({
  typeName: "normal",
  description: "A bell curve between two limits.",
  example: "mu 2e-4;\nsigma 5e-5;",
  params: {
    mu: param.scalar({ units: "m", aliases: [{ name: "expectation" }], description: "The diameter at its peak." }),
    sigma: optionalLength("The standard deviation."),
    variance: optionalLength("In place of sigma: √2 standard deviations, as OpenFOAM v1912 takes it."),
  },
}) {
  readonly #quantile = this.#tabulate();

  quantile(share: number): number {
    return this.#quantile(share);
  }

  #tabulate(): (share: number) => number {
    const { mu, variance } = this.params;
    const sigma = this.params.sigma ?? (variance === undefined ? undefined : variance / Math.SQRT2);
    if (sigma === undefined) this.fail("A normal distribution needs its width.", 'Add "sigma <scalar in m>;".');
    return this.tabulate((size) => Math.exp(-0.5 * ((size - mu) / sigma) ** 2), mu - 9 * sigma, mu + 9 * sigma);
  }
}

const exponent = param.scalar({ above: 0, example: "3", description: "The higher it is, the narrower the spread." });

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

export class MassRosinRammler extends Tabulated.define({
  typeName: "massRosinRammler",
  description: "For parcels of equal mass whose particles, counted one by one, follow a Weibull distribution.",
  params: {
    lambda: param.scalar({
      units: "m",
      above: 0,
      example: "2e-4",
      aliases: [{ name: "d" }],
      description: "The scale.",
    }),
    n: exponent,
  },
}) {
  readonly #quantile = this.#tabulate();

  quantile(share: number): number {
    return this.#quantile(share);
  }

  #tabulate(): (share: number) => number {
    const { lambda, n } = this.params;
    const density = (size: number): number => (size / lambda) ** (n + 2) * Math.exp(-((size / lambda) ** n));
    return this.tabulate(density, 0, lambda * (40 + 9 / n) ** (1 / n));
  }
}

export class GeneralSizes extends SizeDistribution.define({
  typeName: "general",
  description: "A table of diameters and densities, with straight lines between its rows.",
  params: {
    distribution: param.list(param.list(param.scalar({ min: 0 })), {
      example: "((1e-5 0) (1e-4 2) (5e-4 1))",
      description: "Pairs of a diameter and a density, which need not be normalised.",
    }),
    cumulative: param.boolean({ default: false, description: "Whether the rows give the share below each diameter." }),
  },
}) {
  readonly #quantile = this.#tabulate();

  quantile(share: number): number {
    return this.#quantile(share);
  }

  #tabulate(): (share: number) => number {
    const { distribution: rows, cumulative } = this.params;
    if (rows.length < 2 || rows.some((row, i) => row.length !== 2 || (i > 0 && row[0] <= rows[i - 1][0]))) {
      this.fail("A general distribution needs two or more rows (diameter density), with rising diameters.");
    }
    const [sizes, values] = [0, 1].map((column) => rows.map((row) => row[column]));
    if (!cumulative) return quantilesOf(sizes, values) ?? this.fail("Every density of this distribution is zero.");
    const total = values[values.length - 1];
    if (values[0] !== 0 || total === 0 || values.some((value, i) => i > 0 && value < values[i - 1])) {
      this.fail("A cumulative distribution must start at zero, and rise.");
    }
    return (share) => {
      const i = intervalOf(values, share * total);
      const rest = share * total - values[i];
      return sizes[i] + (rest > 0 ? (rest / (values[i + 1] - values[i])) * (sizes[i + 1] - sizes[i]) : 0);
    };
  }
}
