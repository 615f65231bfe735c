import { param, type FvMesh } from "@spume/core";
import { SampledSurface, type SurfacePiece } from "@spume/function-objects";
import { readCaseSurface, surfaceFileParams } from "../case-surface.js";
import { positionText } from "../check/summary.js";
import type { TriSurface } from "../tri-surface.js";
import {
  enclosingCells,
  moveIntoCell,
  moveOntoFaces,
  nearestBoundaryFaces,
  nearestCells,
  type Matches,
} from "./mesh-search.js";

/** How triangles find what they sample, and how their points are brought to it. */
interface Source {
  readonly onFaces: boolean;
  find(mesh: FvMesh, centres: Float64Array): Matches;
  settle?(mesh: FvMesh, item: number, position: Float64Array): void;
}

const sources: Record<"cells" | "insideCells" | "boundaryFaces", Source> = {
  cells: { onFaces: false, find: nearestCells, settle: ({ poly }, cell, at) => moveIntoCell(poly, cell, at) },
  insideCells: { onFaces: false, find: enclosingCells },
  boundaryFaces: {
    onFaces: true,
    find: nearestBoundaryFaces,
    settle: ({ poly }, face, at) => moveOntoFaces(poly, Int32Array.of(face), at),
  },
};

const noDefaults = 'Remove it. "source insideCells;" leaves out the triangles that are outside the mesh.';

export class MeshedSurface extends SampledSurface.define({
  typeName: "meshedSurface",
  description: "The triangles of a file in constant/triSurface or constant/geometry.",
  aliases: [{ name: "sampledTriSurfaceMesh" }, { name: "triSurfaceMesh" }, { name: "triSurface" }],
  params: {
    surface: param.string({ example: '"lid.obj"', description: "The file." }),
    source: param.choice(["cells", "insideCells", "boundaryFaces"], {
      aliases: [{ name: "regionType" }],
      description: "What a triangle samples: the nearest cell, the cell that holds it, or the nearest boundary face.",
    }),
    patches: param.names({ optional: true, description: "The regions of the file to keep. Default: all." }),
    ...surfaceFileParams,
    keepIds: param.boolean({ default: false, description: "Only false is supported." }),
    maxDistance: param.unsupported(noDefaults),
    defaultValue: param.unsupported(noDefaults),
  },
}) {
  readonly #surface = this.#read();

  protected build(): SurfacePiece {
    const { mesh } = this.context;
    const source = sources[this.params.source];
    const { items, distances } = source.find(mesh, centresOf(this.#surface));
    const own = this.#claim(distances);
    const { points, triangles } = this.#surface.select(own).compacted();
    const found = Int32Array.from(own, (triangle) => items[triangle]);

    // As in OpenFOAM, a point goes with the last triangle that has it.
    const ofPoints = new Int32Array(points.length / 3);
    for (let corner = 0; corner < triangles.length; corner++)
      ofPoints[triangles[corner]] = found[Math.floor(corner / 3)];
    const sites = points.slice();
    for (let i = 0; i < ofPoints.length; i++) source.settle?.(mesh, ofPoints[i], sites.subarray(3 * i, 3 * i + 3));

    const faces = { offsets: new Int32Array(own.length + 1).map((_, i) => 3 * i), values: triangles };
    if (!source.onFaces) return { points, faces, cells: found, pointSites: { points: sites, cells: ofPoints } };
    const ownersOf = (meshFaces: Int32Array): Int32Array => meshFaces.map((face) => mesh.poly.owner[face]);
    const pointSites = { points: sites, cells: ownersOf(ofPoints), faces: ofPoints };
    return { points, faces, cells: ownersOf(found), meshFaces: found, pointSites };
  }

  /** The triangles that this rank is nearest to. Of ranks as near, the lowest has them. */
  #claim(distances: Float64Array): number[] {
    const { communicator, log, recovery } = this.context.runtime;
    const least = distances.slice();
    communicator.allReduce(least, "min");
    const ranks = least.map((distance, i) =>
      distance < Infinity && distance === distances[i] ? communicator.rank : Infinity,
    );
    communicator.allReduce(ranks, "min");
    // A check rehearses on a stand-in mesh, which the surface need not meet.
    if (!recovery && least.every((distance) => distance === Infinity)) {
      const { min, max } = this.#surface.bounds;
      log.warn({
        code: "empty-surface",
        message: `${this.params.surface} spans ${positionText(min)} to ${positionText(max)}, and samples nothing of the mesh.`,
        fix: 'Check its position and its units. "scale 0.001;" converts millimetres.',
        place: this.place,
      });
    }
    const own: number[] = [];
    for (let i = 0; i < ranks.length; i++) if (ranks[i] === communicator.rank) own.push(i);
    return own;
  }

  #read(): TriSurface {
    const { surface: name, patches, keepIds } = this.params;
    if (keepIds) this.fail('"keepIds" is not supported.', "Remove it. On one rank, triangles keep the file's order.");
    const { file, surface } = readCaseSurface(this.context.runtime, name, this.params, this.place);
    if (!patches?.length) return surface;
    const isKept = surface.regionNames.map((region) => patches.some((pattern) => pattern.matches(region)));
    const kept = [...surface.regions.keys()].filter((triangle) => isKept[surface.regions[triangle]]);
    if (kept.length > 0) return surface.select(kept);
    const fix = `Its regions: ${surface.regionNames.slice(0, 50).join(", ")}.`;
    return this.fail(`"patches" matches no region of ${file}.`, fix);
  }
}

function centresOf({ points, triangles }: TriSurface): Float64Array {
  const centres = new Float64Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    for (let i = 0; i < 3; i++) {
      const sum = points[3 * triangles[at] + i] + points[3 * triangles[at + 1] + i] + points[3 * triangles[at + 2] + i];
      centres[at + i] = (1 / 3) * sum;
    }
  }
  return centres;
}
