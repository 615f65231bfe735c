import { FunctionObject, param, SurfaceField, VolField } from "@spume/core";
import { Shape } from "@spume/fields";
import { FlowProperties, fvm, Sources, Turbulence, type Flux } from "@spume/finite-volume";

type Scalars = VolField<"scalar">;

export class ScalarTransport extends FunctionObject.define({
  typeName: "scalarTransport",
  description: "Solves for a passive scalar that the flow carries.",
  example: "field nuTilda;",
  params: {
    field: param.word({ default: "s", description: "The scalar, which is read from the start time." }),
    phi: param.word({ default: "phi", description: "The flux that carries it." }),
    schemesField: param.word({
      optional: true,
      description: "The field whose schemes, solver and relaxation it uses.",
    }),
    diffusivity: param.choice(["none", "constant", "viscosity"], {
      optional: true,
      aliases: [{ name: "diffusion" }],
      description: "Foundation's choice. Default: constant if D is given, and else viscosity.",
    }),
    D: param.scalar({ units: "m^2/s", min: 0, optional: true, description: "A constant diffusivity." }),
    nut: param.word({ default: "none", description: "A field to take as the diffusivity." }),
    alphaD: param.scalar({ min: 0, default: 1, aliases: [{ name: "alphal" }], description: "The share of nu in it." }),
    alphaDt: param.scalar({
      min: 0,
      default: 1,
      aliases: [{ name: "alphat" }],
      description: "The share of nut in it.",
    }),
    nCorr: param.integer({ min: 0, default: 0, description: "The solves in a step, after the first." }),
    tolerance: param.scalar({ min: 0, optional: true, description: "An initial residual that ends those solves." }),
    resetOnStartUp: param.boolean({ default: false, description: "Whether it starts from zero." }),
    fvOptions: param.dictionary({ optional: true, description: "Its sources and constraints." }),
    rho: param.word({ default: "rho", description: "No effect, since no solver here has a flux of mass." }),
    phase: param.word({ default: "none", description: "Accepted in another solver's results, but not in a run." }),
    phasePhiCompressed: param.word({ optional: true, description: "No effect without phase." }),
    bounded01: param.boolean({ default: true, description: "No effect without phase." }),
  },
}) {
  readonly #sources = Sources.fromDictionary(this.mesh, this.params.fvOptions);
  /** Foundation's cases list a scalar's sources with the solver's. */
  readonly #caseSources =
    !this.time.isSaved &&
    !this.params.fvOptions &&
    ["constant/fvModels", "system/fvConstraints"].some((file) => this.runtime.files.exists(this.mesh.path(file)));
  /** A write time saves the scalar before this object moves it on, as in OpenFOAM. This field is what it then gains. */
  readonly #stepName = `${this.params.field}:lastStep`;

  override start(): void {
    const { mesh, params } = this;
    if (params.diffusivity === "constant" && params.D === undefined) {
      this.fail("A constant diffusivity needs its value.", 'Add an entry such as "D 1e-5;".');
    }
    if (this.time.isSaved) return;
    const isNew = !mesh.objects.find(params.field, VolField);
    const field = isNew ? VolField.read(mesh, params.field, { shape: Shape.scalar }) : this.#field;
    const like = { shape: Shape.scalar, units: field.dimensions, write: false };
    const lastStep = isNew && VolField.readIfPresent(mesh, this.#stepName, like);
    if (lastStep) {
      field.add(lastStep);
      mesh.objects.remove(lastStep.name);
    }
    // An edit during the run starts this object again, but not its field.
    if (params.resetOnStartUp && (isNew || this.time.index === this.time.startIndex)) field.fill(0);
  }

  override execute(): void {
    const { params, time, runtime } = this;
    const field = this.#field;
    if (time.isSaved && this.#needsNoSolve(field)) return;
    const phi = this.mesh.objects.get(params.phi, SurfaceField, this.place) as Flux;
    if (!this.#canCarry(phi)) {
      const message = "Transport within a phase, or by a flux of mass, is not supported.";
      this.fail(message, "Use a flux in m^3/s, and no phase.");
    }
    this.info(`${this.typeName} execute: ${field.name}`);
    const before = time.isWriteTime && !time.isSaved ? field.copy() : undefined;
    const restoreLog = runtime.log.redirect(params.log ? {} : { out: { write: () => undefined } });
    try {
      this.#solve(field, phi);
    } finally {
      restoreLog();
    }
    if (before) field.minus(before).named(this.#stepName).write();
    this.info();
  }

  override write(): void {
    // A write time, or a saved one, has the field already.
    if (!this.time.isWriteTime && this.params.writeControl !== "timeStep") this.#field.write();
  }

  get #field(): Scalars {
    const field = this.mesh.objects.get(this.params.field, VolField, this.place);
    if (field.shape === Shape.scalar) return field as Scalars;
    return this.fail(`"${field.name}" is a ${field.shape.name} field.`, "Name a scalar field.");
  }

  #canCarry(phi: SurfaceField | undefined): boolean {
    return this.params.phase === "none" && phi?.dimensions.equals("m^3/s") === true;
  }

  /** At a saved time, the step is repeated only if its outcome was not saved and Spume can work it out. */
  #needsNoSolve(field: Scalars): boolean {
    const { objects } = this.mesh;
    const lastStep = objects.find(this.#stepName, VolField);
    if (lastStep) field.add(lastStep);
    return lastStep !== undefined || !this.#canCarry(objects.find(this.params.phi, SurfaceField));
  }

  #solve(field: Scalars, phi: Flux): void {
    const { schemesField: like = field.name, nCorr, tolerance = 0 } = this.params;
    const sources = this.#caseSources ? Sources.of(this.mesh) : this.#sources;
    const D = this.#diffusivity();
    for (let pass = 0; pass <= nCorr; pass++) {
      const carried = fvm.ddt(field).plus(fvm.div(phi, field, `div(phi,${like})`));
      const transport = D ? carried.minus(fvm.laplacian(D, field, `laplacian(D${field.name},${like})`)) : carried;
      const [performance] = sources.constrain(transport.equals(sources.for(field)).relax(like)).solve({ like });
      sources.correct(field);
      if (performance?.initialResidual < tolerance) break;
    }
    sources.warnOfUnused();
  }

  #diffusivity(): Scalars | undefined {
    const { mesh, params, time } = this;
    const { diffusivity, D, nut, alphaD, alphaDt } = params;
    if (diffusivity === "none") return undefined;
    const result = VolField.blank(mesh, `D${params.field}`, Shape.scalar, "m^2/s");
    if (D !== undefined && diffusivity !== "viscosity") return result.fill(D);
    if (nut !== "none") return result.assign(mesh.objects.get(nut, VolField, this.place));
    // As in OpenFOAM, a solver with no turbulence model lends no viscosity unasked.
    const hasModel = time.isSaved
      ? ["turbulenceProperties", "momentumTransport"].some((name) =>
          this.runtime.files.exists(mesh.path(`constant/${name}`)),
        )
      : Turbulence.find(mesh) !== undefined;
    if (!hasModel && diffusivity !== "viscosity") return result.fill(0);
    const flow = FlowProperties.of(mesh, { place: this.place });
    return result.assign(flow.nu().times(alphaD).plus(flow.nut().times(alphaDt)));
  }
}
