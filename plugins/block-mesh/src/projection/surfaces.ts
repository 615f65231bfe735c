import { defineFamily, param } from "@spume/core/selection";
import { distance, dot, magnitude, minus, plus, times, unit, type Vector } from "../vector.js";

/** A point on a surface, and the unit normal there. */
export interface Footing {
  readonly point: Vector;
  readonly normal: Vector;
}

/** An entry of `geometry`, which vertices, edges and faces can be projected onto. */
export abstract class BlockSurface extends defineFamily({
  name: "blockSurface",
  description: "A surface in the geometry of a blockMeshDict.",
}) {
  abstract nearest(point: Vector): Footing;

  /** A vertex that is further from the surface than this is left where it is. */
  get reach(): number {
    return Infinity;
  }
}

/** A unit vector, or `fallback` if the vector has no direction. */
const directionOf = (vector: Vector, fallback: Vector): Vector => (magnitude(vector) > 0 ? unit(vector) : fallback);

const radius = param.scalar({ above: 0, description: "In the units of the vertices." });

/** A sphere. */
export class Sphere extends BlockSurface.define({
  typeName: "sphere",
  description: "A sphere.",
  aliases: [{ name: "searchableSphere" }],
  params: { origin: param.vector({ description: "Its centre.", aliases: [{ name: "centre" }] }), radius },
}) {
  nearest(point: Vector): Footing {
    const { origin, radius } = this.params;
    const normal = directionOf(minus(point, origin), [1, 0, 0]);
    return { point: plus(origin, times(normal, radius)), normal };
  }
}

/** A closed cylinder. */
export class Cylinder extends BlockSurface.define({
  typeName: "cylinder",
  description: "A cylinder with flat ends.",
  aliases: [{ name: "searchableCylinder" }],
  params: {
    point1: param.vector({ description: "The centre of one end." }),
    point2: param.vector({ description: "The centre of the other.", example: "(1 0 1)" }),
    radius,
  },
}) {
  readonly #length =
    distance(this.params.point1, this.params.point2) || this.fail("This cylinder has no length.", "Move point2.");
  readonly #axis = unit(minus(this.params.point2, this.params.point1));

  nearest(point: Vector): Footing {
    const { point1, point2, radius } = this.params;
    const along = dot(minus(point, point1), this.#axis);
    const radial = minus(minus(point, point1), times(this.#axis, along));
    const outward = directionOf(radial, [0, 0, 0]);
    const [end, sign] = along < this.#length / 2 ? [point1, -1] : [point2, 1];
    const onEnd = plus(end, times(outward, Math.min(magnitude(radial), radius)));
    const onWall = plus(point, times(outward, radius - magnitude(radial)));
    const besideWall = along > 0 && along < this.#length && magnitude(radial) > 0;
    if (besideWall && distance(point, onWall) < distance(point, onEnd)) return { point: onWall, normal: outward };
    return { point: onEnd, normal: times(this.#axis, sign) };
  }
}

/** An endless plane. */
export class Plane extends BlockSurface.define({
  typeName: "plane",
  description: "A plane through a point.",
  aliases: [{ name: "searchablePlane" }],
  params: {
    planeType: param.choice(["pointAndNormal"], { default: "pointAndNormal", description: "How it is given." }),
    pointAndNormalDict: param.group({
      point: param.vector({ description: "Any point on it.", aliases: [{ name: "basePoint" }] }),
      normal: param.vector({ description: "A vector across it.", aliases: [{ name: "normalVector" }] }),
    }),
  },
}) {
  readonly #normal =
    magnitude(this.params.pointAndNormalDict.normal) > 0
      ? unit(this.params.pointAndNormalDict.normal)
      : this.fail("The normal of this plane is zero.", "Give a vector across the plane.");

  nearest(point: Vector): Footing {
    const height = dot(minus(point, this.params.pointAndNormalDict.point), this.#normal);
    return { point: minus(point, times(this.#normal, height)), normal: this.#normal };
  }
}
