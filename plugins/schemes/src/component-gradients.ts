import type { VolField } from "@spume/core";
import { Shape } from "@spume/fields";
import { fvc } from "@spume/finite-volume";

/**
 * Visits the gradients of a field's components: all at once for a scalar or vector, and otherwise one by one, since no
 * shape holds them all. `gradients` covers the `count` components from `first`, as three rows of `count` for each cell.
 */
export function eachGradient(
  field: VolField,
  term: string,
  visit: (gradients: Float64Array, first: number, count: number) => void,
): void {
  const { rank, width } = field.shape;
  if (rank === 1) return visit(fvc.grad(field, term).data, 0, width);
  for (let component = 0; component < width; component++) {
    visit(fvc.grad(field.shape === Shape.scalar ? field : field.component(component), term).data, component, 1);
  }
}
