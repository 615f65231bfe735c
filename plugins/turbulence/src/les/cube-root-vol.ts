import type { FvMesh, ModelInput } from "@spume/core";
import { LESDelta, type TurbulenceContext } from "@spume/finite-volume";
import { coefficient } from "../coefficient.js";

/** The mesh's extent along each axis in which it is one cell thick, between empty or wedge patches. */
function thicknesses({ patches, poly, runtime, solvedDirections }: FvMesh): number[] {
  const { communicator } = runtime;
  const wedges = patches.filter(({ groups, size }) => groups.includes("wedge") && size > 0);
  const isThin = (axis: number): boolean =>
    communicator.any(!solvedDirections[axis] || wedges.some(({ normals }) => Math.abs(normals.data[axis]) > 0.5));
  const { min, max } = poly.bounds;
  return [0, 1, 2].filter(isThin).map((axis) => communicator.max(max[axis]) - communicator.min(min[axis]));
}

export class CubeRootVol extends LESDelta.define({
  typeName: "cubeRootVol",
  description: "The cube root of the cell's volume; on a 2-D mesh, the square root of its area.",
  params: { deltaCoeff: coefficient(1, "Scales the width.") },
}) {
  constructor(input: ModelInput, context: TurbulenceContext) {
    super(input, context);
    const [thickness, ...others] = thicknesses(context.mesh);
    if (others.length > 0) this.fail("Large-eddy simulation needs a 2-D or 3-D mesh.", "Use simulationType RAS.");
    const [width, volumes] = [this.width.data, context.mesh.volumes.data];
    for (let cell = 0; cell < volumes.length; cell++) {
      const size = thickness === undefined ? Math.cbrt(volumes[cell]) : Math.sqrt(volumes[cell] / thickness);
      width[cell] = this.params.deltaCoeff * size;
    }
  }
}
