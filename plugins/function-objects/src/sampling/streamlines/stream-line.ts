import {
  FunctionObject,
  param,
  VolField,
  type FunctionObjectContext,
  type MeshContext,
  type ModelInput,
  type Param,
} from "@spume/core";
import { Shape } from "@spume/fields";
import { Interpolation } from "@spume/finite-volume";
import { joined } from "../joined.js";
import { boundsParam, formatOptions, formatParam } from "../params.js";
import { regionBelow } from "../sampling-object.js";
import { SampledSet } from "../sets/sampled-set.js";
import { withArguments } from "../template-arguments.js";
import { SetWriter } from "../writers/set-writer.js";
import { Tracker, type Particle } from "./tracker.js";
import { bundle, clipTrack, joinLegs } from "./tracks.js";

const senses = { forward: [1], backward: [-1], bidirectional: [-1, 1], both: [-1, 1] };

const seedSampleSet: Param<SampledSet> = {
  ...param.model(SampledSet, {
    description: "Where they start.",
    example: "{ type uniform; axis x; start (0.1 0.3 0.4); end (0.1 0.6 0.55); nPoints 3; }",
  }),
  read: (tokens, context, parent) => SampledSet.New(withArguments(tokens.dictionary(), parent), context as MeshContext),
};

export class StreamLine extends FunctionObject.define({
  typeName: "streamLine",
  description: "Lines that follow the velocity from a set of points, with the values of fields along them.",
  aliases: [{ name: "streamlines" }],
  params: {
    U: param.word({ default: "U", description: "The velocity." }),
    fields: param.names({ description: "The volume fields to sample." }),
    seedSampleSet,
    direction: param.choice(["forward", "backward", "bidirectional", "both"], {
      optional: true,
      description: "By default, forward.",
    }),
    trackForward: param.boolean({ optional: true, description: "The older way to give the direction." }),
    lifeTime: param.integer({ min: 1, max: 10_000_000, example: "1000", description: "The most steps of one line." }),
    nSubCycle: param.integer({ optional: true, description: "The steps in which a cell is crossed. By default, 1." }),
    trackLength: param.scalar({
      units: "m",
      above: 0,
      optional: true,
      description: "The length of a step, in place of nSubCycle.",
    }),
    crossCyclics: param.boolean({
      default: false,
      description: "A line that reaches a cyclic goes on from its other side.",
    }),
    bounds: boundsParam("Only the parts in this box are written."),
    interpolationScheme: param.model(Interpolation, { default: "cellPoint" }),
    setFormat: formatParam(SetWriter),
    formatOptions,
    cloud: param.word({ optional: true, description: "No effect: no cloud is kept." }),
  },
}) {
  #seeds: Particle[] | undefined;

  constructor(input: ModelInput, context: FunctionObjectContext) {
    super(input, context);
    for (const pair of [
      ["nSubCycle", "trackLength"],
      ["direction", "trackForward"],
    ] as const) {
      if (pair.some((keyword) => this.params[keyword] === undefined)) continue;
      this.fail(`"${pair[0]}" and "${pair[1]}" cannot both be given.`, "Remove one of them.");
    }
  }

  protected override get outputDirectory(): string {
    return regionBelow(`postProcessing/sets/${this.name}`, this.mesh.region);
  }

  override write(): void {
    const {
      U,
      interpolationScheme,
      nSubCycle = 1,
      trackLength,
      crossCyclics,
      bounds,
      seedSampleSet,
      setFormat,
    } = this.params;
    const { objects } = this.mesh;
    const { communicator } = this.runtime;
    const velocity = objects.get<VolField>(U, VolField, this.place);
    if (!velocity.shape.equals(Shape.vector)) {
      this.fail(
        `Streamlines follow a vector field, but "${U}" is a ${velocity.shape.name} field.`,
        'Name one with "U".',
      );
    }
    // Their files name them in the order that they are listed.
    const matched = this.matchFields(this.params.fields, objects.names(VolField));
    const names = new Set(this.params.fields.flatMap((pattern) => matched.filter((name) => pattern.matches(name))));
    const fields = [...names].map((name) => objects.get<VolField>(name, VolField));
    const stepping = { nSubCycle: Math.max(nSubCycle, 1), trackLength, crossCyclics };
    const seeds = (this.#seeds ??= this.#sow());
    const legs = new Tracker(this.mesh, interpolationScheme.prepare(velocity), stepping).follow(seeds);
    const points = joined(legs.map((leg) => leg.points));
    const [cells, faces] = (["cells", "faces"] as const).map(
      (part) => new Int32Array(joined(legs.map((leg) => leg[part]))),
    );
    const own = { legs, fields: fields.map((field) => interpolationScheme.sample(field, cells, points, faces)) };
    const whole = joinLegs(
      communicator.listGatherValues(own),
      fields.map(({ shape }) => shape.width),
    );
    const tracks = bounds ? whole.flatMap((track) => clipTrack(track, bounds)) : whole;
    const samples = {
      ...bundle(tracks, fields),
      name: "track0",
      axis: seedSampleSet.params.axis,
      precision: this.precision,
    };
    this.info(`${this.typeName} ${this.name} write:`);
    this.info(`    seeded ${communicator.sum(seeds.length)} particles`);
    this.info(`    Tracks:${tracks.length}`);
    this.info(`    Total samples:${samples.distances.length}`);
    if (tracks.length > 0) for (const [file, content] of setFormat.files(samples)) this.writeFile(file, content);
  }

  /** This rank's particles, numbered in the order of the whole set. */
  #sow(): Particle[] {
    const {
      seedSampleSet,
      trackForward,
      direction = trackForward === false ? "backward" : "forward",
      lifeTime,
    } = this.params;
    const { communicator, log, recovery } = this.runtime;
    // The cells of a check's mesh are not where the points are.
    const sites = seedSampleSet.locate().filter(({ cell }) => cell >= 0 && !recovery);
    const order = communicator
      .allGatherValues(sites.map(({ distance }) => distance))
      .flat()
      .sort((a, b) => a - b);
    if (order.length === 0 && !recovery) {
      log.warn({
        code: "nothing-sampled",
        message: `No seed of "${this.name}" is in the mesh, so it writes no lines.`,
        fix: "Move them inside. Positions are in metres, after any scaling of the mesh.",
        place: seedSampleSet.place,
      });
    }
    const numbers = new Map(order.map((distance, number) => [distance, number]));
    return sites.flatMap(({ point, cell, distance }) => {
      const first = 2 * (numbers.get(distance) ?? 0);
      return senses[direction].map((sense, at) => ({
        track: first + at,
        sense,
        point,
        cell,
        face: -1,
        life: lifeTime,
        laps: 0,
      }));
    });
  }
}
