import { param, type MeshContext, type ModelInput, type Param } from "@spume/core";
import type { FoamWriter } from "@spume/dictionary";
import { CoordinateSystem, coordinateSystemParam } from "@spume/finite-volume";
import { dot, vectorAt } from "../vectors.js";
import { mostPoints, SampledSet, type Site } from "./sampled-set.js";

const coordinateSystem: Param<CoordinateSystem | undefined> = {
  ...coordinateSystemParam("Without it, origin and the axes are given here."),
  required: false,
};

export class ArraySet extends SampledSet.define({
  typeName: "array",
  description: "A lattice of points inside a box, whose corner and axes are those of a coordinate system.",
  example: "origin (0 0 0); e1 (1 0 0); e2 (0 1 0);",
  params: {
    pointsDensity: param.vector({ example: "(3 2 2)", description: "The number of points along each axis." }),
    spanBox: param.vector({ units: "m", example: "(1 1 1)", description: "The sides of the box." }),
    coordinateSystem,
  },
}) {
  readonly #system = this.params.coordinateSystem ?? this.#systemGivenHere();

  constructor(input: ModelInput, context: MeshContext) {
    super(input, context);
    const counts = this.params.pointsDensity;
    if (
      counts.every((count) => Number.isInteger(count) && count > 0) &&
      counts[0] * counts[1] * counts[2] <= mostPoints
    )
      return;
    this.fail(`"pointsDensity" must be three whole numbers above 0, whose product is at most ${mostPoints}.`);
  }

  locate(): Site[] {
    const { pointsDensity: counts, spanBox } = this.params;
    const { axes, params } = this.#system;
    const strides = [1, counts[0], counts[0] * counts[1]];
    const points = Array.from({ length: strides[2] * counts[2] }, (_, index) => {
      const local = counts.map(
        (count, i) => (spanBox[i] * (1 + (Math.floor(index / strides[i]) % count))) / (count + 1),
      );
      return params.origin.map((origin, row) => origin + dot(vectorAt(axes, row), local));
    });
    return this.inCells(points);
  }

  override writeSettings(out: FoamWriter): void {
    super.writeSettings(out);
    if (this.params.coordinateSystem) return;
    for (const entry of this.dictionary ?? [])
      if (entry.keyword !== "type" && !(entry.keyword in this.params)) out.copy(entry);
  }

  #systemGivenHere(): CoordinateSystem {
    const Cartesian = CoordinateSystem.table("dictionary").select({ name: "cartesian" }, this.context);
    return new Cartesian(this.dictionary ?? {}, this.context);
  }
}
