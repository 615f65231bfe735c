import { defineFamily, param, type Declared, type ModelContext, type ParamOptions } from "@spume/core";
import { SpumeError, type Entry } from "@spume/dictionary";

/** A liquid at one pressure and temperature, in SI units. */
export interface LiquidState {
  readonly rho: number;
  /** The dynamic viscosity. */
  readonly mu: number;
  /** The surface tension. */
  readonly sigma: number;
}

/** The properties of a liquid, which films and droplets share. */
export abstract class Liquid extends defineFamily({
  name: "liquidProperties",
  description: "The density, viscosity and surface tension of a liquid.",
  tables: ["word", "dictionary"],
  toleratedKeywords: ["defaultCoeffs"],
})<ModelContext> {
  /** Declares a parameter for OpenFOAM's list of liquids, as in `thermo { H2O; }`. It must hold just one. */
  static param<Optional extends boolean = false>(
    options: ParamOptions<string, Optional> = {},
  ): Declared<Liquid, Optional> {
    return param.custom<Liquid, string, Optional>(
      {
        kind: "liquid",
        example: "{ H2O; }",
        isDictionary: () => true,
        read(tokens, context) {
          const { place } = tokens;
          const entries = [...tokens.dictionary()];
          if (entries.length === 1) return listedLiquid(entries[0], context);
          const message = `This lists ${entries.length} liquids, but Spume needs exactly one.`;
          return tokens.fail("unsupported", message, { fix: `Write "{ H2O; }", or "{ ${ownValues} }".`, place });
        },
        fromDefault: (name, context) => Liquid.New(name, context),
        write: (out, liquid) => void out.dictionary(liquid.typeName, () => liquid.writeSettings(out)),
      },
      options,
    );
  }

  /** Its properties at a pressure in Pa and a temperature in K. */
  abstract at(p: number, T: number): LiquidState;
}

const ownValues = "oil { type constant; rho 900; mu 0.05; sigma 0.03; }";

function listedLiquid({ keyword, dictionary, place }: Entry, context: ModelContext): Liquid {
  if (dictionary?.has("type")) return Liquid.New(dictionary, context);
  const coefficients = [...(dictionary ?? [])].find((entry) => entry.keyword !== "defaultCoeffs");
  if (!coefficients) return Liquid.New({ name: keyword, place }, context);
  const message = `Spume cannot change the coefficients of the liquid "${keyword}".`;
  const fix = `Write "${keyword};", or give constant values as in "${ownValues}".`;
  throw new SpumeError({ code: "unsupported", message, fix, place: coefficients.place });
}

/** Fixed values. */
export class ConstantLiquid extends Liquid.define({
  typeName: "constant",
  description: "The same properties at every pressure and temperature.",
  params: {
    rho: param.scalar({ units: "kg/m^3", above: 0, example: "1000", description: "The density." }),
    mu: param.scalar({ units: "Pa s", above: 0, example: "0.001", description: "The dynamic viscosity." }),
    sigma: param.scalar({ units: "N/m", above: 0, example: "0.07", description: "The surface tension." }),
  },
}) {
  at(): LiquidState {
    const { rho, mu, sigma } = this.params;
    return { rho, mu, sigma };
  }
}

/** Density by Kell (1975), viscosity by Pátek et al. (2009), and surface tension by IAPWS (1994). */
export class Water extends Liquid.define({
  typeName: "H2O",
  description: "Liquid water from 253 to 383 K, taken as incompressible.",
}) {
  at(_p: number, T: number): LiquidState {
    if (!(T >= 253 && T <= 383.15)) {
      this.fail(`H2O's properties are known from 253 to 383 K, but not at ${T} K.`, "Give the temperature in kelvin.");
    }
    const [t, x, tau] = [T - 273.15, T / 300, 1 - T / 647.096];
    const kell = [-280.54253e-12, 105.56302e-9, -46.170461e-6, -7.9870401e-3, 16.945176, 999.83952];
    return {
      rho: kell.reduce((sum, coefficient) => sum * t + coefficient) / (1 + 16.87985e-3 * t),
      mu: 1e-6 * (280.68 * x ** -1.9 + 511.45 * x ** -7.7 + 61.131 * x ** -19.6 + 0.45903 * x ** -40),
      sigma: 0.2358 * tau ** 1.256 * (1 - 0.625 * tau),
    };
  }
}
