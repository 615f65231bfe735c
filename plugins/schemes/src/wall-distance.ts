import { param, type Patch, type VolField } from "@spume/core";
import { correctNearWalls, distancesByWave, distancesToSurface, WallDistance } from "@spume/finite-volume";

export class MeshWave extends WallDistance.define({
  typeName: "meshWave",
  description: "The distance to the nearest wall face's centre, passed from cell to cell and across coupled patches.",
  params: {
    correctWalls: param.boolean({
      default: true,
      description: "Whether cells that touch a wall are measured exactly.",
    }),
  },
}) {
  measure(walls: readonly Patch[], y: VolField<"scalar">): void {
    y.data.set(distancesByWave(y.mesh, walls));
    if (this.params.correctWalls) correctNearWalls(y.mesh, walls, y.data);
  }
}

export class ExactDistance extends WallDistance.define({
  typeName: "exactDistance",
  description: "The distance to the nearest point of any wall. It does not look across cyclic patches.",
}) {
  measure(walls: readonly Patch[], y: VolField<"scalar">): void {
    y.data.set(distancesToSurface(y.mesh, walls));
    y.correctBoundaryConditions();
  }
}
