// The viscosity and density of a fluid that no running solver accounts for, from the case's files.
import { VolField, type FvMesh } from "@spume/core";
import { read, SpumeError, type Dictionary } from "@spume/dictionary";
import { getDimensioned, Shape, type Units } from "@spume/fields";
import { transportFile } from "./case-files.js";
import { Viscosity, type ViscosityContext } from "./viscosity.js";

type Scalars = VolField<"scalar">;

export interface Fluid {
  readonly isCompressible: boolean;
  nu(): Scalars;
  rho(): Scalars | undefined;
}

/** In J/(kmol K), to the digits that OpenFOAM has. */
const gasConstant = 8314.47006650545;

/** The field of this name, if there is one and it has these units. */
export function scalarsIn(mesh: FvMesh, name: string, units: Units): Scalars | undefined {
  const field = mesh.objects.find(name, VolField);
  return field?.shape === Shape.scalar && field.dimensions.equals(units) ? (field as Scalars) : undefined;
}

const constantIn = (dictionary: Dictionary, keyword: string, units: Units): number =>
  getDimensioned(dictionary, keyword, Shape.scalar, { units }).data[0];

const uniform = (mesh: FvMesh, name: string, units: Units, value: number): Scalars =>
  VolField.blank(mesh, name, Shape.scalar, units).fill(value);

/** icoFoam's file has `nu` alone. */
function viscosityIn(properties: Dictionary, context: ViscosityContext): Scalars {
  if (!["transportModel", "viscosityModel"].some((keyword) => properties.has(keyword))) {
    return uniform(context.mesh, "nu", "m^2/s", constantIn(properties, "nu", "m^2/s"));
  }
  const model = Viscosity.New(properties, context);
  model.correct();
  return model.nu;
}

function singlePhase(context: ViscosityContext): Fluid {
  const { mesh, runtime } = context;
  const fromFile = (): Scalars => viscosityIn(runtime.dictionary(transportFile(mesh)), context);
  const registered = (): Scalars | undefined => scalarsIn(mesh, "nu", "m^2/s");
  return {
    isCompressible: false,
    rho: () => scalarsIn(mesh, "rho", "density"),
    nu() {
      if (!runtime.time.isSaved) return registered() ?? fromFile();
      try {
        return fromFile();
      } catch (error) {
        // A model that Spume lacks has left its result behind.
        const saved = error instanceof SpumeError && registered();
        if (saved) return saved;
        throw error;
      }
    },
  };
}

/** Immiscible phases: density is their mean by volume, and so is the dynamic viscosity. */
function mixture(context: ViscosityContext, file: Dictionary): Fluid {
  const { mesh, runtime } = context;
  const names = file.get("phases", (tokens) => tokens.list(read.word));
  const propertiesOf = (name: string): Dictionary =>
    file.findDict(name) ?? runtime.dictionary(mesh.path(`constant/physicalProperties.${name}`));
  const mean = (name: string, units: Units, bounded: boolean, of: (phase: Dictionary) => Scalars): Scalars => {
    const [sum, rest] = [uniform(mesh, name, units, 0), uniform(mesh, "rest", "", 1).data];
    const out = sum.data;
    names.forEach((phase, index) => {
      const values = of(propertiesOf(phase)).data;
      const shares = index === names.length - 1 ? rest : mesh.objects.get(`alpha.${phase}`, VolField).data;
      for (let at = 0; at < out.length; at++) {
        const share = bounded ? Math.min(Math.max(shares[at], 0), 1) : shares[at];
        out[at] += share * values[at];
        rest[at] -= share;
      }
    });
    return sum;
  };
  const density = (phase: Dictionary): Scalars => uniform(mesh, "rho", "density", constantIn(phase, "rho", "density"));
  return {
    isCompressible: false,
    rho: () => mean("rho", "density", false, density),
    nu: () =>
      mean("mu", "Pa s", true, (phase) => density(phase).times(viscosityIn(phase, context)))
        .dividedBy(mean("rho", "density", true, density))
        .named("nu"),
  };
}

/** Fills `out` from the coefficients of a mixture and the fields that `field` looks up. */
type Law = (out: Float64Array, mixture: Dictionary, field: (name: string) => Float64Array) => void;

