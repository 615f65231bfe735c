import { definePlugin, FieldType } from "@spume/core";
import { Shape } from "@spume/fields";

function fieldType(shape: Shape, description: string): typeof FieldType {
  return class extends FieldType.define({ typeName: shape.name, description, shape }) {};
}

export default definePlugin({
  libs: ["OpenFOAM"],
  models: [
    fieldType(Shape.scalar, "One number."),
    fieldType(Shape.vector, "Three components: x, y, z."),
    fieldType(Shape.sphericalTensor, "A multiple of the identity: ii."),
    fieldType(Shape.symmTensor, "Six components: xx, xy, xz, yy, yz, zz."),
    fieldType(Shape.tensor, "Nine components, row by row."),
    fieldType(Shape.of({ name: "label", integer: true }), "One whole number."),
  ],
});
