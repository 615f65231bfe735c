import Delaunator from "delaunator";
import { blankStencils, type Stencils } from "./stencils.js";

const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

/** Linear interpolation between points in a plane. */
export class Triangulation {
  readonly #points: Float64Array;
  readonly #mesh: Delaunator<Float64Array>;
  /** The first edge of the triangle where the last search ended. The next target is usually near. */
  #triangle = 0;

  /** `points` has two coordinates for each. */
  constructor(points: Float64Array) {
    this.#points = points;
    this.#mesh = new Delaunator(points);
  }

  /** A target outside every triangle takes the value at the nearest place on the outline. */
  stencils(targets: Float64Array): Stencils {
    const stencils = blankStencils(targets.length / 2);
    for (let target = 0; 2 * target < targets.length; target++) {
      const [x, y] = [targets[2 * target], targets[2 * target + 1]];
      if (!this.#within(x, y, stencils, 3 * target)) this.#onOutline(x, y, stencils, 3 * target);
    }
    return stencils;
  }

  /** Twice the area between an edge and a place: positive on the side of the edge's triangle, which runs clockwise. */
  #area(edge: number, x: number, y: number): number {
    const points = this.#points;
    const { triangles } = this.#mesh;
    const [a, b] = [2 * triangles[edge], 2 * triangles[nextEdge(edge)]];
    return (points[a + 1] - y) * (points[b] - x) - (points[a] - x) * (points[b + 1] - y);
  }

  /** Walks towards the place, across any edge that it is beyond. In a Delaunay triangulation no such walk circles. */
  #within(x: number, y: number, { points, weights }: Stencils, at: number): boolean {
    const { triangles, halfedges } = this.#mesh;
    for (let steps = 0; steps <= triangles.length; steps++) {
      const first = this.#triangle;
      let [exit, total] = [-1, 0];
      for (let corner = 0; corner < 3; corner++) {
        const opposite = nextEdge(first + corner);
        points[at + corner] = triangles[first + corner];
        total += weights[at + corner] = this.#area(opposite, x, y);
        if (weights[at + corner] < 0) exit = opposite;
      }
      if (exit < 0) {
        for (let corner = 0; corner < 3; corner++) weights[at + corner] /= total;
        return total > 0;
      }
      if (halfedges[exit] < 0) break;
      this.#triangle = halfedges[exit] - (halfedges[exit] % 3);
    }
    return false;
  }

  #onOutline(x: number, y: number, stencils: Stencils, at: number): void {
    const points = this.#points;
    const { hull } = this.#mesh;
    let least = Infinity;
    for (let side = 0; side < hull.length; side++) {
      const [a, b] = [hull[side], hull[(side + 1) % hull.length]];
      const [alongX, alongY] = [points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1]];
      const [toX, toY] = [x - points[2 * a], y - points[2 * a + 1]];
      const share = Math.min(Math.max((toX * alongX + toY * alongY) / (alongX ** 2 + alongY ** 2), 0), 1);
      const squared = (toX - share * alongX) ** 2 + (toY - share * alongY) ** 2;
      if (!(squared < least)) continue;
      least = squared;
      stencils.points.set([a, b, a], at);
      stencils.weights.set([1 - share, share, 0], at);
    }
  }
}
