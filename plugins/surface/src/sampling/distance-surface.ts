import { BlockSurface } from "@spume/block-mesh";
import { param } from "@spume/core";
import { Entry, type FoamWriter } from "@spume/dictionary";
import { LevelSurface, type SurfacePiece } from "@spume/function-objects";
import { faceGeometry } from "@spume/mesh";
import { squaredDistance } from "../geometry/matching.js";

/** How far a polygon's centre may lie beyond the rim of an open surface, as a part of the polygon's radius. */
const overhang = 0.05;

export class DistanceSurface extends LevelSurface.define({
  typeName: "distanceSurface",
  description: "The cut through the mesh at a given distance from a surface, or along the surface itself.",
  sharedDictionary: true,
  trims: false,
  example: "surfaceType sphere; origin (0.5 0.5 0.5); radius 0.3; distance 0.1;",
  params: {
    surfaceType: param.word({ description: "A blockSurface, such as triSurfaceMesh. Its keywords go here too." }),
    surfaceName: param.string({ optional: true, description: "The file of a triSurfaceMesh." }),
    distance: param.scalar({ units: "m", default: 0, description: "Positive on the side that the normals point to." }),
    signed: param.boolean({ default: true, description: "If off, it lies on both sides of the surface." }),
    cell: param.boolean({ optional: true, description: "No effect: it picks an algorithm of OpenFOAM's." }),
    topology: param.choice(["none", "proximity", "proximityCells", "proximityFaces"], {
      optional: true,
      description: "No effect: at a distance of 0, polygons away from the surface are always left out.",
    }),
    nearestPoints: param.unsupported('Remove it, and limit the cut with "bounds" or "zones".'),
    absProximity: param.unsupported("Remove it: nearness is judged by each polygon's size."),
  },
}) {
  readonly #geometry = this.#selectGeometry();

  override writeSettings(out: FoamWriter): void {
    super.writeSettings(out);
    for (const keyword of Object.keys(this.#geometry.declaration.params)) {
      const entry = this.dictionary?.find(keyword);
      if (entry) out.copy(entry);
    }
  }

  protected build(): SurfacePiece {
    const { poly } = this.context.mesh;
    const piece = this.cut([{ atPoints: this.#levels(poly.points), inCells: () => this.#levels(poly.cellCentres) }]);
    return this.params.distance === 0 ? onlyPolygons(piece, this.#polygonsOnSurface(piece)) : piece;
  }

  #levels(positions: Float64Array): Float64Array {
    const { distance, signed } = this.params;
    const levels = new Float64Array(positions.length / 3);
    for (let i = 0; i < levels.length; i++) {
      const { gap, height } = this.#measure(positions, i);
      // The height changes smoothly past the rim of an open surface, where the signed gap jumps.
      if (distance === 0) levels[i] = height;
      else levels[i] = (height < 0 && (signed || distance < 0) ? -gap : gap) - distance;
    }
    return levels;
  }

  /** The distance from the nearest point of the geometry, and the part of it along the normal there. */
  #measure(positions: Float64Array, i: number): { gap: number; height: number } {
    const [x, y, z] = [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]];
    const { point, normal } = this.#geometry.nearest([x, y, z]);
    const height = (x - point[0]) * normal[0] + (y - point[1]) * normal[1] + (z - point[2]) * normal[2];
    return { gap: Math.sqrt(squaredDistance(positions, i, point, 0)), height };
  }

  #polygonsOnSurface({ points, faces, cells }: SurfacePiece): number[] {
    const { centres } = faceGeometry(points, faces);
    return [...cells.keys()].filter((face) => {
      let radius = 0;
      for (let at = faces.offsets[face]; at < faces.offsets[face + 1]; at++) {
        radius = Math.max(radius, Math.sqrt(squaredDistance(points, faces.values[at], centres, face)));
      }
      const { gap, height } = this.#measure(centres, face);
      const cellSize = Math.cbrt(this.context.mesh.poly.cellVolumes[cells[face]]);
      return gap <= Math.max(radius, cellSize) && gap * gap - height * height <= (overhang * radius) ** 2;
    });
  }

  #selectGeometry(): BlockSurface {
    const { surfaceType, surfaceName } = this.params;
    const own = this.dictionary ?? this.fail("A distanceSurface must be given as a dictionary.");
    const { place } = own.entry("surfaceType");
    const Selected = BlockSurface.table("dictionary").select({ name: surfaceType, place }, this.context);
    const file = Entry.of("file", [{ kind: "string", value: surfaceName ?? own.name, place }], place);
    return new Selected(own.has("file") ? own : own.withEntries([...own, file]), this.context);
  }
}

/** Some polygons of a piece, with only the points that they use. */
function onlyPolygons({ points, faces, cells }: SurfacePiece, kept: readonly number[]): SurfacePiece {
  const renumbered = new Int32Array(points.length / 3).fill(-1);
  const [offsets, values, coordinates]: number[][] = [[0], [], []];
  for (const face of kept) {
    for (const point of faces.values.subarray(faces.offsets[face], faces.offsets[face + 1])) {
      if (renumbered[point] < 0)
        renumbered[point] = coordinates.push(...points.subarray(3 * point, 3 * point + 3)) / 3 - 1;
      values.push(renumbered[point]);
    }
    offsets.push(values.length);
  }
  return {
    points: Float64Array.from(coordinates),
    faces: { offsets: Int32Array.from(offsets), values: Int32Array.from(values) },
    cells: Int32Array.from(kept, (face) => cells[face]),
  };
}
