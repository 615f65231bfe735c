import { pointValues, type VolField } from "@spume/core";
import { Interpolation, type Sampler } from "@spume/finite-volume";
import { fvFace } from "../face-numbers.js";
import { Tetrahedron } from "./tetrahedron.js";

export class CellPointFace extends Interpolation.define({
  typeName: "cellPointFace",
  description: "Linear in the tetrahedra between a cell's centre, a face's centre and an edge of that face.",
}) {
  prepare(field: VolField): Sampler {
    const { data, shape, mesh } = field;
    const { width } = shape;
    const { owner, neighbour } = mesh;
    const ownShares = mesh.weights.data;
    const atPoints = pointValues(field).data;
    const tetrahedron = new Tetrahedron(mesh.poly, { throughFaceCentres: true });
    const { corners, weights } = tetrahedron;
    return (point, cell, onFace, out) => {
      tetrahedron.locate(point, cell, onFace);
      const face = fvFace(mesh, corners[0]);
      const own = face < 0 ? cell : owner[face];
      const far = face < 0 ? cell : neighbour[face];
      const share = face < 0 ? 1 : ownShares[face];
      for (let i = 0; i < width; i++) {
        out[i] =
          weights[3] * data[cell * width + i] +
          weights[0] * (share * data[own * width + i] + (1 - share) * data[far * width + i]) +
          weights[1] * atPoints[corners[1] * width + i] +
          weights[2] * atPoints[corners[2] * width + i];
      }
    };
  }
}
