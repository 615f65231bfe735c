import { param, SpumeError, type ParamValues, type Patch } from "@spume/core";
import type { Place, TokenStream } from "@spume/dictionary";
import type { Field, Shape } from "@spume/fields";
import { magnitudeOf, meanOver, shift } from "../derived/area-sums.js";
import { transforms } from "../derived/params.js";
import { jiggle, planeThrough, project } from "./plane.js";
import { interpolate, nearestStencils, type Stencils } from "./stencils.js";
import { Triangulation } from "./triangulation.js";

export const mappingParams = {
  mapMethod: param.choice(["planarInterpolation", "planar", "nearest"], { default: "planarInterpolation" }),
  fieldTable: param.word({
    optional: true,
    aliases: [{ name: "fieldTableName" }],
    description: "The name of the files of values, if not the usual one.",
  }),
  points: param.word({ default: "points", description: "The name of the file of points." }),
  setAverage: param.boolean({ default: false, description: "Whether to scale to the mean that each file gives." }),
  offset: param.function1({ optional: true, description: "Added to the values." }),
  perturb: param.scalar({ min: 0, default: 1e-5, description: "How far points are moved to break ties, as a share." }),
  sampleFormat: param.unsupported("Put the data in constant/boundaryData."),
  filterRadius: param.unsupported("Smooth the data beforehand."),
  ...transforms,
};

/** The data of one time, on the patch's faces. */
interface Sample {
  readonly values: Float64Array;
  readonly average: readonly number[];
}

/** Whether a mean comes before the list, as it did until version 4. */
function startsWithAverage(tokens: TokenStream, { bare }: Shape): boolean {
  const [first, second] = [tokens.peek(), tokens.peek(1)];
  if (bare) return first?.kind === "number" && (second?.kind !== "punctuation" || !first.integer);
  return first?.value === "(" && second?.kind === "number";
}

/** Values at scattered points and times, in constant/boundaryData/<patch>, interpolated to a patch's faces. */
export class BoundaryData {
  readonly #patch: Patch;
  readonly #params: ParamValues<typeof mappingParams>;
  readonly #name: string;
  readonly #place: Place | undefined;
  readonly #folder: string;
  #source: { count: number; stencils: Stencils; times: readonly string[] } | undefined;
  #samples = new Map<string, Sample>();

  /** No file is read until values are needed, so that tools can carry the field without them. */
  constructor(patch: Patch, params: ParamValues<typeof mappingParams>, usualName: string, place: Place | undefined) {
    this.#patch = patch;
    this.#params = params;
    this.#name = params.fieldTable ?? usualName;
    this.#place = place;
    this.#folder = patch.mesh.path(`constant/boundaryData/${patch.name}`);
  }

  /** Sets the values for a time. After the last time of the data they stay as they are there. */
  fill(field: Field, time: number): void {
    const { times, ...mapping } = (this.#source ??= this.#open());
    const index = times.findLastIndex((name) => Number(name) <= time + 1e-14 * Math.abs(time));
    if (index < 0) {
      const message = `The data in ${this.#folder} begin at time ${times[0]}, but are needed at ${time}.`;
      this.#fail(message, "Add data for the start time, or start later.");
    }
    const around = [times[index], times[index + 1] ?? times[index]];
    const samples = around.map((name) => this.#samples.get(name) ?? this.#read(name, field.shape, mapping));
    this.#samples = new Map(around.map((name, at) => [name, samples[at]]));

    const [start, end] = around.map(Number);
    const share = end > start ? (time - start) / (end - start) : 0;
    const [before, after] = samples;
    const { data } = field;
    for (let at = 0; at < data.length; at++) data[at] = (1 - share) * before.values[at] + share * after.values[at];
    if (this.#params.setAverage) {
      const wanted = before.average.map((value, at) => (1 - share) * value + share * after.average[at]);
      const present = meanOver(this.#patch, field);
      const size = magnitudeOf(present, field);
      if (size > 0) field.scale(magnitudeOf(wanted, field) / size);
      else shift(field, present, wanted);
    }
    const offset = this.#params.offset?.at(time);
    if (offset) shift(field, Array<number>(offset.length).fill(0), offset);
  }

  #open(): { count: number; stencils: Stencils; times: string[] } {
    const file = `${this.#folder}/${this.#params.points}`;
    const points = this.#tokensOf(file).scalars({ width: 3 });
    if (points.length === 0)
      this.#fail(`${file} has no points.`, "Give at least three, or one with mapMethod nearest.");
    const times = (this.#patch.mesh.runtime.files.list(this.#folder) ?? [])
      .filter((name) => /^[-+.\d][-+.\deE]*$/.test(name) && Number.isFinite(Number(name)))
      .sort((a, b) => Number(a) - Number(b));
    if (times.length === 0) {
      this.#fail(
        `${this.#folder} has no time directory.`,
        `Put a value for each point in ${this.#folder}/0/${this.#name}.`,
      );
    }
    return { count: points.length / 3, stencils: this.#stencils(points, file), times };
  }

  #stencils(points: Float64Array, file: string): Stencils {
    const centres = this.#patch.centres.data;
    if (this.#params.mapMethod === "nearest") return nearestStencils(points, centres);
    const fix = 'Add a second row of points beside the first, or set "mapMethod nearest;".';
    const plane = planeThrough(points) ?? this.#fail(`The points in ${file} lie on one line, and span no plane.`, fix);
    const corners = project(points, plane);
    jiggle(corners, this.#params.perturb);
    return new Triangulation(corners).stencils(project(centres, plane));
  }

  #read(time: string, shape: Shape, { count, stencils }: { count: number; stencils: Stencils }): Sample {
    const file = `${this.#folder}/${time}/${this.#name}`;
    const tokens = this.#tokensOf(file);
    const readOne = (): number[] => (shape.bare ? [tokens.scalar()] : tokens.tuple(shape.width));
    const leading = startsWithAverage(tokens, shape) ? readOne() : undefined;
    const { place } = tokens;
    const values = tokens.scalars({ width: shape.bare ? undefined : shape.width });
    if (values.length !== count * shape.width) {
      const message = `There are ${values.length / shape.width} values here, but ${count} points.`;
      tokens.fail("size-mismatch", message, { fix: "Give one value for each point, in the same order.", place });
    }
    const { setAverage } = this.#params;
    if (setAverage && !leading && tokens.atEnd) {
      this.#fail(`"setAverage" is on, but ${file} gives no mean.`, "Write the mean after the list, or turn it off.");
    }
    return { values: interpolate(stencils, values, shape.width), average: leading ?? (setAverage ? readOne() : []) };
  }

  #tokensOf(file: string): TokenStream {
    return this.#patch.mesh.runtime.files.read(file, `The patch "${this.#patch.name}" takes values from it.`).tokens();
  }

  #fail(message: string, fix: string): never {
    throw new SpumeError({ code: "bad-boundary-data", message, fix, place: this.#place });
  }
}
