// Geometry of one triangle of a flat list. Results go into an array of the caller's, so that nothing is allocated.
import { squaredDistance } from "./matching.js";

/** Points, and three of them for each triangle. */
export interface Triangles {
  readonly points: Float64Array;
  readonly triangles: Int32Array;
}

/** Sets `normal` to the unit normal, or to zero if there is none. Returns the area. */
export function normalOf({ points, triangles }: Triangles, triangle: number, normal: Float64Array): number {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    normal[i] =
      (points[b + j] - points[a + j]) * (points[c + k] - points[a + k]) -
      (points[b + k] - points[a + k]) * (points[c + j] - points[a + j]);
  }
  const twice = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
  for (let i = 0; i < 3; i++) normal[i] = twice > 0 ? normal[i] / twice : 0;
  return twice / 2;
}

const normal = new Float64Array(3);
const candidate = new Float64Array(3);

/** The area over that of the equilateral triangle with the same circumcircle: from 0 if collapsed to 1. */
export function qualityOf(surface: Triangles, triangle: number): number {
  const { points, triangles } = surface;
  let product = 1;
  for (let i = 0; i < 3; i++) {
    product *= squaredDistance(points, triangles[3 * triangle + i], points, triangles[3 * triangle + ((i + 1) % 3)]);
  }
  // The circumradius is the product of the sides over four times the area.
  return product > 0 ? (64 * normalOf(surface, triangle, normal) ** 3) / (3 * Math.sqrt(3) * product) : 0;
}

/** How far along the line between two points a position projects: 0 at the first, 1 at the second. */
export function fractionAlong(points: Float64Array, from: number, to: number, position: Float64Array): number {
  let projection = 0;
  let length = 0;
  for (let axis = 0; axis < 3; axis++) {
    const step = points[3 * to + axis] - points[3 * from + axis];
    projection += step * (position[axis] - points[3 * from + axis]);
    length += step * step;
  }
  return length > 0 ? projection / length : 0;
}

export function pointAlong(points: Float64Array, from: number, to: number, part: number, result: Float64Array): void {
  for (let i = 0; i < 3; i++) result[i] = points[3 * from + i] + part * (points[3 * to + i] - points[3 * from + i]);
}

/** Sets `foot` to the triangle's nearest point to a position. Returns the distance squared. */
export function nearestOn(surface: Triangles, triangle: number, position: Float64Array, foot: Float64Array): number {
  const { points, triangles } = surface;
  const isCollapsed = normalOf(surface, triangle, normal) === 0;
  let least = Infinity;
  for (let side = 0; side < 3; side++) {
    const from = triangles[3 * triangle + side];
    const to = triangles[3 * triangle + ((side + 1) % 3)];
    if (!isCollapsed && leftOf(points, from, to, position) >= 0) continue;
    pointAlong(points, from, to, Math.min(1, Math.max(0, fractionAlong(points, from, to, position))), candidate);
    const distance = squaredDistance(candidate, 0, position, 0);
    if (distance >= least) continue;
    least = distance;
    for (let i = 0; i < 3; i++) foot[i] = candidate[i];
  }
  if (least < Infinity) return least;
  const height = heightAbove(points, triangles[3 * triangle], position, 0);
  for (let i = 0; i < 3; i++) foot[i] = position[i] - height * normal[i];
  return height * height;
}

/** How far along the line between two points it meets a triangle, or -1. A line in the triangle's plane does not. */
export function crossing(surface: Triangles, triangle: number, from: number, to: number): number {
  const { points, triangles } = surface;
  const area = normalOf(surface, triangle, normal);
  const first = heightAbove(points, triangles[3 * triangle], points, from);
  const second = heightAbove(points, triangles[3 * triangle], points, to);
  if (first * second > 0 || (first - second) ** 2 <= 1e-24 * squaredDistance(points, from, points, to)) return -1;
  const part = first / (first - second);
  pointAlong(points, from, to, part, candidate);
  for (let side = 0; side < 3; side++) {
    const next = triangles[3 * triangle + ((side + 1) % 3)];
    if (leftOf(points, triangles[3 * triangle + side], next, candidate) < -1e-14 * area) return -1;
  }
  return part;
}

/** Along the last normal that was worked out. */
function heightAbove(points: Float64Array, base: number, positions: Float64Array, position: number): number {
  let height = 0;
  for (let i = 0; i < 3; i++) height += normal[i] * (positions[3 * position + i] - points[3 * base + i]);
  return height;
}

/** Twice the area that a position spans with a side, about the last normal: positive on the triangle's side of it. */
function leftOf(points: Float64Array, from: number, to: number, position: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    sum +=
      normal[i] *
      ((points[3 * to + j] - points[3 * from + j]) * (position[k] - points[3 * from + k]) -
        (points[3 * to + k] - points[3 * from + k]) * (position[j] - points[3 * from + j]));
  }
  return sum;
}
