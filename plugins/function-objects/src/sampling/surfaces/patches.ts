// Surfaces that are faces of the mesh.
import { param } from "@spume/core";
import { BitSet } from "@spume/fields";
import { namesParam } from "../params.js";
import { facesOf, selectPatches, selectZones } from "../selections.js";
import { pieceOfFaces, triangulated } from "./pieces.js";
import { SampledSurface, type SurfacePiece } from "./sampled-surface.js";

const triangulate = param.boolean({ default: false, description: "Whether faces are split into triangles." });

export class SampledPatch extends SampledSurface.define({
  typeName: "patch",
  description: "The faces of patches, with their boundary values.",
  params: {
    patches: namesParam("patch", { description: "Names, groups and patterns.", example: "(walls)" }),
    triangulate,
  },
}) {
  readonly #patches = selectPatches(this.context.mesh, this.params.patches);

  protected build(): SurfacePiece {
    const piece = pieceOfFaces(this.context.mesh.poly, facesOf(this.#patches));
    return this.params.triangulate ? triangulated(piece) : piece;
  }
}

export class SampledFaceZone extends SampledSurface.define({
  typeName: "faceZone",
  description: "The faces of zones, with values that are linear between their cells.",
  params: {
    zones: namesParam("zone", { description: "Names, groups and patterns.", example: "(middle)" }),
    triangulate,
  },
}) {
  readonly #faces = selectZones(this.context.mesh, "face", this.params.zones);

  protected build(): SurfacePiece {
    const { poly, coupledPatches } = this.context.mesh;
    const flipped = new BitSet(poly.nFaces);
    for (const zone of poly.faceZones) {
      if (!this.params.zones.some((name) => [zone.name, ...(zone.groups ?? [])].some((each) => name.matches(each))))
        continue;
      for (const at of zone.flipped) flipped.set(zone.members[at]);
    }
    // Both ranks list a face between them, and it is flipped for just one.
    const faces = this.#faces.copy();
    for (const face of facesOf(coupledPatches.filter(({ isInterior }) => isInterior)))
      if (flipped.test(face)) faces.unset(face);
    const piece = pieceOfFaces(poly, faces.indices(), (face) => flipped.test(face));
    return this.params.triangulate ? triangulated(piece) : piece;
  }
}
