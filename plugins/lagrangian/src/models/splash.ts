// Bai and Gosman's splash (SAE 960626; Atomization and Sprays 12, 2002).
import { truncatedExponential } from "../injection/distributions.js";
import type { Parcel } from "../parcel.js";
import { addScaled, scaled, tiltFrom, type Vector } from "../vectors.js";
import type { Fragment } from "./surface-film.js";

/** An impact above the critical Weber number. */
export interface Splash {
  readonly We: number;
  readonly criticalWe: number;
  readonly sigma: number;
  /** The mass that flies off, over the parcel's. */
  readonly massRatio: number;
  readonly normalSpeed: number;
  /** The speed that the fragments owe to the parcel's motion along the wall. */
  readonly glancingSpeed: number;
  readonly normal: Vector;
  /** From the face's centre to its cell's. */
  readonly inwards: Vector;
}

interface SplashParams {
  readonly parcelsPerSplash: number;
  readonly splashParcelType: number;
  readonly dMinSplash: number;
  readonly dMaxSplash: number;
}

/** The parcels that fly off, or none if the impact lacks the energy to make them. */
export function fragmentsOf(parcel: Parcel, splash: Splash, params: SplashParams): Fragment[] {
  const { d, nParticle, random } = parcel;
  const { We, criticalWe, sigma, massRatio } = splash;
  const count = params.parcelsPerSplash;
  const mass = nParticle * parcel.mass;
  const dropletsEach = Math.max(5 * (We / criticalWe - 1), 1e-12);
  const mean = d * Math.cbrt(massRatio / (6 * dropletsEach));
  const greatest = params.dMaxSplash > 0 ? params.dMaxSplash : 0.9 * Math.cbrt(massRatio) * d;
  const least = params.dMinSplash > 0 ? params.dMinSplash : 0.1 * greatest;
  const draw = (): number => truncatedExponential(random.uniform(), mean, least, Math.max(least, greatest));
  const sizes = Array.from({ length: count }, draw);
  const numbers = sizes.map((size) => (massRatio * nParticle * (d / size) ** 3) / count);

  const kinetic = 0.5 * mass * splash.normalSpeed ** 2;
  const surfaceIn = Math.PI * sigma * nParticle * d * d;
  const surfaceOut = sizes.reduce((sum, size, i) => sum + Math.PI * sigma * numbers[i] * size * size, 0);
  const energy = kinetic + surfaceIn - surfaceOut - Math.max(0.8 * kinetic, (criticalWe * surfaceIn) / 12);
  if (energy <= 0) return [];

  // The smaller a fragment, the faster it flies.
  const logs = sizes.map((size) => Math.abs(Math.log(size / d)) || Number.EPSILON);
  const scale = Math.sqrt((2 * count * energy) / (massRatio * mass * logs.reduce((sum, log) => sum + log * log, 0)));
  const typeId = params.splashParcelType >= 0 ? params.splashParcelType : parcel.typeId;
  return sizes.map((size, i) => {
    const [direction, position] = [new Float64Array(3), Float64Array.from(parcel.position)];
    const tilt = (random.uniform(5, 50) * Math.PI) / 180;
    tiltFrom(scaled(splash.normal, -1), tilt, random.uniform(0, 2 * Math.PI), direction);
    addScaled(position, splash.inwards, random.uniform(0, 0.5));
    const U = scaled(direction, splash.glancingSpeed + logs[i] * scale);
    return { position, U, d: size, nParticle: numbers[i], typeId };
  });
}
