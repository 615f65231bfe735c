import { param, SurfaceField, VolField, type FvMesh, type MeshField } from "@spume/core";
import { DdtScheme, type TimeDerivative } from "@spume/finite-volume";
import { atRate } from "./time.js";

/** A field's time derivative at the previous time level. Write times write it, so that a restart is exact. */
interface OldRate {
  readonly field: MeshField;
  /** The step that began it, which has no old rate to use. */
  readonly firstStep: number;
  /** The step for which it is up to date. */
  step: number;
}

/** They belong to the mesh, and so outlive an edit of fvSchemes. */
const oldRatesOf = (): Map<string, OldRate> => new Map();

function readOrStart(mesh: FvMesh, name: string, of: MeshField): OldRate {
  const { index, startIndex } = mesh.runtime.time;
  const Kind = of instanceof SurfaceField ? SurfaceField : VolField;
  const units = of.dimensions.dividedBy("s");
  const stored = Kind.readIfPresent(mesh, name, { shape: of.shape, units });
  const field = stored ?? Kind.blank(mesh, name, of.shape, units).fill(0).register({ write: true });
  if (field instanceof SurfaceField && of instanceof SurfaceField) field.oriented = of.oriented;
  return stored ? { field, firstStep: -Infinity, step: startIndex } : { field, firstStep: index, step: index };
}

const description = "1 is pure Crank-Nicolson and 0 is Euler; 0.9 is usual. It may be a function of time.";
const ofTime = param.function1({ description, example: "0.9" });

/** `CrankNicolson 0.9`, or `CrankNicolson ocCoeff { type ...; }`. */
const ocCoeff: typeof ofTime = {
  ...ofTime,
  read(tokens, context, parent) {
    tokens.accept("ocCoeff");
    return ofTime.read(tokens, context, parent);
  },
};

export class CrankNicolson extends DdtScheme.define({
  typeName: "CrankNicolson",
  description: "Second-order, centred in time, with off-centring towards Euler; a run's first step is Euler's.",
  params: { ocCoeff },
}) {
  constructor(...args: ConstructorParameters<typeof DdtScheme>) {
    super(...args);
    this.#offCentring();
  }

  /** The new rate is (1 + ψ)(φ − φ⁰)/Δt − ψ × the old rate. */
  derivative<F extends MeshField>(field: F, use?: "ddtCorr"): TimeDerivative<F> {
    const { mesh, runtime } = this.context;
    const { index, deltaT, deltaT0 } = runtime.time;
    const psi = this.#offCentring();
    const name = `${use ? "ddtCorrDdt0" : "ddt0"}(${field.name})`;
    const oldRates = mesh.cached(oldRatesOf);
    const oldRate = oldRates.get(name) ?? readOrStart(mesh, name, field);
    oldRates.set(name, oldRate);
    const factorAt = (step: number): number => (step > oldRate.firstStep ? 1 + psi : 1);
    const [old, rates] = [field.oldTime(), oldRate.field.data];
    // As in OpenFOAM, a flux keeps no second old level until the second step asks for it.
    if (!use) old.oldTime();
    // OpenFOAM v1912 moves the old rate on at every call. That only tunes the flux correction, where we follow it, but
    // it makes the derivative itself wrong if an equation is built twice in a step, so there we do not.
    if (use ? index > oldRate.firstStep : index !== oldRate.step) {
      const [before, earlier, rate] = [old.data, old.oldTime().data, factorAt(index - 1) / deltaT0];
      for (let at = 0; at < rates.length; at++) rates[at] = rate * (before[at] - earlier[at]) - psi * rates[at];
      oldRate.step = index;
    }
    const rate = factorAt(index) / deltaT;
    const past = atRate(old, rate);
    const { data } = past;
    for (let at = 0; at < data.length; at++) data[at] += psi * rates[at];
    return { rate, past };
  }

  #offCentring(): number {
    const psi = this.params.ocCoeff.scalarAt(this.context.runtime.time.value);
    if (psi >= 0 && psi <= 1) return psi;
    return this.fail(`The coefficient of CrankNicolson is ${psi}, but must be from 0 to 1.`, "0.9 is usual.");
  }
}
