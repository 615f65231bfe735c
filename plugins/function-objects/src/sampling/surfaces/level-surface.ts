import { param } from "@spume/core";
import type { BitSet } from "@spume/fields";
import { cutMesh, type CompactList, type PolyMesh } from "@spume/mesh";
import { joined } from "../joined.js";
import { boundsParam, namesParam } from "../params.js";
import { cellsWithin, selectZones } from "../selections.js";
import { clipped, joinedPieces, triangulated } from "./pieces.js";
import { SampledSurface, type SurfacePiece } from "./sampled-surface.js";
import { cutTetrahedra } from "./tetrahedral-cut.js";

/** A quantity whose zero is the surface. */
export interface Level {
  /** Its value at each of the mesh's points. */
  readonly atPoints: Float64Array;
  /** Its value at each cell centre. Only some methods of cutting ask for it. */
  inCells(): Float64Array;
  /** @internal The polygons face the way that it falls. */
  readonly isReversed?: boolean;
}

const noEffect = "No effect: it tunes an algorithm of OpenFOAM's.";
const unfiltered = ["false", "no", "off", "none"] as const;

/** A surface that cuts through cells. */
export abstract class LevelSurface extends SampledSurface.withParams({
  zones: namesParam("zone", { optional: true, description: "Only the cells of these zones are cut." }),
  bounds: boundsParam("Only the part in this box."),
  triangulate: param.boolean({ default: true, description: "Whether polygons are split into triangles." }),
  regularise: param.choice(
    ["true", "yes", "on", "cell", "diagcell", "partial", "full", "clean", "nonmanifold", ...unfiltered],
    {
      default: "true",
      description: "If off or none, each cell's tetrahedra are cut. Otherwise only its edges are.",
    },
  ),
  isoMethod: param.choice(["default", "cell", "point", "topo"], {
    optional: true,
    aliases: [{ name: "isoAlgorithm" }],
    description: noEffect,
  }),
  mergeTol: param.scalar({ optional: true, description: noEffect }),
  snap: param.boolean({ optional: true, description: noEffect }),
  simpleSubMesh: param.boolean({ optional: true, description: noEffect }),
  exposedPatchName: param.word({ optional: true, description: noEffect }),
  average: param.boolean({ default: false, description: "A cell's centre counts as the mean of its faces' corners." }),
}) {
  static override readonly traits: typeof SampledSurface.traits & {
    /** Whether `bounds` trims polygons. Otherwise it picks whole cells, by their centres. */
    readonly trims: boolean;
  } = { ...SampledSurface.traits, trims: true };

  readonly #zones: BitSet | undefined = this.params.zones && selectZones(this.context.mesh, "cell", this.params.zones);

  /** This rank's polygons where any of the levels is zero, by the model's options. Call it in `build`. */
  protected cut(levels: readonly Level[]): SurfacePiece {
    const { mesh } = this.context;
    const { bounds, regularise, triangulate, average } = this.params;
    const { trims } = (this.constructor as typeof LevelSurface).traits;
    const boxed = bounds && !trims ? cellsWithin(mesh, bounds) : undefined;
    const cells = this.#zones ? (boxed?.and(this.#zones) ?? this.#zones) : boxed;
    const pieces = levels.map((level) =>
      unfiltered.some((word) => word === regularise)
        ? cutTetrahedra(
            mesh.poly,
            level.atPoints,
            average ? meansInCells(mesh.poly, level.atPoints) : level.inCells(),
            cells,
          )
        : cutMesh(mesh.poly, level.atPoints, cells),
    );
    for (const [at, { isReversed }] of levels.entries()) if (isReversed) turnOver(pieces[at].faces);
    const whole = { ...joinedPieces(pieces), cells: new Int32Array(joined(pieces.map((piece) => piece.cells))) };
    const piece = bounds && trims ? clipped(whole, bounds) : whole;
    return triangulate ? triangulated(piece) : piece;
  }
}

function turnOver({ offsets, values }: CompactList): void {
  for (let face = 0; face < offsets.length - 1; face++) values.subarray(offsets[face], offsets[face + 1]).reverse();
}

function meansInCells({ cellFaces, faces, nCells }: PolyMesh, atPoints: Float64Array): Float64Array {
  const means = new Float64Array(nCells);
  for (let cell = 0; cell < nCells; cell++) {
    let count = 0;
    for (let at = cellFaces.offsets[cell]; at < cellFaces.offsets[cell + 1]; at++) {
      const face = cellFaces.values[at];
      for (let i = faces.offsets[face]; i < faces.offsets[face + 1]; i++, count++)
        means[cell] += atPoints[faces.values[i]];
    }
    means[cell] /= count;
  }
  return means;
}
