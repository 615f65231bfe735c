import { defineFamily, VolField, type MeshContext } from "@spume/core";
import { parseDictionary } from "@spume/dictionary";
import { pool, Shape } from "@spume/fields";
import type { Flux } from "../schemes/interpolation-scheme.js";
import { grad } from "../schemes/grad-scheme.js";
import { transportFile } from "./case-files.js";
import { strainRateSqr } from "./strain.js";

/** The velocity of a flow, and its flux through the faces. */
export interface Flow {
  readonly U: VolField<"vector">;
  readonly phi: Flux;
}

/** What a viscosity model receives. */
export interface ViscosityContext extends MeshContext, Flow {}

/** The kinematic viscosity of a fluid. A model implements `correct`, or extends ShearDependentViscosity. */
export abstract class Viscosity extends defineFamily({
  name: "viscosityModel",
  description: "The kinematic viscosity of a fluid, as transportProperties selects it.",
  keyword: "transportModel",
  keywordAliases: [{ name: "viscosityModel" }],
  coefficients: true,
  // Solvers and sources read the same file.
  sharedDictionary: true,
})<ViscosityContext> {
  /** The model that the case selects, with `nu` worked out and registered. */
  static forFlow({ U, phi }: Flow): Viscosity {
    const { mesh } = U;
    const { runtime } = mesh;
    const context = { runtime, mesh, U, phi };
    const model = runtime.recover(
      () => {
        const file = transportFile(mesh);
        const selected = Viscosity.New(runtime.dictionary(file), context);
        runtime.watch(file, (edited) => selected.reread(edited));
        return selected;
      },
      () => Viscosity.New(parseDictionary("transportModel Newtonian; nu 1;"), context),
    );
    runtime.log.info(`Selecting incompressible transport model ${model.typeName}`);
    model.nu.register({ write: !model.isConstant });
    pool.scope(() => model.correct());
    return model;
  }

  readonly nu = VolField.blank(this.context.mesh, "nu", Shape.scalar, "m^2/s").keep().fill(0);
  /** Whether `nu` is the same everywhere and always, and so not worth writing. */
  readonly isConstant: boolean = false;

  /** Brings `nu` in line with the flow. */
  abstract correct(): void;
}

/** A viscosity that depends only on the local strain rate. Override `viscosityAt`. */
export abstract class ShearDependentViscosity extends Viscosity {
  /** In m²/s, for a strain rate √(2 S:S) in 1/s. */
  abstract viscosityAt(strainRate: number): number;

  correct(): void {
    pool.scope(() => {
      const [nu, squares] = [this.nu.data, strainRateSqr(grad(this.context.U)).data];
      for (let at = 0; at < nu.length; at++) nu[at] = this.viscosityAt(Math.sqrt(squares[at]));
    });
  }
}
