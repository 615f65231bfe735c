import { defineFamily, type FvMesh, type MeshContext } from "@spume/core";
import { pool } from "@spume/fields";
import type { LiquidState } from "./liquid.js";

/** What a film receives. */
export interface FilmContext extends MeshContext {
  /** For messages. */
  readonly name: string;
  /** What follows the names of its fields, as in `hf_film`. */
  readonly suffix: string;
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

  /** The mean over its thickness. */
  abstract velocity(face: number): number[];

  /** In kg. It is the most that `receive` can take away. */
  abstract massOn(face: number): number;

  /**
   * Adds `mass` at once; a negative one takes liquid away, and must not exceed `massOn(face)`. `momentum` is along the
   * wall, in kg m/s. `impulse` is the momentum into the wall, which the next step feels as a pressure.
   */
  abstract receive(face: number, mass: number, momentum: ArrayLike<number>, impulse: number): void;

  /** Every rank must call it. */
  abstract totals(): FilmTotals;

  /** The area that counts as wet, in m². Every rank must call it. */
  abstract wetArea(): number;

  /** Writes its fields, and all that a restart needs. Every rank must call it. */
  abstract write(): void;

  /** Moves the film on by the time step just taken. Every rank must call it. */
  abstract advance(): void;

  /** Lets `on` and `covering` find it, and has write times write it once all clouds have given to it. */
  start(): void {
    const { mesh, runtime } = this.context;
    const rival = LiquidFilm.on(mesh).find(({ context }) => context.suffix === this.context.suffix);
    if (rival) this.fail(`The film "${rival.context.name}" runs on this mesh already.`, "Remove one of the two.");
    const films = mesh.cached(filmsOf).add(this);
    runtime.time.onWrite(() => {
      if (films.has(this)) pool.scope(() => this.write());
    });
  }

  /** Undoes `start`. */
  end(): void {
    this.context.mesh.cached(filmsOf).delete(this);
  }
}