const coefficient = (mixture: Dictionary, section: string, keyword: string): number =>
  mixture.subDict(section).get(keyword, read.scalar);

const polynomial =
  (section: string, keyword: string): Law =>
  (out, mixture, field) => {
    const [terms, T] = [mixture.subDict(section).get(keyword, (tokens) => tokens.list(read.scalar)), field("T")];
    out.fill(0);
    for (const term of terms.toReversed()) for (let at = 0; at < out.length; at++) out[at] = out[at] * T[at] + term;
  };

const viscosityLaws: Readonly<Record<string, Law>> = {
  const: (out, mixture) => void out.fill(coefficient(mixture, "transport", "mu")),
  polynomial: polynomial("transport", "muCoeffs<8>"),
  sutherland(out, mixture, field) {
    const [As, Ts, T] = [coefficient(mixture, "transport", "As"), coefficient(mixture, "transport", "Ts"), field("T")];
    for (let at = 0; at < out.length; at++) out[at] = (As * Math.sqrt(T[at])) / (1 + Ts / T[at]);
  },
};

const densityLaws: Readonly<Record<string, Law>> = {
  rhoConst: (out, mixture) => void out.fill(coefficient(mixture, "equationOfState", "rho")),
  icoPolynomial: polynomial("equationOfState", "rhoCoeffs<8>"),
  perfectGas(out, mixture, field) {
    const [R, p, T] = [gasConstant / coefficient(mixture, "specie", "molWeight"), field("p"), field("T")];
    for (let at = 0; at < out.length; at++) out[at] = p[at] / (R * T[at]);
  },
  Boussinesq(out, mixture, field) {
    const [rho0, T0, beta] = ["rho0", "T0", "beta"].map((name) => coefficient(mixture, "equationOfState", name));
    const T = field("T");
    for (let at = 0; at < out.length; at++) out[at] = rho0 * (1 - beta * (T[at] - T0));
  },
};

function compressible(mesh: FvMesh, file: Dictionary): Fluid {
  const byLaw = (name: string, units: Units, keyword: string, laws: Readonly<Record<string, Law>>): Scalars => {
    const entry = file.findDict("thermoType")?.find(keyword);
    const [law, mixture] = [entry?.read(read.word) ?? "", file.findDict("mixture")];
    if (!mixture || !Object.hasOwn(laws, law)) {
      throw new SpumeError({
        code: "unsupported",
        message: `The field ${name} was not saved, and Spume cannot work it out for this fluid.`,
        fix: `Have the solver write it, with writeObjects. Spume knows a pure mixture whose ${keyword} is one of: ${Object.keys(laws).join(", ")}.`,
        place: (entry ?? file).place,
      });
    }
    const result = VolField.blank(mesh, name, Shape.scalar, units);
    laws[law](result.data, mixture, (wanted) => mesh.objects.get(wanted, VolField).data);
    return result;
  };
  const rho = (): Scalars =>
    scalarsIn(mesh, "rho", "density") ?? byLaw("rho", "density", "equationOfState", densityLaws);
  const mu = (): Scalars =>
    scalarsIn(mesh, "thermo:mu", "Pa s") ??
    scalarsIn(mesh, "mu", "Pa s") ??
    byLaw("thermo:mu", "Pa s", "transport", viscosityLaws);
  return { isCompressible: true, rho, nu: () => mu().dividedBy(rho()).named("nu") };
}

/** What the case's files say that the fluid is. A running solver is incompressible, whatever files lie about. */
export function fluidOf(context: ViscosityContext): Fluid {
  const { mesh, runtime } = context;
  if (!runtime.time.isSaved) return singlePhase(context);
  const files = [
    mesh.path("constant/phaseProperties"),
    transportFile(mesh),
    mesh.path("constant/thermophysicalProperties"),
  ]
    .filter((file) => runtime.files.exists(file))
    .map((file) => runtime.dictionary(file));
  const thermo = files.find((file) => file.has("thermoType"));
  if (thermo) return compressible(mesh, thermo);
  const phases = files.find((file) => file.has("phases"));
  return phases ? mixture(context, phases) : singlePhase(context);
}
