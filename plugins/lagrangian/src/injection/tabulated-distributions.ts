// Distributions whose quantiles are looked up in a table.
import { param } from "@spume/core";
import { intervalOf, runningSums } from "../intervals.js";
import { Bounded, exponent, optionalLength } from "./distributions.js";
import { SizeDistribution } from "./size-distribution.js";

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

export class MultiNormalSizes extends Tabulated.define({
  typeName: "multiNormal",
  description: "Several bell curves between two limits.",
  params: {
    expectation: param.list(param.scalar({ units: "m" }), { example: "(1e-4 3e-4)", description: "Where each peaks." }),
    variance: param.list(param.scalar({ units: "m", above: 0 }), {
      example: "(2e-5 5e-5)",
      description: "Their standard deviations.",
    }),
    strength: param.list(param.scalar({ min: 0 }), { example: "(1 2)", description: "The heights of their peaks." }),
  },
}) {
  readonly #quantile = this.#tabulate();

  quantile(share: number): number {
    return this.#quantile(share);
  }

  #tabulate(): (share: number) => number {
    const { expectation: peaks, variance: widths, strength: heights } = this.params;
    if (widths.length !== peaks.length || heights.length !== peaks.length) {
      this.fail("expectation, variance and strength must have a value for each curve.");
    }
    const density = (size: number): number =>
      peaks.reduce((sum, peak, i) => sum + heights[i] * Math.exp(-0.5 * ((size - peak) / widths[i]) ** 2), 0);
    const ends = (reach: number): number[] => peaks.map((peak, i) => peak + reach * widths[i]);
    return this.tabulate(density, Math.min(...ends(-9)), Math.max(...ends(9)));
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

export class BinnedSizes extends SizeDistribution.define({
  typeName: "binned",
  description: "A few diameters, each with its weight.",
  params: {
    distribution: param.list(param.list(param.scalar({ min: 0 })), {
      example: "((1e-4 1) (3e-4 2))",
      description: "Pairs of a diameter and a weight.",
    }),
  },
}) {
  readonly #rows = this.#checkedRows();
  readonly #sums = runningSums(this.#rows.map(([, weight]) => weight));

  quantile(share: number): number {
    return this.#rows[intervalOf(this.#sums, share * this.#sums[this.#rows.length])][0];
  }

  #checkedRows(): (readonly number[])[] {
    const { distribution } = this.params;
    const rows = distribution.filter(([, weight]) => weight > 0).sort(([a], [b]) => a - b);
    if (rows.length > 0 && rows[0][0] > 0 && distribution.every((row) => row.length === 2)) return rows;
    return this.fail("A binned distribution needs rows (diameter weight), with some weight and no diameter of zero.");
  }
}
