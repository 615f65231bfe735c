import { FunctionObject, param, type Runtime } from "@spume/core";
import { parseDictionary, type FoamWriter } from "@spume/dictionary";
import { LiquidFilm, type FilmTotals } from "./liquid-film.js";

/** A line for the log. */
export function describeFilm(
  { log }: Runtime,
  name: string,
  { mass, escaped, received }: FilmTotals,
  wetArea: number,
): string {
  const masses = `mass = ${log.number(mass)}, received = ${log.number(received)}, escaped = ${log.number(escaped)} kg`;
  return `Film ${name}: ${masses}, wet area = ${log.number(wetArea)} m^2`;
}

/** Runs a film beside any solver. */
export class FilmObject extends FunctionObject.define({
  typeName: "liquidFilm",
  description: "Runs a liquid film on the area mesh. The film model's keywords stand in the same entry.",
  sharedDictionary: true,
  params: { liquidFilmModel: param.word({ default: "kinematicThinFilm" }) },
}) {
  readonly #table = this.createTable(["mass", "received", "escaped", "wetArea"]);
  #film: LiquidFilm | undefined;

  /** Saved times have the film's fields already. */
  override start(): void {
    const { time, params, dictionary } = this;
    if (time.isSaved) return;
    const steps = params.executeControl === "timeStep" ? (params.executeInterval ?? 1) : undefined;
    if (steps !== 1)
      this.fail("A film must be moved in every time step.", "Remove executeControl and executeInterval.");
    const implied = dictionary?.has("liquidFilmModel")
      ? []
      : parseDictionary(`liquidFilmModel ${params.liquidFilmModel};`);
    const entries = dictionary?.withEntries([...dictionary, ...implied]) ?? params.liquidFilmModel;
    this.#film = LiquidFilm.New(entries, { ...this.context, suffix: "" });
    this.#film.start();
  }

  override execute(): void {
    this.#film?.advance();
  }

  override write(): void {
    if (!this.#film) return;
    const [totals, wetArea] = [this.#film.totals(), this.#film.wetArea()];
    const results = { mass: totals.mass, received: totals.received, escaped: totals.escaped, wetArea };
    for (const [name, value] of Object.entries(results)) this.publish(name, value);
    this.#table.row(...Object.values(results));
    this.info(describeFilm(this.runtime, this.name, totals, wetArea));
  }

  /** Having state makes a write time wait for this step's `execute`. The film writes its own files after that. */
  override writeState(out: FoamWriter): void {
    if (this.#film) out.entry("mass", this.#film.totals().mass);
  }

  override end(): void {
    this.#film?.end();
  }
}
