import { Shape } from "@spume/fields";
import type { AreaField } from "../field/area-field.js";

/** Each component as a field, so that a scheme for scalars serves every shape. */
export function scalarParts(field: AreaField): AreaField<"scalar">[] {
  if (field.shape === Shape.scalar) return [field as AreaField<"scalar">];
  return field.shape.components.map((_, component) => field.component(component));
}
