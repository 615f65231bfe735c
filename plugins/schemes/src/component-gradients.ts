import type { VolField } from "@spume/core";
import { Shape } from "@spume/fields";
import { fvc } from "@spume/finite-volume";

/**
 * Visits the gradients of a field's components: all at once for a scalar or vector, and otherwise one by one, since no
 * shape holds them all. `gradients` covers the `count` components from `first`, as three rows of `count` for each cell.
 * `by` is an entry of gradSchemes, or a way to work them out.
 */
export function eachGradient(
  field: VolField,
  by: string | ((field: VolField) => VolField),
  visit: (gradients: Float64Array, first: number, count: number) => void,
): void {
  const gradientOf = typeof by === "string" ? (part: VolField): VolField => fvc.grad(part, by) : by;
  const { rank, width } = field.shape;
  if (rank === 1) return visit(gradientOf(field).data, 0, width);
  for (let component = 0; component < width; component++) {
    visit(gradientOf(field.shape === Shape.scalar ? field : field.component(component)).data, component, 1);
  }
}
