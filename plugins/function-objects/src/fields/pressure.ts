import { DerivedField, param, VolField, type MeshField } from "@spume/core";
import { read, type Dictionary } from "@spume/dictionary";
import { Dimensioned, getDimensioned, magSqr, Shape, type Units } from "@spume/fields";
import { densityOf } from "./density.js";

type Scalars = VolField<"scalar">;
type Kind = "static" | "total" | "isentropic";

const modes = {
  static: { kind: "static", isCoefficient: false },
  total: { kind: "total", isCoefficient: false },
  isentropic: { kind: "isentropic", isCoefficient: false },
  staticCoeff: { kind: "static", isCoefficient: true },
  totalCoeff: { kind: "total", isCoefficient: true },
} as const;

const hydrostaticModes = {
  none: { sign: 0, suffix: "" },
  add: { sign: 1, suffix: "+rgh" },
  subtract: { sign: -1, suffix: "-rgh" },
} as const;

/** In J/(kmol K). */
const gasConstant = 8314.47006650545;

export class Pressure extends DerivedField.define({
  typeName: "pressure",
  description: "The static, total or isentropic pressure in Pa, or its coefficient.",
  example: "mode total; rho rhoInf; rhoInf 1.2;",
  params: {
    field: param.word({ default: "p", aliases: [{ name: "p" }, { name: "pName" }], description: "The pressure." }),
    U: param.word({ default: "U", aliases: [{ name: "UName" }], description: "The velocity." }),
    rho: param.word({ default: "rho", aliases: [{ name: "rhoName" }], description: "The density, or rhoInf." }),
    mode: param.choice(Object.keys(modes) as (keyof typeof modes)[], { optional: true, description: "What to give." }),
    calcTotal: param.boolean({ optional: true, description: "With calcCoeff, the old way to give the mode." }),
    calcCoeff: param.boolean({ optional: true, description: "With calcTotal, the old way to give the mode." }),
    pRef: param.scalar({ default: 0, description: "A level to add, in Pa." }),
    rhoInf: param.scalar({ above: 0, optional: true, description: "The free stream's density, in kg/m³." }),
    pInf: param.scalar({ optional: true, description: "The free stream's pressure in Pa, for a coefficient." }),
    UInf: param.vector({ units: "m/s", optional: true, description: "The free stream's velocity, for a coefficient." }),
    hydrostaticMode: param.choice(["none", "add", "subtract"], {
      default: "none",
      description: "What to do with ρgh.",
    }),
    g: param.vector({ units: "m/s^2", optional: true, description: "Gravity. Default: that of constant/g." }),
    hRef: param.scalar({ units: "m", optional: true, description: "Where h is 0. Default: constant/hRef, or 0." }),
  },
}) {
  readonly #mode = this.#chosenMode();
  readonly #freeStream = this.#mode.isCoefficient ? this.#readFreeStream() : undefined;

  /** Each turns the static pressure into its own. */
  readonly #kinds: Record<Kind, (p: Scalars, rho: () => Scalars | Dimensioned<"scalar">) => Scalars> = {
    static: (p) => p,
    total: (p, rho) => p.plus(this.#dynamic(rho())),
    isentropic: (p, rho) => {
      const gamma = this.#heatCapacityRatio();
      const result = this.#dynamic(rho());
      const [out, values, share] = [result.data, p.data, (gamma - 1) / gamma];
      for (let at = 0; at < out.length; at++)
        out[at] = values[at] * (1 + (share * out[at]) / values[at]) ** (1 / share);
      return result;
    },
  };

  protected override usualName(): string {
    const { field, hydrostaticMode } = this.params;
    const { kind, isCoefficient } = this.#mode;
    return `${kind}(${field})${hydrostaticModes[hydrostaticMode].suffix}${isCoefficient ? "_coeff" : ""}`;
  }

  protected calculate(): MeshField {
    const { field, pRef, hydrostaticMode } = this.params;
    const p = this.volField(field, Shape.scalar);
    const isKinematic = p.dimensions.equals("m^2/s^2");
    if (!isKinematic && !p.dimensions.equals("Pa")) {
      this.fail(`"${field}" is in ${p.dimensions.describe()}.`, "Name a pressure in Pa or m^2/s^2.");
    }
    const isUniform = isKinematic || (this.params.rho === "rhoInf" && this.params.rhoInf !== undefined);
    const rho = (): Scalars | Dimensioned<"scalar"> => (isUniform ? this.#rhoInf() : densityOf(this, this.params.rho));
    const result = this.#kinds[this.#mode.kind](isKinematic ? p.times(rho()) : p, rho).plus(pascals(pRef));
    const { sign } = hydrostaticModes[hydrostaticMode];
    if (sign !== 0) result.add(this.#potential().times(rho()).scale(sign));
    const stream = this.#freeStream;
    return stream ? result.subtract(pascals(stream.pressure)).dividedBy(pascals(stream.dynamic)) : result;
  }

  #dynamic(rho: Scalars | Dimensioned<"scalar">): Scalars {
    return magSqr(this.volField(this.params.U, Shape.vector)).times(rho).scale(0.5);
  }

  /** g·x less its value at the reference height, which is measured along the axes' positive directions. */
  #potential(): Scalars {
    const g = this.params.g ?? this.#constant("g", Shape.vector, "m/s^2");
    if (!g) return this.fail("The hydrostatic pressure needs gravity.", 'Add "g (0 0 -9.81);", or constant/g.');
    const hRef = this.params.hRef ?? this.#constant("hRef", Shape.scalar, "m")?.[0] ?? 0;
    const level = (hRef * [...g].reduce((sum, part) => sum + part * Math.abs(part), 0)) / (Math.hypot(...g) || 1);
    return this.mesh.centres.dot(Dimensioned.of(Shape.vector, g, "m/s^2")).minus(Dimensioned.scalar(level, "m^2/s^2"));
  }

  #constant(name: string, shape: Shape, units: Units): Float64Array | undefined {
    const { runtime, mesh } = this;
    const file = [mesh.path(`constant/${name}`), `constant/${name}`].find((path) => runtime.files.exists(path));
    return file === undefined ? undefined : getDimensioned(runtime.dictionary(file), "value", shape, { units }).data;
  }

  #heatCapacityRatio(): number {
    const { runtime, mesh } = this;
    const mixture = ["thermophysicalProperties", "physicalProperties"]
      .map((name) => mesh.path(`constant/${name}`))
      .filter((file) => runtime.files.exists(file))
      .map((file) => runtime.dictionary(file))
      .find((file) => file.findDict("thermoType")?.find("equationOfState")?.read(read.word) === "perfectGas")
      ?.findDict("mixture");
    const valueOf = (section: Dictionary | undefined, keyword: string): number =>
      section?.find(keyword)?.read(read.scalar) ?? NaN;
    const R = gasConstant / valueOf(mixture?.findDict("specie"), "molWeight");
    const heat = mixture?.findDict("thermodynamics");
    const Cv = valueOf(heat, "Cv") || valueOf(heat, "Cp") - R;
    if (Cv > 0 && R > 0) return 1 + R / Cv;
    const message = "The isentropic pressure needs thermophysicalProperties with a perfect gas of constant Cp or Cv.";
    return this.fail(message, 'Use "mode total;".');
  }

  #rhoInf(): Dimensioned<"scalar"> {
    const { rhoInf, field } = this.params;
    if (rhoInf !== undefined) return Dimensioned.scalar(rhoInf, "density");
    return this.fail(`"${field}" is kinematic, so a density is needed.`, 'Add "rho rhoInf; rhoInf 1.2;", in kg/m³.');
  }

  #chosenMode(): { readonly kind: Kind; readonly isCoefficient: boolean } {
    const { mode, calcTotal, calcCoeff } = this.params;
    if (mode) return modes[mode];
    if ((calcTotal ?? calcCoeff) !== undefined)
      return { kind: calcTotal ? "total" : "static", isCoefficient: !!calcCoeff };
    return this.fail(`"${this.name}" has no "mode".`, `Give one of: ${Object.keys(modes).join(", ")}.`);
  }

  #readFreeStream(): { readonly pressure: number; readonly dynamic: number } {
    const { pInf, UInf, rhoInf } = this.params;
    if (pInf === undefined || !UInf || rhoInf === undefined) {
      const missing = Object.entries({ pInf, UInf, rhoInf }).flatMap(([key, value]) =>
        value === undefined ? key : [],
      );
      return this.fail("A pressure coefficient needs the free stream.", `Add ${missing.join(" and ")}.`);
    }
    const dynamic = 0.5 * rhoInf * Math.hypot(...UInf) ** 2;
    return dynamic > 0 ? { pressure: pInf, dynamic } : this.fail("UInf is zero.", "Give the free stream's velocity.");
  }
}

const pascals = (value: number): Dimensioned<"scalar"> => Dimensioned.scalar(value, "Pa");
