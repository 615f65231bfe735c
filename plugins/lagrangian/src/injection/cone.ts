import { param, type ModelInput } from "@spume/core";
import type { CloudContext, RandomDraws } from "../parcel.js";
import { length, scaled, tiltFrom, unit } from "../vectors.js";
import { ContinuousInjection, type Launch } from "./injection.js";

export class ConeInjection extends ContinuousInjection.define({
  typeName: "coneInjection",
  description: "Sprays from points, in full or hollow cones.",
  params: {
    positionAxis: param.list(param.list(param.vector()), {
      example: "(((0.5 0.5 0.5) (1 0 0)))",
      description: "The position and the direction of each nozzle.",
    }),
    parcelsPerInjector: param.scalar({ min: 1, example: "1000", description: "From each nozzle, over the duration." }),
    Umag: param.function1({ units: "m/s", example: "1", description: "The speed, from SOI on." }),
    thetaInner: param.function1({ example: "0", description: "The least angle from the direction, in degrees." }),
    thetaOuter: param.function1({ example: "30", description: "The greatest." }),
  },
}) {
  readonly #nozzles;

  constructor(input: ModelInput, context: CloudContext) {
    super(input, context);
    const { positionAxis } = this.params;
    if (positionAxis.length === 0 || positionAxis.some((pair) => pair.length !== 2 || length(pair[1]) === 0)) {
      this.fail(
        "positionAxis must list nozzles, each with a direction that is not zero.",
        "Write (((x y z) (0 0 -1))).",
      );
    }
    const sites = this.locate(positionAxis.map(([position]) => position));
    this.#nozzles = sites.map((site) => ({ site, axis: unit(positionAxis[site.index][1]) }));
  }

  parcelsBy(time: number): number {
    const total = this.#nozzles.length * Math.floor(this.params.parcelsPerInjector);
    return Math.max(0, Math.ceil(total * this.shareBy(time) - 1e-6));
  }

  launch(index: number, time: number, random: RandomDraws): Launch {
    const { site, axis } = this.#nozzles[index % this.#nozzles.length];
    const { Umag, thetaInner, thetaOuter } = this.params;
    const tilt = (random.uniform(thetaInner.scalarAt(time), thetaOuter.scalarAt(time)) * Math.PI) / 180;
    const direction = new Float64Array(3);
    tiltFrom(axis, tilt, random.uniform(0, 2 * Math.PI), direction);
    return { site, U: scaled(direction, Umag.scalarAt(time)) };
  }
}
