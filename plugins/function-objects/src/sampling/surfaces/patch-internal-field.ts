import { param, type MeshContext, type ModelInput, type VolField } from "@spume/core";
import type { Interpolation } from "@spume/finite-volume";
import { along, unit, vectorAt } from "../vectors.js";
import { SampledPatch } from "./patches.js";

/** The points that this rank samples, for itself and for others. */
interface Donors {
  readonly cells: Int32Array;
  readonly points: Float64Array;
  /** The faces whose points this rank lacks, or -1 where all do. They start at `firstStray` among all ranks' strays. */
  readonly strays: readonly number[];
  readonly firstStray: number;
  readonly nStrays: number;
  /** The strays that this rank samples, after its own faces. */
  readonly adopted: readonly number[];
}

export class PatchInternalField extends SampledPatch.define({
  typeName: "patchInternalField",
  description: "The faces of patches, with values from a little way inside the mesh.",
  example: "distance 0.01;",
  params: {
    offsetMode: param.choice(["normal", "uniform"], {
      default: "normal",
      description: "Whether distance or offset applies.",
    }),
    distance: param.scalar({ units: "m", optional: true, description: "Along each face's inward normal." }),
    offset: param.vector({ units: "m", optional: true }),
  },
}) {
  #donors: Donors | undefined;

  constructor(input: ModelInput, context: MeshContext) {
    super(input, context);
    const { offsetMode } = this.params;
    const needed = offsetMode === "normal" ? "distance" : "offset";
    if (this.params[needed] === undefined)
      this.fail(`The offsetMode "${offsetMode}" needs the keyword "${needed}".`, "Add it.");
  }

  override onFaces(field: VolField, interpolation: Interpolation): Float64Array {
    const { cells, points, strays, firstStray, nStrays, adopted } = (this.#donors ??= this.#findDonors());
    const { width } = field.shape;
    const values = interpolation.sample(field, cells, points);
    const nFaces = cells.length - adopted.length;
    const item = (data: Float64Array, at: number): Float64Array => data.subarray(at * width, (at + 1) * width);
    const shared = new Float64Array(nStrays * width);
    adopted.forEach((stray, at) => shared.set(item(values, nFaces + at), stray * width));
    this.context.runtime.communicator.allReduce(shared, "sum");
    strays.forEach((face, at) => face >= 0 && values.set(item(shared, firstStray + at), face * width));
    return values.subarray(0, nFaces * width);
  }

  /** By inverse distance from the faces around each point. */
  override onPoints(field: VolField, interpolation: Interpolation): Float64Array {
    const { points, faces, centres, cells } = this.update();
    const { width } = field.shape;
    const onFaces = this.onFaces(field, interpolation);
    const [sums, weights] = [new Float64Array((points.length / 3) * width), new Float64Array(points.length / 3)];
    for (let face = 0; face < cells.length; face++) {
      for (let at = faces.offsets[face]; at < faces.offsets[face + 1]; at++) {
        const point = faces.values[at];
        let square = 0;
        for (let axis = 0; axis < 3; axis++) square += (points[3 * point + axis] - centres[3 * face + axis]) ** 2;
        weights[point] += 1 / Math.sqrt(square);
        for (let i = 0; i < width; i++) sums[point * width + i] += onFaces[face * width + i] / Math.sqrt(square);
      }
    }
    return sums.map((sum, at) => sum / weights[Math.floor(at / width)]);
  }

  override ofSurfaceField(): undefined {
    return undefined;
  }

  #findDonors(): Donors {
    const { mesh, runtime } = this.context;
    const { communicator } = runtime;
    const { offsetMode, distance = 0, offset = [0, 0, 0] } = this.params;
    const { centres, areas, cells: behind } = this.update();
    const sites = Array.from(behind, (_, face) =>
      offsetMode === "normal"
        ? along(vectorAt(centres, face), unit(vectorAt(areas, face)), -distance)
        : along(vectorAt(centres, face), offset, 1),
    );
    const found = sites.map((site) => mesh.poly.findCell(site));
    const lost = [...found.keys()].filter((face) => found[face] < 0);
    const lists = communicator.allGatherValues(lost.map((face) => sites[face]));
    const [all, firstStray] = [lists.flat(), lists.slice(0, communicator.rank).flat().length];
    const { ranks, cells } = mesh.findCells(all);
    const adopted = [...all.keys()].filter((stray) => cells[stray] >= 0);
    // A point outside the mesh falls back to its face.
    const own = sites.flatMap((site, face) => (found[face] < 0 ? vectorAt(centres, face) : site));
    return {
      cells: Int32Array.from([
        ...found.map((cell, face) => (cell < 0 ? behind[face] : cell)),
        ...adopted.map((at) => cells[at]),
      ]),
      points: Float64Array.from([...own, ...adopted.flatMap((stray) => all[stray])]),
      strays: lost.map((face, at) => (ranks[firstStray + at] < 0 ? -1 : face)),
      firstStray,
      nStrays: all.length,
      adopted,
    };
  }
}
