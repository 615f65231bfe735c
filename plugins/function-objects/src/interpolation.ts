import { defineFamily, type MeshContext, type VolField } from "@spume/core";

/** Gives a volume field's value at a point inside a cell, as `interpolationScheme` selects it. */
export abstract class Interpolation extends defineFamily({
  name: "interpolation",
  description: "Gives a volume field's value at any point of the mesh.",
  tables: ["word"],
})<MeshContext> {
  /** The components of the value at each point in turn. `points` holds x, y and z for each of `cells`. */
  abstract sample(field: VolField, cells: Int32Array, points: Float64Array): Float64Array;
}

export class CellInterpolation extends Interpolation.define({
  typeName: "cell",
  description: "The value of the cell that holds the point.",
}) {
  sample(field: VolField, cells: Int32Array): Float64Array {
    return field.gather(cells).data;
  }
}
