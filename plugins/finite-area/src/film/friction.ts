import { defineFamily, param, type ModelContext } from "@spume/core";

/** A film as its friction sees it, in SI units. */
export interface FilmFlow {
  /** On each face. The thickness is never zero. */
  readonly thickness: Float64Array;
  /** On each face, the magnitude of the mean velocity. */
  readonly speed: Float64Array;
  /** The liquid's kinematic viscosity. */
  readonly nu: number;
  readonly rho: number;
  /** The magnitude of gravity. */
  readonly g: number;
}

/** How a wall holds back the film on it. */
export abstract class FilmFriction extends defineFamily({
  name: "filmFriction",
  description: "How a wall holds back the film on it.",
  keyword: "friction",
  tables: ["dictionary", "word"],
  // The gas's shear is set in the same dictionary.
  sharedDictionary: true,
})<ModelContext> {
  /** For each face, the stress on the wall over the film's density and mean velocity, in m/s. */
  abstract coefficients(flow: FilmFlow, out: Float64Array): void;
}

class Quadratic extends FilmFriction.define({
  typeName: "quadraticProfile",
  description: "Laminar, with Nusselt's profile: 3 ν / h.",
}) {
  coefficients({ thickness, nu }: FilmFlow, out: Float64Array): void {
    for (let face = 0; face < out.length; face++) out[face] = (3 * nu) / thickness[face];
  }
}

class Linear extends FilmFriction.define({
  typeName: "linearProfile",
  description: "Laminar, with Couette's profile: 2 ν / h.",
}) {
  coefficients({ thickness, nu }: FilmFlow, out: Float64Array): void {
    for (let face = 0; face < out.length; face++) out[face] = (2 * nu) / thickness[face];
  }
}

class DarcyWeisbach extends FilmFriction.define({
  typeName: "DarcyWeisbach",
  description: "In proportion to the speed: C |g| |U| / ρ.",
  params: { DarcyWeisbach: param.scalar({ min: 0, example: "1", description: "The coefficient C." }) },
}) {
  coefficients({ speed, rho, g }: FilmFlow, out: Float64Array): void {
    for (let face = 0; face < out.length; face++) out[face] = (this.params.DarcyWeisbach * g * speed[face]) / rho;
  }
}

class Manning extends FilmFriction.define({
  typeName: "ManningStrickler",
  description: "A rough wall: n² |g| |U| / ∛h.",
  params: { n: param.scalar({ min: 0, example: "0.01", description: "Manning's number." }) },
}) {
  coefficients({ thickness, speed, g }: FilmFlow, out: Float64Array): void {
    const factor = this.params.n ** 2 * g;
    for (let face = 0; face < out.length; face++) out[face] = (factor * speed[face]) / Math.cbrt(thickness[face]);
  }
}

export const frictionModels = [Quadratic, Linear, DarcyWeisbach, Manning];
