import { SpumeError, type TokenStream } from "@spume/dictionary";
import { baseUnits } from "./unit-table.js";
import { acceptUnit, parseUnit, unitOfExponents, type Unit } from "./unit.js";

/** Dimensions, or what gives them: `"m^2/s"`, `"velocity"`, `""` or `[0, 2, -1, 0, 0, 0, 0]`. */
export type Units = Dimensions | string | readonly number[];

// Fractional powers leave round-off in exponents.
const exponentTolerance = 1e-10;
const mostCached = 1000;
const cache = new Map<string, Dimensions>();

/** Some forks take mol as the base and others kmol, so among dimensions either one just means moles. */
function isScaled({ factor }: Unit, text: string): boolean {
  const unscaled = text.includes("mol") ? parseUnit(text.replace(/\bmol\b/g, "kmol")).factor : factor;
  return Math.abs(unscaled - 1) > 1e-14;
}

/** The powers of mass, length, time, temperature, moles, current and luminous intensity. Immutable. */
export class Dimensions {
  static readonly none: Dimensions = new Dimensions([0, 0, 0, 0, 0, 0, 0]);

  readonly exponents: readonly number[];

  private constructor(exponents: number[]) {
    for (let i = 0; i < exponents.length; i++) {
      const whole = Math.round(exponents[i]);
      // Adding zero turns -0 into 0.
      if (Math.abs(exponents[i] - whole) < exponentTolerance) exponents[i] = whole + 0;
    }
    this.exponents = exponents;
  }

  /** Dimensions from SI units, names or exponents. Multiples such as `mm` are refused: they belong to values. */
  static of(units: Units): Dimensions {
    if (typeof units !== "string") {
      return "exponents" in units ? units : new Dimensions([...unitOfExponents(units).exponents]);
    }
    let dimensions = cache.get(units);
    if (dimensions) return dimensions;
    const unit = parseUnit(units);
    dimensions = new Dimensions([...unit.exponents]);
    if (isScaled(unit, units)) {
      throw new SpumeError({
        code: "scaled-dimensions",
        message: `"${units}" is a multiple of an SI unit, and dimensions carry no factor.`,
        fix: `Write "${dimensions.describe()}" and give the values in SI, or convert one with Dimensioned.scalar(value, "${units}").`,
      });
    }
    if (cache.size < mostCached) cache.set(units, dimensions);
    return dimensions;
  }

  /** Reads `[0 1 -1 0 0 0 0]`, `[m/s]`, `[velocity]` or `[]`. */
  static readonly read = (tokens: TokenStream): Dimensions => {
    const unit =
      acceptUnit(tokens) ??
      tokens.fail("bad-dimensions", `"${tokens.keyword}" needs dimensions in square brackets.`, {
        fix: "Write, for example, [0 1 -1 0 0 0 0] or [m/s].",
        place: tokens.place,
      });
    const dimensions = new Dimensions([...unit.exponents]);
    if (isScaled(unit, unit.text)) {
      tokens.fail("scaled-dimensions", `[${unit.text}] is a multiple of an SI unit, and dimensions carry no factor.`, {
        fix: `Write ${dimensions.toString()} here, and put the units on the values, as in: uniform 1 [${unit.text}].`,
        place: unit.place,
      });
    }
    return dimensions;
  };

  times(units: Units): Dimensions {
    return this.timesPower(Dimensions.of(units), 1);
  }

  dividedBy(units: Units): Dimensions {
    return this.timesPower(Dimensions.of(units), -1);
  }

  pow(power: number): Dimensions {
    return Dimensions.none.timesPower(this, power);
  }

  equals(units: Units): boolean {
    const { exponents } = Dimensions.of(units);
    for (let i = 0; i < exponents.length; i++) {
      if (!(Math.abs(exponents[i] - this.exponents[i]) < exponentTolerance)) return false;
    }
    return true;
  }

  /** As in a file: `[0 2 -1 0 0 0 0]`. */
  toString(): string {
    return `[${this.exponents.join(" ")}]`;
  }

  /** For people, and accepted by `of`: `m^2/s`, `kg/(m s)`, `1/s`, `dimensionless`. */
  describe(): string {
    const powers = (sign: number): string[] =>
      baseUnits.flatMap((name, i) => {
        const power = Number((sign * this.exponents[i]).toPrecision(12));
        return power > 0 ? [power === 1 ? name : `${name}^${power}`] : [];
      });
    const [above, below] = [powers(1).join(" "), powers(-1)];
    if (below.length === 0) return above || "dimensionless";
    return `${above || "1"}/${below.length > 1 ? `(${below.join(" ")})` : below[0]}`;
  }

  private timesPower(other: Dimensions, power: number): Dimensions {
    if (other === Dimensions.none) return this;
    const exponents = this.exponents.slice();
    for (let i = 0; i < exponents.length; i++) exponents[i] += power * other.exponents[i];
    return new Dimensions(exponents);
  }
}

/** The dimensions of units, and the factor that takes a number in them to SI. */
export function conversionOf(units: Units): { dimensions: Dimensions; factor: number } {
  if (typeof units !== "string") return { dimensions: Dimensions.of(units), factor: 1 };
  const { exponents, factor } = parseUnit(units);
  return { dimensions: Dimensions.of(exponents), factor };
}
