import { param } from "@spume/core/selection";
import { between, lengthFractions, locate, minus, plus, times, type Vector } from "../vector.js";
import { BlockEdge } from "./block-edge.js";

/** A straight edge, which is what an edge is unless it is listed. */
export class Line extends BlockEdge.define({ typeName: "line", description: "A straight line." }) {
  pointAt(fraction: number): Vector {
    return between(this.start, this.end, fraction);
  }
}

/** A curve guided by a chain of points. Each link takes a share of the edge in proportion to its straight length. */
abstract class Chain extends BlockEdge.withParams({
  points: param.list(param.vector(), { description: "The points between the two vertices, in order." }),
}) {
  readonly #knots = [this.start, ...this.params.points, this.end];
  readonly #marks = lengthFractions(this.#knots);

  /** The weights of the knot before a link, its two ends and the knot after, at `t` from 0 to 1 along it. */
  protected abstract weights(t: number): readonly number[];

  pointAt(fraction: number): Vector {
    const knots = this.#knots;
    const { interval, fraction: t } = locate(this.#marks, fraction);
    const [from, to] = [knots[interval], knots[interval + 1]];
    // Beyond the ends, the chain goes straight on.
    const before = interval > 0 ? knots[interval - 1] : minus(times(from, 2), to);
    const after = knots.at(interval + 2) ?? minus(times(to, 2), from);
    const weights = this.weights(t);
    return [before, from, to, after].map((knot, i) => times(knot, weights[i])).reduce(plus);
  }
}

/** Straight links. */
export class PolyLine extends Chain.define({ typeName: "polyLine", description: "Straight lines through points." }) {
  protected weights(t: number): number[] {
    return [0, 1 - t, t, 0];
  }
}

/** A smooth curve that passes through its points. */
export class Spline extends Chain.define({ typeName: "spline", description: "A Catmull-Rom spline through points." }) {
  protected weights(t: number): number[] {
    const s = 1 - t;
    return [(-t * s * s) / 2, 1 + (t * t * (3 * t - 5)) / 2, 1 + (s * s * (3 * s - 5)) / 2, (-s * t * t) / 2];
  }
}

/** A smooth curve that passes near its points. */
export class BSpline extends Chain.define({ typeName: "BSpline", description: "A cubic B-spline near points." }) {
  protected weights(t: number): number[] {
    const s = 1 - t;
    return [s ** 3 / 6, 2 / 3 + t * t * (t / 2 - 1), 2 / 3 + s * s * (s / 2 - 1), t ** 3 / 6];
  }
}
