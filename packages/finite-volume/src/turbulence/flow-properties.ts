import { SurfaceField, VolField, type FvMesh } from "@spume/core";
import { read, SpumeError, type Place } from "@spume/dictionary";
import { Shape } from "@spume/fields";
import { flux, grad } from "../fvc.js";
import type { Flux } from "../schemes/interpolation-scheme.js";
import { Sources } from "../sources/sources.js";
import { turbulenceFile } from "./case-files.js";
import { fluidOf, scalarsIn, type Fluid } from "./fluid.js";
import { GivenViscosity, NoTurbulence, SavedTurbulence, turbulenceAtSavedTime } from "./saved-turbulence.js";
import { deviatoricStress } from "./strain.js";
import { Turbulence } from "./turbulence.js";
import type { ViscosityContext } from "./viscosity.js";

/**
 * The viscosity, density and stress of the flow on a mesh, for function objects. They come from the solver's models
 * during a run, and from the case's files at a saved time, of which only those that are needed are read.
 *
 * Make one in each `execute` or `write`, on every rank, and neither keep nor change what it gives.
 */
export class FlowProperties {
  /** `U` names the velocity, if not the solver's. `place` is the entry that asks, for messages. */
  static of(mesh: FvMesh, options: { readonly U?: string; readonly place?: Place } = {}): FlowProperties {
    return new FlowProperties(mesh, options.U, options.place);
  }

  readonly #mesh: FvMesh;
  readonly #velocity: string | undefined;
  readonly #place: Place | undefined;

  private constructor(mesh: FvMesh, velocity: string | undefined, place: Place | undefined) {
    this.#mesh = mesh;
    this.#velocity = velocity;
    this.#place = place;
  }

  get U(): VolField<"vector"> {
    const name = this.#velocity ?? Turbulence.find(this.#mesh)?.U.name ?? "U";
    const U = this.#mesh.objects.get(name, VolField, this.#place);
    if (U.shape === Shape.vector) return U as VolField<"vector">;
    const message = `The velocity must be a vector field, but "${name}" is a ${U.shape.name} field.`;
    throw new SpumeError({ code: "wrong-class", message, place: this.#place });
  }

  /** The flux through the faces, of mass if the flow is compressible. It is made from U if there is none. */
  get phi(): Flux {
    const phi = this.#mesh.objects.find("phi", SurfaceField) as Flux | undefined;
    if (phi) return phi;
    const rho = this.isCompressible ? this.rho() : undefined;
    const made = (rho ? flux(rho.times(this.U)) : flux(this.U)).named("phi");
    made.oriented = true;
    return made;
  }

  /** Whether the case has a thermophysical model, so that its solver works with mass fluxes and stresses in Pa. */
  get isCompressible(): boolean {
    return this.#fluid.isCompressible;
  }

  /** The density of a compressible flow or of a mixture of phases. Other flows have none. */
  rho(): VolField<"scalar"> | undefined {
    return this.#fluid.rho();
  }

  /** The fluid's own kinematic viscosity. */
  nu(): VolField<"scalar"> {
    return Turbulence.find(this.#mesh)?.nu ?? this.#fluid.nu();
  }

  /** The eddy viscosity, which is zero in a laminar flow. */
  nut(): VolField<"scalar"> {
    const model = Turbulence.find(this.#mesh);
    if (model) return model.nut;
    if (this.#isLaminar) return VolField.blank(this.#mesh, "nut", Shape.scalar, "m^2/s").fill(0);
    return (
      scalarsIn(this.#mesh, "nut", "m^2/s") ??
      (this.#mesh.objects.get("nut", VolField, this.#place) as VolField<"scalar">)
    );
  }

  /** nu + nut. */
  nuEff(): VolField<"scalar"> {
    return Turbulence.find(this.#mesh)?.nuEff() ?? this.nu().plus(this.nut()).named("nuEff");
  }

  /** −nuEff dev(grad U + T(grad U)), in m²/s²: OpenFOAM's devReff. Multiply by a density for Pa. */
  stress(): VolField<"symmTensor"> {
    const R = this.solvedReynoldsStress();
    const stress = deviatoricStress(R ? this.nu() : this.nuEff(), grad(this.U)).named("devReff");
    return R ? stress.add(R) : stress;
  }

  /** The saved R of a model that Spume lacks. `stress` then has all of it, in place of the part from nut. */
  solvedReynoldsStress(): VolField<"symmTensor"> | undefined {
    const { runtime, objects } = this.#mesh;
    const R = runtime.time.isSaved && !this.#isLaminar ? objects.find("R", VolField) : undefined;
    const isSolved = R?.shape === Shape.symmTensor && this.turbulence() instanceof SavedTurbulence;
    return isSolved ? (R as VolField<"symmTensor">) : undefined;
  }

  /**
   * The solver's model; or at a saved time the case's, built from that time's fields. One that Spume lacks gives the
   * fields that it saved. Wall functions need it to have been asked for.
   */
  turbulence(): Turbulence {
    const mesh = this.#mesh;
    const found = Turbulence.find(mesh);
    if (found) return found;
    const { runtime } = mesh;
    const { isSaved } = runtime.time;
    const flow = { runtime, mesh, U: this.U, phi: isSaved ? this.phi.keep() : this.phi };
    const viscosity = new GivenViscosity({}, flow);
    viscosity.nu.data.set(this.nu().data);
    const context = { ...flow, viscosity, sources: Sources.fromDictionary(mesh) };
    const model = this.#isLaminar ? new NoTurbulence({}, context) : turbulenceAtSavedTime(context);
    // The registry forgets it at the next saved time. During a run it would go stale.
    return isSaved ? mesh.objects.add(model) : model;
  }

  /** Of a flow with no model as yet. */
  get #isLaminar(): boolean {
    const { runtime } = this.#mesh;
    const file = turbulenceFile(this.#mesh);
    if (!runtime.time.isSaved || !runtime.files.exists(file)) return true;
    return runtime.dictionary(file).get("simulationType", read.word) === "laminar";
  }

  get #fluid(): Fluid {
    const mesh = this.#mesh;
    // A constant viscosity needs neither field, so neither is read until a model asks.
    const lazily = { U: { get: () => this.U }, phi: { get: () => this.phi } };
    return fluidOf(Object.defineProperties({ runtime: mesh.runtime, mesh }, lazily) as ViscosityContext);
  }
}
