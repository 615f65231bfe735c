import { defineFamily, type FvMesh, type MeshContext } from "@spume/core";
import type { LiquidState } from "./liquid.js";

/** What a film receives. */
export interface FilmContext extends MeshContext {
  /** The name under which it keeps its totals for a restart. */
  readonly name: string;
}

/** Masses in kg, over all ranks, and since the case began: they carry on through a restart. */
export interface FilmTotals {
  /** What lies on the walls now. */
  readonly mass: number;
  /** What has left over the film's edges, less what has come in over them. */
  readonly escaped: number;
  /** The sum of what was given to `receive`. */
  readonly received: number;
}

const filmsOf = (): Set<LiquidFilm> => new Set();

/** A liquid film on some of a volume mesh's boundary faces. A `face` is one of the film's own, as `faceOf` gives it. */
export abstract class LiquidFilm extends defineFamily({
  name: "liquidFilmModel",
  description: "A thin layer of liquid on walls.",
  keyword: "liquidFilmModel",
})<FilmContext> {
  /** The films that are running on a mesh. They start with the function objects, so ask in each step. */
  static on(mesh: FvMesh): LiquidFilm[] {
    return [...mesh.cached(filmsOf)];
  }

  /** The running film that covers a boundary face, which is numbered as in `mesh.poly`. */
  static covering(mesh: FvMesh, polyFace: number): LiquidFilm | undefined {
    for (const film of mesh.cached(filmsOf)) if (film.faceOf(polyFace) >= 0) return film;
    return undefined;
  }

  abstract readonly liquid: LiquidState;

  /** The film's face on a face of `mesh.poly`, or -1. */
  abstract faceOf(polyFace: number): number;

  /** In m. */
  abstract thickness(face: number): number;

  /** In kg. It is the most that `receive` can take away. */
  abstract massOn(face: number): number;

  /**
   * Adds `mass` at once; a negative one takes liquid away, and must not exceed `massOn(face)`. `momentum` is along the
   * wall, in kg m/s. `impulse` is the momentum into the wall, which the next step feels as a pressure.
   */
  abstract receive(face: number, mass: number, momentum: ArrayLike<number>, impulse: number): void;

  /** Every rank must call it. */
  abstract totals(): FilmTotals;

  /** Moves the film on by the time step just taken. Every rank must call it. */
  abstract advance(): void;

  /** Lets `on` and `covering` find it. */
  start(): void {
    this.context.mesh.cached(filmsOf).add(this);
  }

  /** Undoes `start`. */
  end(): void {
    this.context.mesh.cached(filmsOf).delete(this);
  }
}
