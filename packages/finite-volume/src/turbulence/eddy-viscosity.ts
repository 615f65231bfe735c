import { param, VolField, type Declared } from "@spume/core";
import { pool, Shape, type Units } from "@spume/fields";
import { bound } from "../bound.js";
import * as fvm from "../fvm.js";
import type { FvMatrix } from "../matrix/fv-matrix.js";
import { Turbulence } from "./turbulence.js";

type Scalars = VolField<"scalar">;

/** Small enough to leave any real value alone, yet safe to divide by. */
export const small = 1e-15;
/** In equilibrium, epsilon = 0.09 k omega. */
const equilibriumCmu = 0.09;

const floor = (name: string, units: string): Declared<number, false> =>
  param.scalar({ units, min: 0, default: small, description: `The least value that ${name} may take.` });

/** What a quantity's transport equation holds besides its time derivative and convection. */
export interface Transport {
  /** Its name picks the scheme: `DkEff` gives laplacian(DkEff,k). */
  readonly diffusivity: Scalars;
  /** The right-hand side: CellTerms, or terms made with fvm. */
  readonly terms: FvMatrix<"scalar">;
  /** The least value that the solution may take. */
  readonly min: number;
}

/** A model whose turbulent stress is an eddy viscosity times the rate of strain. */
export abstract class EddyViscosity extends Turbulence.withParams({
  turbulence: param.boolean({ default: true, description: "Off freezes a model that has equations to solve." }),
  kMin: floor("k", "m^2/s^2"),
  epsilonMin: floor("epsilon", "m^2/s^3"),
  omegaMin: floor("omega", "s^-1"),
}) {
  readonly nut = VolField.read(this.mesh, "nut", { shape: Shape.scalar, units: "m^2/s" });
  #production: Scalars | undefined;

  /** The eddy viscosity that the model's fields imply now, in cells and on the boundary. */
  protected abstract eddyViscosity(): Scalars;

  /** Solves the model's equations, then calls `correctNut`. An algebraic model leaves it out. */
  protected advance?(): void;

  /** The production of k, which wall functions replace beside walls. It is there only during `applyWallFunctions`. */
  get production(): Scalars | undefined {
    return this.#production;
  }

  /** By default, from k and epsilon. */
  omega(): Scalars {
    const omega = this.blank("omega", "s^-1");
    const [out, k, epsilon] = [omega.data, this.k().data, this.epsilon().data];
    for (let at = 0; at < out.length; at++) out[at] = epsilon[at] / (equilibriumCmu * (k[at] + small));
    return omega;
  }

  override validate(): void {
    pool.scope(() => this.correctNut());
  }

  override correct(): void {
    super.correct();
    if (this.advance && !this.params.turbulence) return;
    pool.scope(() => {
      this.prepareStep?.();
      if (this.advance) this.advance();
      else this.correctNut();
    });
  }

  /** @internal For a base class to update what its models' equations use. */
  protected prepareStep?(): void;

  /** Reads a field that the model transports, and bounds it from below. */
  protected readField(name: string, units: Units, min = -Infinity): Scalars {
    return bound(VolField.read(this.mesh, name, { shape: Shape.scalar, units }), min);
  }

  /** nu + share × nut, under the name that its scheme is listed by. */
  protected diffusivity(name: string, share = 1): Scalars {
    const result = this.blank(name, "m^2/s");
    const [out, nu, nut] = [result.data, this.nu.data, this.nut.data];
    for (let at = 0; at < out.length; at++) out[at] = nu[at] + share * nut[at];
    return result;
  }

  /** Lets the wall functions of epsilon or omega set that field, and `production`, in the cells beside walls. */
  protected applyWallFunctions(field: Scalars, production: Scalars): void {
    this.#production = production;
    try {
      field.updateBoundaryConditions();
    } finally {
      this.#production = undefined;
    }
    field.correctCoupledPatches();
  }

  /** Solves ddt + div − laplacian = terms, with the case's sources, relaxation and wall functions, then bounds it. */
  protected solveTransport(field: Scalars, { diffusivity, terms, min }: Transport): void {
    const { sources } = this.context;
    pool.scope(() => {
      const transport = pool.scope(() =>
        fvm.ddt(field).plus(fvm.div(this.phi, field)).minus(fvm.laplacian(diffusivity, field)),
      );
      const equation = transport.equals(terms.plus(sources.for(field))).relax();
      sources.constrain(equation);
      equation.fixBoundaryCells().solve();
      sources.correct(field);
      bound(field, min);
    });
  }

  /** Sets nut, then lets its wall functions and the case's sources change it. */
  protected correctNut(nut = this.eddyViscosity()): void {
    this.nut.assign(nut).correctBoundaryConditions();
    this.context.sources.correct(this.nut);
  }
}

/** A Reynolds-averaged model, which `simulationType RAS` selects. */
export abstract class RASModel extends EddyViscosity.subfamily({
  name: "RASModel",
  description: "A Reynolds-averaged model of turbulence.",
  keyword: "RASModel",
  keywordAliases: [{ name: "model" }],
  coefficients: true,
}) {}
