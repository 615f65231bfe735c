import { nearest, parseDictionary, read, SpumeError, type Dictionary } from "@spume/dictionary";
import { pool, Shape } from "@spume/fields";
import { blend } from "../equations/edge-loops.js";
import { areaIntegral, flux } from "../equations/fac.js";
import { AreaField } from "../field/area-field.js";
import { startFile } from "../field/area-mesh-field.js";
import { EdgeField } from "../field/edge-field.js";
import { AreaMesh } from "../mesh/area-mesh.js";
import { across, vectorAt } from "../mesh/vectors.js";
import { FilmMomentum } from "./film-momentum.js";
import { filmParams } from "./film-params.js";
import { FilmTransport } from "./film-transport.js";
import { FilmFriction } from "./friction.js";
import { FilmShear } from "./gas-shear.js";
import { LiquidFilm, type FilmTotals } from "./liquid-film.js";

/** Reached only by a film that crosses tens of thousands of faces in one time step. */
const maxSubSteps = 100_000;

const talliesOf = (): Map<string, { escaped: number; received: number }> => new Map();

/** Steps are explicit and upwind, and as short as stability needs, so it needs no schemes and no linear solver. */
export class KinematicThinFilm extends LiquidFilm.define({
  typeName: "kinematicThinFilm",
  description: "A film at one temperature, which gravity, impacts and the gas's shear move.",
  sharedDictionary: true,
  params: filmParams,
}) {
  readonly liquid = this.params.thermo.at(this.params.pRef, this.params.T0);

  readonly #runtime = this.context.runtime;
  readonly #mesh = AreaMesh.of(this.context.mesh);
  readonly #faces = new Map(Array.from(this.#mesh.faceLabels, (label, face) => [label, face]));
  readonly #friction = FilmFriction.New(this.#choice("friction", "quadraticProfile"), this.context);
  readonly #shear = FilmShear.New(
    this.#choice("shearStress", this.params.laminarCoeffs?.has("Cf") ? "simple" : "wallFunction"),
    {
      ...this.context,
      areaMesh: this.#mesh,
      U: this.params.U,
      rho: this.liquid.rho,
    },
  );
  readonly #gravity = this.#readGravity();
  readonly #h = this.#field("hf", Shape.scalar, "m");
  readonly #U = this.#field("Uf", Shape.vector, "m/s");
  /** What has struck each unit of area since the last step. */
  readonly #impulse = this.#field("impulsef", Shape.scalar, "Pa s");
  readonly #fluxes = Object.entries({ phif: "m^2/s", phi2s: "m^3/s" }).map(
    ([name, units]) =>
      this.context.mesh.objects.findLoaded(name + this.context.suffix, EdgeField) ??
      EdgeField.blank(this.#mesh, name + this.context.suffix, Shape.scalar, units)
        .fill(0)
        .register(),
  );
  readonly #momentum = new FilmMomentum(this.#h, this.#U);
  readonly #transport = new FilmTransport(this.#h, this.#U);
  /** This rank's shares of the totals. The master's start from those of earlier runs. */
  readonly #tally = this.#readTally();

  override start(): void {
    if (this.#h.internal.data.some((thickness) => thickness < 0)) {
      const [message, fix] = [`${this.#h.name} has negative values.`, "A thickness must be 0 or more."];
      throw new SpumeError({ code: "out-of-range", message, fix, file: startFile(this.#mesh, this.#h.name) });
    }
    super.start();
  }

  faceOf(polyFace: number): number {
    return this.#faces.get(polyFace) ?? -1;
  }

  thickness(face: number): number {
    return this.#h.data[face];
  }

  velocity(face: number): number[] {
    return this.#U.at(face);
  }

  massOn(face: number): number {
    return this.liquid.rho * this.#mesh.geometry.areas[face] * this.#h.data[face];
  }

  receive(face: number, mass: number, momentum: ArrayLike<number>, impulse: number): void {
    const { areas, normals } = this.#mesh.geometry;
    const [before, U] = [this.massOn(face), this.#U.data];
    const after = Math.max(before + mass, 0);
    this.#tally.received += mass < -before ? -before : mass;
    this.#h.data[face] = after / (this.liquid.rho * areas[face]);
    this.#impulse.data[face] += Math.max(impulse, 0) / areas[face];
    // What is taken away leaves at the film's own velocity.
    if (mass <= 0) return;
    across(vectorAt(momentum, 0), vectorAt(normals, face)).forEach((part, axis) => {
      U[3 * face + axis] = (before * U[3 * face + axis] + part) / after;
    });
  }

  totals(): FilmTotals {
    const { communicator } = this.#runtime;
    const [escaped, received] = [communicator.sum(this.#tally.escaped), communicator.sum(this.#tally.received)];
    return { mass: this.liquid.rho * areaIntegral(this.#h).data[0], escaped, received };
  }

  wetArea(): number {
    const [h, { deltaWet }] = [this.#h.data, this.params];
    return this.#runtime.communicator.sum(
      this.#mesh.geometry.areas.reduce((sum, area, face) => sum + (h[face] > deltaWet ? area : 0), 0),
    );
  }

  advance(): void {
    const { time, communicator, recovery } = this.#runtime;
    const [{ rho, mu }, { h0 }] = [this.liquid, this.params];
    const drive = new Float64Array(3 * this.#mesh.nFaces);
    const slip = pool.scope(() => this.#shear.stress(drive));
    const impacts = this.#impulse.internal.data.map((impulse) => impulse / (rho * time.deltaT));
    const forces = { g: this.#gravity, nu: mu / rho, rho, h0, friction: this.#friction, drive, slip, impacts };
    this.#impulse.fill(0);
    this.#findFluxes();
    for (let left = time.deltaT, taken = 0; left > 0; taken++) {
      this.#h.correctBoundaryConditions();
      this.#U.correctBoundaryConditions();
      const needed = Math.max(Math.ceil(communicator.max(this.#momentum.prepare(forces, left)) * left), 1);
      const steps = recovery ? 1 : needed;
      if (!(taken < maxSubSteps && Number.isFinite(steps))) {
        const message = `The film "${this.context.name}" needs over ${maxSubSteps} steps of its own at time ${time.name}.`;
        this.fail(message, "Reduce deltaT, and check the film's thickness and velocity at the start.");
      }
      this.#momentum.accelerate(left / steps, h0);
      this.#U.correctBoundaryConditions();
      this.#tally.escaped += rho * this.#transport.move(left / steps, this.#momentum);
      left -= left / steps;
    }
    this.#h.correctBoundaryConditions();
    this.#U.correctBoundaryConditions();
  }

  /** With every digit, or a restart would not conserve mass. */
  write(): void {
    const { files, time, communicator } = this.#runtime;
    const isStruck = communicator.any(this.#impulse.internal.data.some((impulse) => impulse !== 0));
    for (const field of [this.#h, this.#U, ...(isStruck ? [this.#impulse] : [])])
      field.correctBoundaryConditions().write({ exact: true });
    const { escaped, received } = this.totals();
    const options = { className: "dictionary", format: "ascii", precision: undefined, compress: false } as const;
    files.write(
      this.#tallyFile(time.name),
      options,
      (out) => void out.entry("escaped", escaped).entry("received", received),
    );
  }

  /** For conditions such as inletOutlet. */
  #findFluxes(): void {
    const [ofVelocity, ofVolume] = this.#fluxes;
    pool.scope(() => {
      for (const field of [this.#h, this.#U]) this.#mesh.exchange(field.data, field.shape.width);
      ofVelocity.assign(flux(this.#U));
      ofVolume.assign(blend(this.#h, this.#mesh.geometry.weights).times(ofVelocity));
    });
  }

  #choice(keyword: string, fallback: string): Dictionary {
    const coefficients = this.params.laminarCoeffs;
    if (coefficients?.has(keyword)) return coefficients;
    const misspelt = nearest(keyword, coefficients?.keys() ?? []).at(0);
    if (misspelt !== undefined) {
      const [message, fix] = [`laminarCoeffs has no keyword "${misspelt}".`, `Did you mean "${keyword}"?`];
      throw new SpumeError({ code: "unknown-keyword", message, fix, place: coefficients?.entry(misspelt).place });
    }
    const implied = parseDictionary(`${keyword} ${fallback};`);
    return coefficients?.withEntries([...coefficients, ...implied]) ?? implied;
  }

  /** After an edit to its settings, a film goes on from the fields of the one before. */
  #field<S extends string>(stem: string, shape: Shape<S>, units: string): AreaField<S> {
    const name = stem + this.context.suffix;
    return (
      this.context.mesh.objects.findLoaded(name, AreaField<S>) ??
      AreaField.readOrZero(this.#mesh, name, { shape, units, write: false })
    );
  }

  #readGravity(): readonly number[] {
    const { files } = this.#runtime;
    const file = [this.context.mesh.path("constant/g"), "constant/g"].find((each) => files.exists(each));
    if (file) return this.#runtime.dictionary(file).get("value", read.tuple(3));
    const fix = 'Write it, with "dimensions [0 1 -2 0 0 0 0]; value (0 -9.81 0);".';
    throw new SpumeError({
      code: "missing-file",
      message: "This file is missing, and a film needs gravity.",
      fix,
      file: "constant/g",
    });
  }

  #tallyFile(time: string): string {
    return this.context.mesh.path(`${time}/uniform/liquidFilm${this.context.suffix}`);
  }

  #readTally(): { escaped: number; received: number } {
    const { files, time, communicator } = this.#runtime;
    const saved = files.find(this.#tallyFile(time.startDirectory))?.dictionary();
    const total = (keyword: string): number => (saved && communicator.isMaster ? saved.get(keyword, read.scalar) : 0);
    const { mesh, suffix } = this.context;
    const tally = mesh.cached(talliesOf).get(suffix) ?? { escaped: total("escaped"), received: total("received") };
    mesh.cached(talliesOf).set(suffix, tally);
    return tally;
  }
}
