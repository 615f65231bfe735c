// Fields with known properties, for checks to work on.
import { FieldType, type Runtime } from "@spume/core";
import type { Field, Shape } from "@spume/fields";
import type { Profile } from "../cases/test-case.js";

const components = (width: number): number[] => Array.from({ length: width }, (_, component) => component);

/** Positive, and different at every point and in every component. */
export const uneven =
  (width: number): Profile =>
  ([x, y, z]) =>
    components(width).map((at) => 2 + at + Math.sin(3 * x + at) * Math.cos(2 * y - at) + 0.5 * z * (1 + x));

/** The derivative of component `at` of `linear` along an axis. */
export const slope = (axis: number, at: number): number => [0.3, -0.2, 0.1][axis] * (1 + at) + 0.05 * axis * at;

/** Linear in position, and between 0 and 1 in the unit cube if it is a scalar. */
export const linear =
  (width: number): Profile =>
  (point) =>
    components(width).map((at) => point.reduce((sum, position, axis) => sum + slope(axis, at) * position, 0.4 + at));

/** The same everywhere. */
export const uniform =
  (width: number): Profile =>
  () =>
    components(width).map((at) => 0.4 + at);

/** The numbers of a profile at some points. */
export function sampled(profile: Profile, points: Field): number[] {
  return components(points.size).flatMap((index) => profile(points.at(index)));
}

/** The shapes of a case's field types. Whole numbers cannot be interpolated, so they are left out. */
export function continuousShapes(runtime: Runtime): Shape[] {
  const names = FieldType.table("word").names({ runtime });
  return names.map((name) => FieldType.New(name, { runtime }).shape).filter(({ integer }) => !integer);
}
