import { param, type ModelInput, type Param } from "@spume/core";
import { Liquid, LiquidFilm, type FilmTotals, type LiquidState } from "@spume/finite-area";
import type { CloudContext, Parcel } from "../parcel.js";
import { addScaled, dot, length, minus, scaled, vectorAt } from "../vectors.js";
import type { Hit } from "./patch-interaction.js";
import { fragmentsOf } from "./splash.js";
import { SurfaceFilm, type Fragment } from "./surface-film.js";

/** What one face of a film has been given in this step. */
interface Deposit {
  readonly film: LiquidFilm;
  readonly face: number;
  readonly momentum: Float64Array;
  mass: number;
  /** The liquid that splashes have torn out of it. */
  taken: number;
  impulse: number;
}

/** A parcel's velocity relative to the wall: the speed into it, and the part along it. */
interface Impact {
  readonly approach: number;
  readonly along: Float64Array;
  readonly deposit: Deposit;
}

const forSplash = (description: string, units?: string): Param<number | undefined> =>
  param.scalar({ units, min: 0, optional: true, description: `${description} splashBai needs it.` });

const splashKeywords = ["deltaWet", "Adry", "Awet", "Cf", "pRef", "TRef", "thermo"] as const;

export class KinematicSurfaceFilm extends SurfaceFilm.define({
  typeName: "kinematicSurfaceFilm",
  description: "Droplets join a liquid film, bounce off it, or splash.",
  params: {
    interactionType: param.choice(["absorb", "bounce", "splashBai"]),
    parcelTypes: param.list(param.integer(), {
      optional: true,
      description: "The typeIds that it acts on, if not all.",
    }),
    deltaWet: forSplash("The thickness of film from which a wall counts as wet.", "m"),
    Adry: forSplash("The factor in a dry wall's critical Weber number, typically 2630."),
    Awet: forSplash("That of a wet wall, typically 1320."),
    Cf: forSplash("The share of the speed along the wall that fragments keep."),
    pRef: forSplash("The pressure at which the liquid's properties are taken.", "Pa"),
    TRef: param.scalar({
      units: "K",
      above: 0,
      optional: true,
      aliases: [{ name: "Tref" }],
      description: "The temperature for them. splashBai needs it.",
    }),
    thermo: Liquid.param({ optional: true, description: "The liquid, as in { H2O; }. splashBai needs it." }),
    parcelsPerSplash: param.integer({ min: 1, max: 1000, default: 2 }),
    splashParcelType: param.integer({ default: -1, description: "The fragments' typeId, unless it is negative." }),
    dMinSplash: param.scalar({ units: "m", default: -1, description: "Their least diameter, if it is positive." }),
    dMaxSplash: param.scalar({ units: "m", default: -1, description: "Their greatest, if it is positive." }),
  },
}) {
  /** They wait for the end of the step, so that no parcel's fate depends on those that moved before it. */
  readonly #deposits = new Map<number, Deposit>();
  /** Only splashing needs one. */
  readonly #liquid: LiquidState | undefined;
  #hasLookedForFilms = false;

  constructor(input: ModelInput, context: CloudContext) {
    super(input, context);
    const { interactionType, thermo, pRef = 0, TRef = 0, dMinSplash, dMaxSplash } = this.params;
    if (interactionType !== "splashBai") return;
    const lacking = splashKeywords.filter((keyword) => this.params[keyword] === undefined);
    if (lacking.length > 0) {
      const fix = 'Add them to kinematicSurfaceFilmCoeffs: "spume explain kinematicSurfaceFilm" describes them.';
      this.fail(`splashBai needs the keywords: ${lacking.join(", ")}.`, fix);
    }
    if (dMaxSplash > 0 && dMinSplash > dMaxSplash) this.fail("dMinSplash is above dMaxSplash.", "Swap them.");
    this.#liquid = thermo?.at(pRef, TRef);
  }

  interact(parcel: Parcel, hit: Hit): "rebound" | readonly Fragment[] | undefined {
    const { interactionType, parcelTypes } = this.params;
    const deposit = parcelTypes?.includes(parcel.typeId) === false ? undefined : this.#depositAt(hit);
    if (!deposit) return undefined;
    const along = Float64Array.from(minus(parcel.U, hit.wallVelocity));
    const approach = dot(along, hit.normal);
    addScaled(along, hit.normal, -approach);
    const impact = { approach, along, deposit };
    if (interactionType === "bounce") {
      addScaled(parcel.U, hit.normal, -2 * Math.max(approach, 0));
      return "rebound";
    }
    const outcome = this.#liquid ? this.#strike(parcel, hit, impact, this.#liquid) : [];
    if (outcome === "rebound") return outcome;
    const thrown = outcome.reduce((sum, { d, nParticle }) => sum + nParticle * (d / parcel.d) ** 3, 0);
    const mass = (parcel.nParticle - thrown) * parcel.mass;
    deposit.mass += mass;
    deposit.taken += Math.max(0, -mass);
    deposit.impulse += mass * Math.abs(approach);
    addScaled(deposit.momentum, along, mass);
    return outcome;
  }

  override endStep(): void {
    for (const { film, face, mass, momentum, impulse } of this.#deposits.values()) {
      film.receive(face, Math.max(mass, -film.massOn(face)), momentum, impulse);
    }
    this.#deposits.clear();
    if (!this.#hasLookedForFilms) this.#lookForFilms();
  }

  override totals(): FilmTotals {
    const all = LiquidFilm.on(this.context.mesh).map((film) => film.totals());
    const sum = (key: keyof FilmTotals): number => all.reduce((total, each) => total + each[key], 0);
    return { mass: sum("mass"), escaped: sum("escaped"), received: sum("received") };
  }

  #depositAt({ patch, face: local }: Hit): Deposit | undefined {
    const polyFace = patch.context.poly.start + local;
    const known = this.#deposits.get(polyFace);
    const film = known ? undefined : LiquidFilm.covering(this.context.mesh, polyFace);
    if (!film) return known;
    const made = { film, face: film.faceOf(polyFace), momentum: new Float64Array(3), mass: 0, taken: 0, impulse: 0 };
    this.#deposits.set(polyFace, made);
    return made;
  }

  /** The regimes of Bai and Gosman. */
  #strike(parcel: Parcel, hit: Hit, impact: Impact, { mu, sigma }: LiquidState): "rebound" | Fragment[] {
    const { deltaWet = 0, Adry = 0, Awet = 0, Cf = 0 } = this.params;
    const { approach, along, deposit } = impact;
    const { rho, d, U, random } = parcel;
    const { normal } = hit;
    const isWet = deposit.film.thickness(deposit.face) >= deltaWet;
    const We = (rho * approach * approach * d) / sigma;
    const criticalWe = (isWet ? Awet : Adry) * ((rho * sigma * d) / (mu * mu)) ** -0.183;
    if (isWet && We < 2) return [];
    if (isWet && We < 20) {
      const angle = Math.asin(Math.min(1, Math.abs(dot(U, normal)) / length(U)));
      const restitution = 0.993 - 1.76 * angle + 1.56 * angle ** 2 - 0.49 * angle ** 3;
      U.set(scaled(along, 5 / 7));
      addScaled(U, normal, -restitution * Math.abs(approach));
      return "rebound";
    }
    if (We < criticalWe) return [];

    const { cellCentres } = this.context.mesh.poly;
    const available = Math.max(0, deposit.film.massOn(deposit.face) - deposit.taken);
    const massRatio = Math.min(
      random.uniform(0.2, isWet ? 1.1 : 0.8),
      1 + available / (parcel.nParticle * parcel.mass),
    );
    const inwards = minus(vectorAt(cellCentres, parcel.cell), vectorAt(hit.patch.centres.data, hit.face));
    const speeds = { normalSpeed: approach, glancingSpeed: Cf * length(along) };
    return fragmentsOf(parcel, { We, criticalWe, sigma, massRatio, normal, inwards, ...speeds }, this.params);
  }

  #lookForFilms(): void {
    const { mesh, runtime } = this.context;
    const [films, own] = [LiquidFilm.on(mesh), this.#liquid];
    const warn = (code: string, message: string, fix: string): void =>
      runtime.log.warn({ code, message, fix, place: this.place });
    this.#hasLookedForFilms = true;
    if (films.length === 0 && !runtime.recovery) {
      warn(
        "no-film",
        "No liquid film is running, so parcels meet bare walls.",
        'Add "film { type liquidFilm; }" to the functions in controlDict, and its patches to system/faMeshDefinition.',
      );
    }
    const differs = (a: number, b: number): boolean => Math.abs(a - b) > 0.05 * b;
    if (own && films.some(({ liquid }) => differs(liquid.mu, own.mu) || differs(liquid.sigma, own.sigma))) {
      warn(
        "different-liquids",
        "The liquid that splashes here differs from the film's own in viscosity or surface tension.",
        "Give both the same liquid, and TRef the film's T0.",
      );
    }
  }
}
