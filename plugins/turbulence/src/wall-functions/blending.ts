import { param, type Declared } from "@spume/core";

/** Joins a quantity's values in the viscous sublayer and in the logarithmic layer, for a cell at `yPlus`. */
export type Blend = (viscous: number, logarithmic: number, yPlus: number) => number;

/** What a wall function tells a way of blending. */
export interface BlendSettings {
  /** The y+ at which `stepwise` changes over. */
  readonly edge: number;
  /** The exponent of `binomial`. */
  readonly n: number;
  /** Kader's argument, for `exponential`. */
  readonly gamma: (yPlus: number) => number;
}

const norm = (a: number, b: number, n: number): number => (a ** n + b ** n) ** (1 / n);

export const blendings = {
  stepwise:
    ({ edge }): Blend =>
    (viscous, logarithmic, yPlus) =>
      yPlus > edge ? logarithmic : viscous,
  max: (): Blend => (viscous, logarithmic) => Math.max(viscous, logarithmic),
  // Menter and Esch (2001).
  binomial2: (): Blend => (viscous, logarithmic) => Math.sqrt(viscous * viscous + logarithmic * logarithmic),
  binomial:
    ({ n }): Blend =>
    (viscous, logarithmic) =>
      norm(viscous, logarithmic, n),
  // Popovac and Hanjalić (2007).
  exponential:
    ({ gamma }): Blend =>
    (viscous, logarithmic, yPlus) =>
      viscous * Math.exp(-gamma(yPlus)) + logarithmic * Math.exp(-1 / gamma(yPlus)),
  // Knopp, Alrutz and Schwamborn (2006).
  tanh: (): Blend => (viscous, logarithmic, yPlus) => {
    const share = Math.tanh((yPlus / 10) ** 4);
    return share * (viscous + logarithmic) + (1 - share) * norm(viscous, logarithmic, 1.2);
  },
} satisfies Record<string, (settings: BlendSettings) => Blend>;

export type Blending = keyof typeof blendings;

export function kaderArgument(yPlus: number): number {
  return (0.01 * yPlus ** 4) / (1 + 5 * yPlus);
}

export function blendingParams(
  usual: Blending,
  n: number,
): { blending: Declared<Blending, false>; n: Declared<number, false> } {
  const description = "How the viscous sublayer's value and the logarithmic layer's are joined.";
  return {
    blending: param.choice(Object.keys(blendings) as Blending[], { default: usual, description }),
    n: param.scalar({ above: 0, default: n, description: "The exponent of binomial blending." }),
  };
}
