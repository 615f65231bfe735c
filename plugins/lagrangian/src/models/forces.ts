import { defineFamily, param } from "@spume/core";
import type { CloudContext, Parcel } from "../parcel.js";

/** The fluid around a parcel. */
export interface Carrier {
  readonly U: ArrayLike<number>;
  readonly rho: number;
  /** The dynamic viscosity. */
  readonly mu: number;
  /** The particle's Reynolds number, from its diameter and its speed through the fluid. */
  readonly Re: number;
}

/** The force on one particle: `explicit + drag × (the fluid's velocity − its own)`. */
export interface ForceSum {
  /** In N. */
  readonly explicit: Float64Array;
  /** In kg/s. It is integrated implicitly, so no time step is too long for it. */
  drag: number;
}

/** A force on particles, as a keyword of `particleForces` selects it. */
export abstract class ParticleForce extends defineFamily({
  name: "particleForce",
  description: "A force on the particles of a cloud.",
  tables: ["word", "dictionary"],
})<CloudContext> {
  /** Adds the force on one of a parcel's particles. */
  abstract add(sum: ForceSum, parcel: Parcel, carrier: Carrier): void;
}

export class SphereDrag extends ParticleForce.define({
  typeName: "sphereDrag",
  description: "The drag on a solid sphere: Cd = 24 (1 + Re^(2/3) / 6) / Re, and 0.424 above Re = 1000.",
}) {
  add(sum: ForceSum, { d }: Parcel, { Re, mu }: Carrier): void {
    const CdRe = Re > 1000 ? 0.424 * Re : 24 + 4 * Math.cbrt(Re * Re);
    sum.drag += (Math.PI / 8) * mu * d * CdRe;
  }
}

export class NonSphereDrag extends ParticleForce.define({
  typeName: "nonSphereDrag",
  description: "The drag on a particle of any shape, after Haider and Levenspiel (1989).",
  params: {
    phi: param.scalar({
      above: 0,
      max: 1,
      example: "0.8",
      description: "The area of a sphere of the particle's volume, over its own.",
    }),
  },
}) {
  readonly #a = Math.exp(this.#polynomial(2.3288, -6.4581, 2.4486));
  readonly #b = this.#polynomial(0.0964, 0.5565);
  readonly #c = Math.exp(this.#polynomial(4.905, -13.8944, 18.4222, -10.2599));
  readonly #d = Math.exp(this.#polynomial(1.4681, 12.2584, -20.7322, 15.8855));

  add(sum: ForceSum, { d }: Parcel, { Re, mu }: Carrier): void {
    const CdRe = 24 * (1 + this.#a * Re ** this.#b) + (this.#c * Re * Re) / (Re + this.#d);
    sum.drag += (Math.PI / 8) * mu * d * CdRe;
  }

  #polynomial(...factors: number[]): number {
    return factors.reduceRight((sum, factor) => sum * this.params.phi + factor);
  }
}

export class Gravity extends ParticleForce.define({
  typeName: "gravity",
  description: "Weight, less buoyancy.",
}) {
  add({ explicit }: ForceSum, parcel: Parcel, carrier: Carrier): void {
    const mass = parcel.mass * (1 - carrier.rho / parcel.rho);
    for (let i = 0; i < 3; i++) explicit[i] += mass * this.context.gravity[i];
  }
}
