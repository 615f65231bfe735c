import { triangleDistanceSqr } from "./face-distance.js";

/** Nested boxes about triangles, for finding the nearest. Node n has the children 2n and 2n + 1, and a leaf one triangle. */
export class TriangleTree {
  readonly #corners: Float64Array;
  /** For each node, its least x, y and z, and then its greatest. */
  readonly #boxes: Float64Array;
  /** For each node, its triangle, or -1 if it is no leaf. */
  readonly #leaves: Int32Array;
  readonly #relative = new Float64Array(9);
  readonly #point = new Float64Array(3);
  #nearest = 0;
  #leastSqr = Infinity;

  /** `corners` holds nine numbers for each triangle. */
  constructor(corners: Float64Array) {
    const count = corners.length / 9;
    const nNodes = 2 ** (Math.ceil(Math.log2(count || 1)) + 1);
    this.#corners = corners;
    this.#boxes = new Float64Array(6 * nNodes);
    this.#leaves = new Int32Array(nNodes).fill(-1);
    if (count > 0)
      this.#build(
        1,
        new Int32Array(count).map((_, triangle) => triangle),
      );
  }

  /** The distance to the nearest triangle. It is quickest for a point near the last one. */
  distanceTo(x: number, y: number, z: number): number {
    if (this.#corners.length === 0) return Infinity;
    this.#point[0] = x;
    this.#point[1] = y;
    this.#point[2] = z;
    this.#leastSqr = Infinity;
    this.#try(this.#nearest);
    this.#search(1);
    return Math.sqrt(this.#leastSqr);
  }

  #build(node: number, triangles: Int32Array): void {
    const corners = this.#corners;
    const box = this.#boxes.subarray(6 * node, 6 * node + 6);
    box.fill(Infinity, 0, 3).fill(-Infinity, 3);
    for (const triangle of triangles) {
      for (let at = 0; at < 9; at++) {
        box[at % 3] = Math.min(box[at % 3], corners[9 * triangle + at]);
        box[3 + (at % 3)] = Math.max(box[3 + (at % 3)], corners[9 * triangle + at]);
      }
    }
    if (triangles.length === 1) return void (this.#leaves[node] = triangles[0]);
    const axis = this.#widestAxis(triangles);
    triangles.sort((a, b) => this.#position(a, axis) - this.#position(b, axis));
    const half = triangles.length >> 1;
    this.#build(2 * node, triangles.subarray(0, half));
    this.#build(2 * node + 1, triangles.subarray(half));
  }

  /** Twice the middle of a triangle's extent. Unlike its centroid, this is level across the depth of a 2-D mesh. */
  #position(triangle: number, axis: number): number {
    const [corners, at] = [this.#corners, 9 * triangle + axis];
    return (
      Math.min(corners[at], corners[at + 3], corners[at + 6]) + Math.max(corners[at], corners[at + 3], corners[at + 6])
    );
  }

  #widestAxis(triangles: Int32Array): number {
    const spans = [0, 1, 2].map((axis) => {
      let [low, high] = [Infinity, -Infinity];
      for (const triangle of triangles) {
        const position = this.#position(triangle, axis);
        low = Math.min(low, position);
        high = Math.max(high, position);
      }
      return high - low;
    });
    return spans.indexOf(Math.max(...spans));
  }

  #boxDistanceSqr(node: number): number {
    let sum = 0;
    for (let axis = 0, at = 6 * node; axis < 3; axis++, at++) {
      const below = this.#boxes[at] - this.#point[axis];
      const above = this.#point[axis] - this.#boxes[at + 3];
      if (below > 0) sum += below * below;
      else if (above > 0) sum += above * above;
    }
    return sum;
  }

  #try(triangle: number): void {
    for (let at = 0; at < 9; at++) this.#relative[at] = this.#corners[9 * triangle + at] - this.#point[at % 3];
    const distanceSqr = triangleDistanceSqr(this.#relative);
    if (distanceSqr >= this.#leastSqr) return;
    this.#leastSqr = distanceSqr;
    this.#nearest = triangle;
  }

  #search(node: number): void {
    if (this.#leaves[node] >= 0) return this.#try(this.#leaves[node]);
    const left = this.#boxDistanceSqr(2 * node);
    const right = this.#boxDistanceSqr(2 * node + 1);
    const nearer = left <= right ? 2 * node : 2 * node + 1;
    if (Math.min(left, right) < this.#leastSqr) this.#search(nearer);
    if (Math.max(left, right) < this.#leastSqr) this.#search(nearer ^ 1);
  }
}
