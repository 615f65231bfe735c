import type { VolField } from "@spume/core";
import { Interpolation, type Sampler } from "@spume/finite-volume";
import { boundaryValue } from "../face-numbers.js";

export class CellInterpolation extends Interpolation.define({
  typeName: "cell",
  description: "The value of the cell that holds the point.",
}) {
  prepare({ data, shape: { width } }: VolField): Sampler {
    return (_point, cell, _face, out) => {
      for (let i = 0; i < width; i++) out[i] = data[cell * width + i];
    };
  }
}

export class CellPatchConstrained extends Interpolation.define({
  typeName: "cellPatchConstrained",
  description: "The value of the cell that holds the point, or of the boundary face that it lies on.",
}) {
  prepare({ mesh, data, shape: { width } }: VolField): Sampler {
    return (_point, cell, face, out) => {
      const source = Math.max(cell, boundaryValue(mesh, face));
      for (let i = 0; i < width; i++) out[i] = data[source * width + i];
    };
  }
}
