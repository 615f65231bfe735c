import { pointValues, type VolField } from "@spume/core";
import { Interpolation, type Sampler } from "@spume/finite-volume";
import { Tetrahedron } from "./tetrahedron.js";

export class CellPoint extends Interpolation.define({
  typeName: "cellPoint",
  description: "Linear in the tetrahedra between a cell's centre and its points, whose values are by inverse distance.",
}) {
  prepare(field: VolField): Sampler {
    const { data, shape, mesh } = field;
    const { width } = shape;
    const atPoints = pointValues(field).data;
    const tetrahedron = new Tetrahedron(mesh.poly);
    return (point, cell, face, out, within) => {
      if (!within) tetrahedron.locate(point, cell, face);
      const { corners, weights } = within ?? tetrahedron;
      for (let i = 0; i < width; i++) {
        out[i] =
          weights[3] * data[cell * width + i] +
          weights[0] * atPoints[corners[0] * width + i] +
          weights[1] * atPoints[corners[1] * width + i] +
          weights[2] * atPoints[corners[2] * width + i];
      }
    };
  }
}
