import { param } from "@spume/core";
import { intervalOf, runningSums } from "../intervals.js";
import type { RandomDraws } from "../parcel.js";
import { addScaled, cross, dot, length, minus, unit, vectorAt } from "../vectors.js";
import { ContinuousInjection, type Launch, type Site } from "./injection.js";

const drawFrom = (sums: readonly number[], random: RandomDraws): number =>
  intervalOf(sums, random.uniform(0, sums[sums.length - 1]));

export class PatchInjection extends ContinuousInjection.define({
  typeName: "patchInjection",
  description: "Parcels from random points of a patch, evenly by area.",
  params: {
    patch: param.word({ example: "inlet", aliases: [{ name: "patchName" }] }),
    parcelsPerSecond: param.scalar({ above: 0, example: "1000" }),
    U0: param.vector({ units: "m/s", description: "Their velocity." }),
    velocityType: param.choice(["fixedValue"], { default: "fixedValue", description: "They start with U0." }),
  },
}) {
  readonly #faces = this.#gatherFaces();
  readonly #areas = runningSums(this.#faces.map(({ area }) => area));

  parcelsBy(time: number): number {
    return Math.floor(this.params.parcelsPerSecond * time + 1e-6);
  }

  launch(_index: number, _time: number, random: RandomDraws): Launch {
    const { rank, face, centre } = this.#faces[drawFrom(this.#areas, random)];
    const isOwn = rank === this.context.runtime.communicator.rank;
    return { site: isOwn ? this.#siteAt(face, random) : { position: centre, cell: -1 }, U: this.params.U0 };
  }

  /** The faces of all ranks, in an order that no decomposition changes. */
  #gatherFaces(): { rank: number; face: number; area: number; centre: number[] }[] {
    const { mesh, runtime } = this.context;
    const patch = mesh.patch(this.params.patch, this.place);
    const { start, size } = patch.context.poly;
    const own = Array.from({ length: size }, (_, at) => ({
      rank: runtime.communicator.rank,
      face: start + at,
      area: length(vectorAt(mesh.poly.faceAreas, start + at)),
      centre: vectorAt(mesh.poly.faceCentres, start + at),
    }));
    const faces = runtime.communicator.allGatherValues(own).flat();
    if (faces.length === 0) this.fail(`The patch "${patch.name}" has no faces to inject from.`);
    return faces.sort(({ centre: a }, { centre: b }) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
  }

  /** A point of the face, moved a tenth to a half of the way to the depth of its cell's centre. */
  #siteAt(face: number, random: RandomDraws): Site {
    const { faces, points, faceCentres, faceAreas, cellCentres, owner } = this.context.mesh.poly;
    const centre = vectorAt(faceCentres, face);
    const corners = faces.values.subarray(faces.offsets[face], faces.offsets[face + 1]);
    const spokes = Array.from(corners, (point) => minus(vectorAt(points, point), centre));
    const next = (at: number): number[] => spokes[(at + 1) % spokes.length];
    const triangle = drawFrom(runningSums(spokes.map((spoke, at) => length(cross(spoke, next(at))))), random);
    const [out, along] = [Math.sqrt(random.uniform()), random.uniform()];
    const position = Float64Array.from(centre);
    addScaled(position, spokes[triangle], out * along);
    addScaled(position, next(triangle), out * (1 - along));
    const normal = unit(vectorAt(faceAreas, face));
    const depth = Math.abs(dot(minus(position, vectorAt(cellCentres, owner[face])), normal));
    addScaled(position, normal, -depth * random.uniform(0.1, 0.5));
    return { position, cell: owner[face] };
  }
}
