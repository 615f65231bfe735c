import { FixedValue, param, type FvMesh } from "@spume/core";
import type { FoamWriter } from "@spume/dictionary";
import { pool } from "@spume/fields";
import { describeFilm } from "./film-object.js";
import { LiquidFilm } from "./liquid-film.js";

/** By region. Several patches may name one film, and a copy of a field has conditions of its own. */
const filmsOf = (): Map<string, LiquidFilm> => new Map();

/** The way in which OpenFOAM selects a film from v2106. */
export class VelocityFilmShell extends FixedValue.define({
  typeName: "velocityFilmShell",
  description: "A wall that runs a liquid film. The film model's keywords stand in the same entry.",
  fieldType: "vector",
  sharedDictionary: true,
  params: {
    liquidFilmModel: param.word({ example: "kinematicThinFilm" }),
    region: param.word({ example: "film", description: "Names the film and its fields, as in hf_film." }),
    active: param.boolean({ default: true, description: "Whether the film moves." }),
    infoOutput: param.boolean({ default: false, description: "Log the film's totals in each step." }),
    zeroWallVelocity: param.boolean({
      default: true,
      description: "Whether the gas is at rest here, or moves with the film.",
    }),
  },
}) {
  override initialise(): void {
    super.initialise();
    const { mesh, runtime } = this.context;
    if (!this.time.isSaved) this.time.onAdvance(() => this.#advance(mesh, runtime.meshes.includes(mesh)));
  }

  override update(): void {
    const film = this.params.zeroWallVelocity ? undefined : this.context.mesh.cached(filmsOf).get(this.params.region);
    if (this.params.zeroWallVelocity) this.value.fill(0);
    for (let index = 0; film && index < this.patch.size; index++) {
      const face = film.faceOf(this.patch.context.poly.start + index);
      this.value.set(index, face < 0 ? 0 : film.velocity(face));
    }
  }

  /** The film's keywords too must be there at a restart. */
  override writeSettings(out: FoamWriter): void {
    if (!this.dictionary) return super.writeSettings(out);
    for (const entry of this.dictionary) if (entry.keyword !== "value") out.copy(entry);
  }

  #own: LiquidFilm | undefined;

  /** At the start of a step, so that the film moves on a frozen flow too. The first patch to name it does so. */
  #advance(mesh: FvMesh, isCaseMesh: boolean): void {
    const { runtime } = this.context;
    const { region: name, active, infoOutput, liquidFilmModel } = this.params;
    if (!isCaseMesh || this.time.isSaved) return;
    const films = mesh.cached(filmsOf);
    runtime.recover(() =>
      pool.scope(() => {
        if (!films.has(name)) {
          this.#own = LiquidFilm.New(this.dictionary ?? liquidFilmModel, { runtime, mesh, name, suffix: `_${name}` });
          this.#own.start();
          films.set(name, this.#own);
        }
        if (active) this.#own?.advance();
        if (this.#own && infoOutput)
          runtime.log.info(describeFilm(runtime, name, this.#own.totals(), this.#own.wetArea()));
      }),
    );
  }
}
