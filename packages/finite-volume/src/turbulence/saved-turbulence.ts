// The turbulence model of a flow that no running solver has one for.
import { VolField } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { pool, type Units } from "@spume/fields";
import { turbulenceFile } from "./case-files.js";
import { scalarsIn } from "./fluid.js";
import { LaminarModel, SimulationType, Turbulence, type TurbulenceContext } from "./turbulence.js";
import { Viscosity } from "./viscosity.js";

type Scalars = VolField<"scalar">;

/** In equilibrium, epsilon = 0.09 k omega. */
const Cmu = 0.09;

export class GivenViscosity extends Viscosity.define({ typeName: "given", description: "Worked out elsewhere." }) {
  correct(): void {
    // Its maker sets `nu`.
  }
}

export class NoTurbulence extends LaminarModel.define({ typeName: "Stokes", description: "No turbulence." }) {}

/** Stands in for a model that cannot be built, as far as the fields that it saved allow. */
export class SavedTurbulence extends Turbulence.define({ typeName: "saved", description: "A model's saved fields." }) {
  readonly nut = this.mesh.objects.get("nut", VolField) as Scalars;

  k(): Scalars {
    return this.mesh.objects.get("k", VolField) as Scalars;
  }

  epsilon(): Scalars {
    const omega = !this.#saved("epsilon", "m^2/s^3") && this.#saved("omega", "s^-1");
    if (omega) return this.k().times(omega).times(Cmu).named("epsilon");
    return this.mesh.objects.get("epsilon", VolField) as Scalars;
  }

  omega(): Scalars {
    const saved = this.#saved("omega", "s^-1");
    if (saved) return saved;
    const omega = this.blank("omega", "s^-1");
    const [out, k, epsilon] = [omega.data, this.k().data, this.epsilon().data];
    for (let at = 0; at < out.length; at++) out[at] = epsilon[at] / (Cmu * (k[at] + 1e-15));
    return omega;
  }

  #saved(name: string, units: Units): Scalars | undefined {
    return scalarsIn(this.mesh, name, units);
  }
}

/** Builds the case's model from the fields of a saved time, without a word in the log and with nut as it was saved. */
export function turbulenceAtSavedTime(context: TurbulenceContext): Turbulence {
  const { runtime, mesh } = context;
  const restoreLog = runtime.log.redirect({ out: { write: () => undefined } });
  try {
    return pool.scope(() => SimulationType.New(runtime.dictionary(turbulenceFile(mesh)), context).select());
  } catch (error) {
    if (!(error instanceof SpumeError && scalarsIn(mesh, "nut", "m^2/s"))) throw error;
    return new SavedTurbulence({}, context);
  } finally {
    restoreLog();
  }
}
