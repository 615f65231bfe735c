// Sets on or beside patches.
import { param } from "@spume/core";
import { nearestOnFaces } from "../nearest-on-faces.js";
import { namesParam } from "../params.js";
import { facesOf, selectPatches } from "../selections.js";
import { along, minus, vectorAt } from "../vectors.js";
import { pointsParam } from "./points.js";
import { SampledSet, type Site } from "./sampled-set.js";

abstract class OnPatches extends SampledSet.withParams({
  patches: namesParam("patch", { description: "Names, groups and patterns.", example: "(walls)" }),
}) {
  protected readonly faces = facesOf(selectPatches(this.context.mesh, this.params.patches));
}

export class PatchCloudSet extends OnPatches.define({
  typeName: "patchCloud",
  description: "The points of patches that are nearest to listed ones.",
  aliases: [{ name: "boundaryPoints" }],
  params: {
    points: pointsParam,
    maxDistance: param.scalar({ units: "m", min: 0, example: "1", description: "A point further away reads 1e+300." }),
  },
}) {
  locate(): Site[] {
    const { mesh, runtime } = this.context;
    const { points, maxDistance } = this.params;
    return nearestOnFaces(mesh, this.faces, points, maxDistance).flatMap((near, distance): Site[] => {
      if (!near) return runtime.communicator.isMaster ? [{ point: points[distance], cell: -1, distance }] : [];
      return near.face < 0 ? [] : [{ ...near, cell: mesh.poly.owner[near.face], distance }];
    });
  }
}

export class PatchSeedSet extends OnPatches.define({
  typeName: "patchSeed",
  description: "A point just inside the mesh at each face of patches, for streamlines to start from.",
  params: {
    maxPoints: param.integer({
      min: 1,
      example: "20",
      description: "If there are more faces, every so many is taken.",
    }),
    points: param.list(param.vector({ units: "m" }), { default: [], description: "Only the faces nearest to these." }),
  },
}) {
  locate(): Site[] {
    const { mesh, runtime } = this.context;
    const { points, maxPoints } = this.params;
    const { owner, faceCentres, cellCentres } = mesh.poly;
    const nearest = nearestOnFaces(mesh, this.faces, points).flatMap((near) =>
      near && near.face >= 0 ? near.face : [],
    );
    const faces = points.length > 0 ? nearest : [...this.faces];
    const counts = runtime.communicator.allGatherValues(faces.length);
    const sumBelow = (rank: number): number => counts.slice(0, rank).reduce((sum, count) => sum + count, 0);
    const [first, total] = [sumBelow(runtime.communicator.rank), sumBelow(counts.length)];
    const takenBefore = (index: number): number => Math.round((index * Math.min(maxPoints, total)) / total);
    return faces.flatMap((face, at) => {
      const distance = takenBefore(first + at);
      if (takenBefore(first + at + 1) === distance) return [];
      const centre = vectorAt(faceCentres, face);
      return {
        point: along(centre, minus(vectorAt(cellCentres, owner[face]), centre), 0.1),
        cell: owner[face],
        face,
        distance,
      };
    });
  }
}
