import type { VolField } from "@spume/core";

/** Whether each component of a field is solved for. One that an odd number of empty directions point along is not. */
export function solvedComponents({ shape, mesh }: VolField): boolean[] {
  const { solvedDirections } = mesh;
  return shape.components.map(
    (_, component) => (shape.axes[component] ?? []).filter((axis) => !solvedDirections[axis]).length % 2 === 0,
  );
}
