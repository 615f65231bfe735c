import { defineFamily, param, type MeshContext, type SurfaceField, type VolField } from "@spume/core";
import type { Interpolation } from "@spume/finite-volume";
import { faceGeometry, type CompactList, type FaceGeometry } from "@spume/mesh";
import { fvFace, valuesOnFaces } from "../face-numbers.js";

/** One rank's polygons of a surface, and where in the mesh they take their values. */
export interface SurfacePiece {
  /** x, y and z of each point in turn. */
  readonly points: Float64Array;
  readonly faces: CompactList;
  /** The cell of each polygon. */
  readonly cells: Int32Array;
  /** For each polygon, the face of the PolyMesh whose value it has, if it is not sampled in its cell. */
  readonly meshFaces?: Int32Array;
  /** @internal Where each polygon is sampled, if not at its centre. */
  readonly faceSites?: Float64Array;
  /** Where each point is sampled, if not at itself, in the cell and on the face of its first polygon. */
  readonly pointSites?: { readonly points: Float64Array; readonly cells: Int32Array; readonly faces?: Int32Array };
}

/** A piece with the centres and area vectors of its polygons. */
export type MeasuredPiece = SurfacePiece & FaceGeometry;

/** For each point, the item of the first polygon that has it. */
export function ofFirstPolygons({ points, faces }: SurfacePiece, items: Int32Array): Int32Array {
  const found = new Int32Array(points.length / 3);
  for (let face = items.length - 1; face >= 0; face--) {
    for (let at = faces.offsets[face]; at < faces.offsets[face + 1]; at++) found[faces.values[at]] = items[face];
  }
  return found;
}

/** A surface in the mesh that fields are sampled on. A model implements `build`. Every rank must make every call. */
export abstract class SampledSurface extends defineFamily({
  name: "sampledSurface",
  description: "A surface that fields are sampled on.",
  params: {
    interpolate: param.boolean({ default: false, description: "Values are at its points, and not on its faces." }),
    enabled: param.boolean({ default: true, description: "If off, it is not written." }),
  },
  toleratedKeywords: ["name", "invariant"],
})<MeshContext> {
  static override readonly traits: {
    /** Whether its shape depends on fields, so that each `update` builds it afresh. */
    readonly followsFields: boolean;
  } = { followsFields: false };

  #piece: MeasuredPiece | undefined;

  /** This rank's piece. No polygon may be on two ranks. */
  protected abstract build(): SurfacePiece;

  /** This rank's piece as the fields now stand. Call it once at each time, before sampling. */
  update(): MeasuredPiece {
    if (this.#piece && !(this.constructor as typeof SampledSurface).traits.followsFields) return this.#piece;
    const piece = this.build();
    return (this.#piece = { ...piece, ...faceGeometry(piece.points, piece.faces) });
  }

  /** The components on each polygon. */
  onFaces(field: VolField, interpolation: Interpolation): Float64Array {
    const { cells, meshFaces, faceSites, centres } = this.#piece ?? this.update();
    return meshFaces ? valuesOnFaces(field, meshFaces) : interpolation.sample(field, cells, faceSites ?? centres);
  }

  /** The components at each point. */
  onPoints(field: VolField, interpolation: Interpolation): Float64Array {
    const piece = this.#piece ?? this.update();
    const { points, cells, faces } = piece.pointSites ?? {
      points: piece.points,
      cells: ofFirstPolygons(piece, piece.cells),
      faces: piece.meshFaces && ofFirstPolygons(piece, piece.meshFaces),
    };
    return interpolation.sample(field, cells, points, faces);
  }

  /**
   * A surface field's components on each polygon, if the polygons are faces of the mesh. A flux follows their normals.
   * @internal
   */
  ofSurfaceField(field: SurfaceField): Float64Array | undefined {
    const { meshFaces, areas } = this.#piece ?? this.update();
    if (!meshFaces) return undefined;
    const { mesh, data } = field;
    const { width } = field.shape;
    const values = new Float64Array(meshFaces.length * width);
    for (let at = 0; at < meshFaces.length; at++) {
      const face = fvFace(mesh, meshFaces[at]);
      let alignment = 0;
      for (let axis = 0; axis < 3; axis++)
        alignment += areas[3 * at + axis] * mesh.poly.faceAreas[3 * meshFaces[at] + axis];
      const sign = field.oriented && alignment < 0 ? -1 : 1;
      for (let i = 0; face >= 0 && i < width; i++) values[at * width + i] = sign * data[face * width + i];
    }
    return values;
  }
}
