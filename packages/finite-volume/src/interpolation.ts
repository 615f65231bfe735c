import { defineFamily, type MeshContext, type VolField } from "@spume/core";

/**
 * Puts a prepared field's components at a point of a cell into `out`, and allocates nothing. `face` is the face of the
 * PolyMesh that the point lies on, or -1. A caller that knows which tetrahedron of the cell holds the point may save a
 * search: `within` has the three points of its triangle, and the weights of those and then of the cell's centre.
 */
export type Sampler = (
  point: Float64Array,
  cell: number,
  face: number,
  out: Float64Array,
  within?: { readonly corners: Int32Array; readonly weights: Float64Array },
) => void;

/** Gives a volume field's value at a point inside a cell, as `interpolationScheme` selects it. */
export abstract class Interpolation extends defineFamily({
  name: "interpolation",
  description: "Gives a volume field's value at any point of the mesh.",
  tables: ["word"],
})<MeshContext> {
  /** Does the work that all points share. Every rank must call it, and again whenever the field has changed. */
  abstract prepare(field: VolField): Sampler;

  /** The components at each point in turn. `points` holds x, y and z for each of `cells`. Every rank must call it. */
  sample(field: VolField, cells: Int32Array, points: Float64Array, faces?: Int32Array): Float64Array {
    const sampler = this.prepare(field);
    const { width } = field.shape;
    const [point, value, values] = [3, width, width * cells.length].map((length) => new Float64Array(length));
    for (let at = 0; at < cells.length; at++) {
      for (let axis = 0; axis < 3; axis++) point[axis] = points[3 * at + axis];
      sampler(point, cells[at], faces ? faces[at] : -1, value);
      for (let i = 0; i < width; i++) values[at * width + i] = value[i];
    }
    return values;
  }
}
