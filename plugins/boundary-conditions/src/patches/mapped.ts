import { param, Patch } from "@spume/core";

const sampleModes = [
  "nearestCell",
  "nearestOnlyCell",
  "nearestFace",
  "nearestPatchFace",
  "nearestPatchFaceAMI",
  "nearestPatchPoint",
] as const;

/** A patch that says where to sample values. With other conditions than `mapped`, it is an ordinary one. */
export abstract class SamplingPatch extends Patch.withParams({
  sampleMode: param.choice(sampleModes, { description: "What is sampled. The condition mapped needs nearestCell." }),
  sampleRegion: param.word({ optional: true, description: "The mesh that is sampled; by default, this one." }),
  offsetMode: param.choice(["uniform", "nonuniform", "normal"], {
    default: "uniform",
    description: "Whether offset, offsets or distance leads from each face to its sample.",
  }),
  offset: param.vector({ units: "m", optional: true }),
  distance: param.scalar({ units: "m", optional: true, description: "Along each face's outward normal." }),
}) {
  /** The point that each face samples. */
  samplePoints(): number[][] {
    const { offsetMode, offset, distance } = this.params;
    const moved = (step: (face: number, axis: number) => number): number[][] =>
      Array.from({ length: this.size }, (_, face) =>
        [0, 1, 2].map((axis) => this.centres.data[3 * face + axis] + step(face, axis)),
      );
    if (offsetMode === "uniform" && offset) return moved((_, axis) => offset[axis]);
    if (offsetMode === "normal" && distance !== undefined) {
      return moved((face, axis) => distance * this.normals.data[3 * face + axis]);
    }
    const fix = 'Give "offsetMode uniform; offset (x y z);" or "offsetMode normal; distance d;". Spume lacks offsets.';
    return this.fail(`The patch "${this.name}" has no offset or distance to sample at.`, fix);
  }
}

export class MappedPatch extends SamplingPatch.define({
  typeName: "mappedPatch",
  description: "An inlet or outlet whose values may be sampled elsewhere.",
  example: "offsetMode normal; distance -0.05;",
  group: "mappedPatch",
  sharedDictionary: true,
}) {}

export class MappedWallPatch extends SamplingPatch.define({
  typeName: "mappedWall",
  description: "A solid wall whose values may be sampled elsewhere.",
  group: "wall",
  sharedDictionary: true,
}) {}
