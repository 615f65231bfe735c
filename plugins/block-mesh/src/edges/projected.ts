import { param } from "@spume/core/selection";
import type { Projection } from "../projection/geometry.js";
import { enoughProgress, mostRounds, respace } from "../projection/respace.js";
import { between, type Vector } from "../vector.js";
import { BlockEdge, type EdgeContext } from "./block-edge.js";

/** The mean slide, in the units of the vertices, that is not worth another round. */
const negligibleSlide = 0.5e-4;

const surfaces = param.custom<Projection>({
  kind: "list of word",
  description: 'Surfaces of "geometry". With two, the edge follows the curve where they meet.',
  example: "(hull)",
  read: (tokens, context) => (context as EdgeContext).readProjection(tokens),
  write: (out, { names }) => out.value(names),
});

/** The straight edge, laid onto surfaces. */
export class ProjectedEdge extends BlockEdge.define({
  typeName: "project",
  description: "A straight line projected onto surfaces.",
  params: { surfaces },
}) {
  pointAt(fraction: number): Vector {
    return this.params.surfaces.project(between(this.start, this.end, fraction));
  }

  override pointsAt(fractions: readonly number[]): Vector[] {
    let points = fractions.map((fraction) => between(this.start, this.end, fraction));
    let first: number | undefined;
    for (let round = 0; round < mostRounds; round++) {
      points = [this.start, ...points.slice(1, -1).map(this.params.surfaces.project), this.end];
      const { chain, moved } = respace(points, fractions);
      first ??= moved;
      if (moved < negligibleSlide * points.length || moved < enoughProgress * first) break;
      points = chain;
    }
    return points;
  }
}
