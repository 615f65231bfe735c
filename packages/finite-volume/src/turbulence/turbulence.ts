import { defineFamily, param, VolField, type FvMesh } from "@spume/core";
import { FoamWriter, parseDictionary, SpumeError } from "@spume/dictionary";
import { pool, Shape, type Units } from "@spume/fields";
import * as fvc from "../fvc.js";
import * as fvm from "../fvm.js";
import type { FvMatrix } from "../matrix/fv-matrix.js";
import { Sources } from "../sources/sources.js";
import { turbulenceFile } from "./case-files.js";
import { transposedStress } from "./strain.js";
import { Viscosity, type Flow, type ViscosityContext } from "./viscosity.js";

/** What a turbulence model receives. */
export interface TurbulenceContext extends ViscosityContext {
  readonly viscosity: Viscosity;
  readonly sources: Sources;
}

/** Turns the word after `simulationType` into a model, most often by selecting one from a family of its own. */
export abstract class SimulationType extends defineFamily({
  name: "simulationType",
  description: "How turbulence is treated, as turbulenceProperties selects it.",
  keyword: "simulationType",
  // Cases keep the settings of the types that they are not using.
  sharedDictionary: true,
})<TurbulenceContext> {
  abstract select(): Turbulence;
}

const registeredName = "turbulenceProperties";

/** The stress in an incompressible flow, laminar or not. Models extend LaminarModel, RASModel or LESModel. */
export abstract class Turbulence extends defineFamily({
  name: "turbulenceModel",
  description: "The stress in an incompressible flow.",
  params: { printCoeffs: param.boolean({ default: false, description: "Whether the log lists the coefficients." }) },
})<TurbulenceContext> {
  /** Selects the case's viscosity and turbulence models, and reads their fields. */
  static forFlow({ U, phi, sources = Sources.of(U.mesh) }: Flow & { readonly sources?: Sources }): Turbulence {
    const { mesh } = U;
    const { runtime } = mesh;
    const context = { runtime, mesh, U, phi, sources, viscosity: Viscosity.forFlow({ U, phi }) };
    const model = runtime.recover(
      () => Turbulence.#select(turbulenceFile(mesh), context),
      () => SimulationType.New(parseDictionary("simulationType laminar;"), context).select(),
    );
    if (model.params.printCoeffs) model.#printCoefficients();
    return mesh.objects.add(model);
  }

  /** The model that the solver selected for this mesh, if it selected one. */
  static find(mesh: FvMesh): Turbulence | undefined {
    return mesh.objects.find(registeredName, Turbulence);
  }

  /** Like `find`, but absence is an error. */
  static of(mesh: FvMesh): Turbulence {
    const model = Turbulence.find(mesh);
    if (model) return model;
    const fix = "Use a solver that has one, such as simpleFoam, pisoFoam or pimpleFoam.";
    throw new SpumeError({ code: "no-turbulence", message: "A turbulence model is needed, but there is none.", fix });
  }

  static #select(file: string, context: TurbulenceContext): Turbulence {
    const { runtime } = context;
    const type = SimulationType.New(runtime.dictionary(file), context);
    runtime.log.info(`Selecting turbulence model type ${type.typeName}`);
    const model = pool.scope(() => type.select());
    runtime.log.info(`Selecting ${type.typeName} turbulence model ${model.typeName}`);
    const section = model.dictionary?.name;
    runtime.watch(file, (edited) => {
      const retype = type.reread(edited);
      return section === undefined ? retype : model.reread(section ? edited.subDict(section) : edited);
    });
    return model;
  }

  readonly name = registeredName;
  readonly mesh = this.context.mesh;
  readonly U = this.context.U;
  readonly phi = this.context.phi;
  readonly viscosity = this.context.viscosity;
  /** The fluid's own viscosity. */
  readonly nu = this.viscosity.nu;
  /** The eddy viscosity. */
  abstract readonly nut: VolField<"scalar">;

  /** The turbulent kinetic energy that is modelled, not resolved. Do not change the result: it may be the model's own. */
  abstract k(): VolField<"scalar">;
  /** The rate at which k is dissipated. Likewise. */
  abstract epsilon(): VolField<"scalar">;
  /** The specific dissipation rate. Likewise. */
  abstract omega(): VolField<"scalar">;

  /** nu + nut. */
  nuEff(): VolField<"scalar"> {
    return this.nu.plus(this.nut).named("nuEff");
  }

  /** The momentum equation's term for viscous and turbulent stress: −div(nuEff (grad U + dev2(T(grad U)))). */
  divDevReff(U: VolField<"vector">): FvMatrix<"vector"> {
    return pool.scope(() => {
      const nuEff = this.nuEff();
      const transposed = pool.scope(() => fvc.div(transposedStress(nuEff, fvc.grad(U))));
      return fvm.laplacian(nuEff.negated().named("nuEff"), U).plus(transposed);
    });
  }

  /** Makes derived fields such as nut agree with the ones that were read. Solvers call it before the first step. */
  validate(): void {
    // Only models with fields of their own have any to derive.
  }

  /** Advances the viscosity, then the model, to match the current flow. */
  correct(): void {
    this.viscosity.correct();
  }

  /** A temporary scalar field whose values are undefined until you set them. */
  protected blank(name: string, units: Units): VolField<"scalar"> {
    return VolField.blank(this.mesh, name, Shape.scalar, units);
  }

  #printCoefficients(): void {
    const { log } = this.context.runtime;
    const out = new FoamWriter();
    const { ownKeywords, params } = this.declaration;
    out.dictionary(`${this.typeName}Coeffs`, () => {
      for (const [keyword, value] of Object.entries(this.params)) {
        if (ownKeywords.includes(keyword) && value !== undefined) {
          out.entry(keyword, () => params[keyword].write(out, value));
        }
      }
    });
    log.info(out.toString());
  }
}

/** A model of the stress in a flow with no turbulence, which `simulationType laminar` selects. */
export abstract class LaminarModel extends Turbulence.subfamily({
  name: "laminarModel",
  description: "The stress in a flow with no turbulence.",
  keyword: "laminarModel",
  keywordAliases: [{ name: "model" }],
  tables: ["dictionary", "word"],
  toleratedKeywords: ["turbulence"],
  coefficients: true,
}) {
  readonly nut = this.blank("nut", "m^2/s").keep().fill(0);

  k(): VolField<"scalar"> {
    return this.blank("k", "m^2/s^2").fill(0);
  }

  epsilon(): VolField<"scalar"> {
    return this.blank("epsilon", "m^2/s^3").fill(0);
  }

  omega(): VolField<"scalar"> {
    return this.blank("omega", "s^-1").fill(0);
  }
}
