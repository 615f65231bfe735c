import { FunctionObject, param, VolField, type Param, type Patch } from "@spume/core";
import { parseDictionary, SpumeError } from "@spume/dictionary";
import { Shape } from "@spume/fields";
import { CoordinateSystem, coordinateSystemParam, FlowProperties, Sources } from "@spume/finite-volume";
import { isPlaceholder, oneOrMoreNames, pickPatches, unfilledTemplate } from "../names.js";
import { binParams, binsAround } from "./bins.js";
import { directForces, porousForces, pressureForces, viscousForces, type Density } from "./face-forces.js";
import { causes, facesOf, Loads, type Bins, type Forces, type Load } from "./loads.js";

const fieldName = (name: string, description: string): Param<string> =>
  param.word({ default: name, aliases: [{ name: `${name}Name` }], description });

const coordinateSystem: Param<CoordinateSystem | undefined> = {
  ...coordinateSystemParam("The point that moments are about and the axes of the results, in place of CofR."),
  required: false,
};

/** An origin, and the unit vectors of the axes that results are given along. */
export interface Frame {
  readonly origin: readonly number[];
  readonly axes: readonly (readonly number[])[];
}

export const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** What forces and forceCoeffs share: all but how the loads are reported. */
export abstract class ForceObject extends FunctionObject.withParams({
  patches: oneOrMoreNames({ example: "(walls)", description: "The patches, by name, group or pattern." }),
  p: fieldName("p", "The pressure."),
  U: fieldName("U", "The velocity."),
  rho: fieldName("rho", "The field of density, or rhoInf for that constant."),
  rhoInf: param.scalar({ units: "kg/m^3", above: 0, optional: true, description: "An incompressible flow's density." }),
  pRef: param.scalar({ units: "Pa", default: 0, description: "A pressure that is taken from p." }),
  CofR: param.vector({ units: "m", optional: true, description: "The point that moments are about." }),
  coordinateSystem,
  pitchAxis: param.vector({ optional: true, description: "No effect: the axis of pitch is liftDir × dragDir." }),
  porosity: param.boolean({ default: false, description: "Whether the drag on porous regions is included." }),
  directForceDensity: param.boolean({ default: false, description: "Whether fD takes the place of p and U." }),
  fD: fieldName("fD", "The force on each unit of area."),
  binData: param.group(binParams, { optional: true, description: "Slices of space to give the loads in as well." }),
  writeFields: param.boolean({ default: false, description: "Whether to keep and write each face's loads." }),
}) {
  /** What is reported of each load. */
  protected readonly parts = ["total" as const, ...causes.slice(0, this.params.porosity ? 3 : 2)];
  protected abstract readonly frame: Frame;
  readonly #faces = facesOf(this.mesh, this.#patches());
  #bins: Bins | undefined;
  #fields: readonly VolField[] = [];

  /** Logs, publishes and tabulates. `binned` gives each bin's loads, part by part. */
  protected abstract report(loads: Loads, binned?: { readonly bins: Bins; readonly loads: Load[][] }): void;

  /** The fields to keep, under their names, given those of force and moment. */
  protected abstract fieldsFrom(force: VolField, moment: VolField): Record<string, VolField>;

  override execute(): void {
    const { mesh, params } = this;
    const { binData } = params;
    const all = this.#forces();
    const sites = all.map((forces) => forces.sites);
    const bins = binData && binData.nBin > 1 ? (this.#bins ??= binsAround(mesh, sites, binData)) : undefined;
    const zero = (units: string): VolField => VolField.blank(mesh, units, Shape.vector, units).fill(0);
    const fields = params.writeFields ? { force: zero("N"), moment: zero("N m") } : undefined;
    const loads = new Loads(mesh, this.frame.origin, bins);
    for (const forces of all) loads.add(forces, fields);
    loads.gather(this.runtime.communicator);
    const inBin = (_: unknown, bin: number): Load[] =>
      this.parts.map((part) => loads.of(part, binData?.cumulative ? 0 : bin, bin));
    this.report(loads, bins && { bins, loads: Array.from({ length: bins.count }, inBin) });
    const kept = Object.entries(fields ? this.fieldsFrom(fields.force, fields.moment) : {});
    this.#fields = kept.map(([name, field]) => this.store(field, `${this.name}:${name}`));
  }

  override write(): void {
    for (const field of this.#fields) field.write();
  }

  /** CofR with the axes that `aboutCofR` gives; or else a coordinate system, whose keywords may lie in the entry. */
  protected chooseFrame(aboutCofR: () => Frame["axes"]): Frame {
    const { CofR, coordinateSystem: system, binData } = this.params;
    if (binData && Math.hypot(...binData.direction) === 0) this.fail("The direction of binData has no length.");
    if (CofR) return { origin: CofR, axes: aboutCofR() };
    const own = this.dictionary ?? parseDictionary("");
    if (!system && !own.has("origin")) {
      this.fail(`"${this.name}" does not say what point its moments are about.`, 'Add "CofR (0 0 0);".');
    }
    const Cartesian = CoordinateSystem.table("dictionary").select({ name: "cartesian" }, this.context);
    const { axes, params } = system ?? new Cartesian(own, this.context);
    return { origin: params.origin, axes: [0, 1, 2].map((axis) => [axes[axis], axes[3 + axis], axes[6 + axis]]) };
  }

  #patches(): Patch[] {
    const { mesh, dictionary, params } = this;
    const given = dictionary?.find("patches")?.toString() ?? "";
    const isSample = /^\(\s*patch1 patch2\s*\)$/.test(given) && !mesh.patches.some(({ name }) => name === "patch1");
    if (dictionary && (isSample || isPlaceholder(given))) throw unfilledTemplate(dictionary, ["patches"]);
    if (params.rho === "rhoInf" && params.rhoInf === undefined) {
      this.fail(`"${this.name}" has "rho rhoInf;" but no such density.`, 'Add "rhoInf <scalar in kg/m^3>;".');
    }
    return pickPatches(mesh, params.patches, this.place);
  }

  #forces(): Forces[] {
    const { mesh, params, place } = this;
    const flow = FlowProperties.of(mesh, { U: params.U, place });
    if (params.directForceDensity) {
      return [...directForces(mesh, this.#field(params.fD, Shape.vector), this.#faces), ...this.#porous(flow)];
    }
    const p = this.#field(params.p, Shape.scalar);
    return [
      pressureForces(p, this.#faces, this.#toPascals(p), params.pRef),
      viscousForces(flow.stress(), this.#faces, this.#density(flow)),
      ...this.#porous(flow),
    ];
  }

  #field(name: string, shape: Shape): VolField {
    const field = this.mesh.objects.get(name, VolField, this.place);
    if (field.shape === shape) return field;
    const message = `"${this.name}" needs a ${shape.name} field, but "${name}" is a ${field.shape.name} field.`;
    throw new SpumeError({ code: "wrong-class", message, place: this.place });
  }

  #toPascals(p: VolField): number {
    const { rho, rhoInf } = this.params;
    if (p.dimensions.equals("Pa")) return 1;
    if (rho === "rhoInf" && rhoInf !== undefined) return rhoInf;
    const fix = `Add "rho rhoInf;"${rhoInf === undefined ? ' and "rhoInf <scalar in kg/m^3>;"' : ""}.`;
    return this.fail(
      `The pressure "${p.name}" is in ${p.dimensions.describe()}, so "${this.name}" needs a density.`,
      fix,
    );
  }

  #density(flow: FlowProperties): Density {
    const { rho, rhoInf } = this.params;
    const own = flow.isCompressible || rho === "rho" ? flow.rho() : undefined;
    if (own) return own.data;
    return rho === "rhoInf" && rhoInf !== undefined ? rhoInf : this.#field(rho, Shape.scalar).data;
  }

  #porous(flow: FlowProperties): Forces[] {
    const { mesh, runtime, place } = this;
    if (!this.params.porosity) return [];
    // Porosity models look the viscosity up, and at a saved time no solver has registered it.
    if (!mesh.objects.find("nu", VolField)) this.store(flow.nu(), "nu");
    const drag = Sources.of(mesh).porousDrag(flow.U);
    if (drag) return [porousForces(drag.terms, drag.cells, this.#density(flow))];
    const message = `"${this.name}" is to include porosity, but fvOptions has no porous region.`;
    // In a check, a source with a mistake of its own is missing too.
    if (!runtime.recovery) runtime.catalog.warnOnce({ severity: "warning", code: "no-porosity", message, place });
    return [];
  }
}
