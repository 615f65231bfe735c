// Regions that are surfaces of their own, on which fields are sampled.
import { MeshField, VolField, type FvMesh } from "@spume/core";
import { didYouMean, SpumeError, type Place } from "@spume/dictionary";
import { Field, mag, pool, Shape } from "@spume/fields";
import { Interpolation } from "@spume/finite-volume";
import type { CompactList } from "@spume/mesh";
import type { SampledSurface } from "../../sampling/surfaces/sampled-surface.js";
import { StoredSurface } from "../../sampling/surfaces/stored-surface.js";
import { isOnFaces, type FaceRegion } from "./mesh-faces.js";

const sizesOf = (areas: Float64Array): Float64Array => mag(new Field({ shape: Shape.vector, data: areas })).data;

/** The mean of each polygon's corners. */
function meanOfCorners({ offsets, values }: CompactList, atPoints: Float64Array, width: number): Float64Array {
  const means = pool.zeros((offsets.length - 1) * width);
  for (let face = 0; face < offsets.length - 1; face++) {
    const count = offsets[face + 1] - offsets[face];
    for (let at = offsets[face]; at < offsets[face + 1]; at++) {
      for (let i = 0; i < width; i++) means[face * width + i] += atPoints[values[at] * width + i] / count;
    }
  }
  return means;
}

/** A surface as the fields now stand. `scheme` samples its faces, unless it interpolates to its points. */
export function sampledFaces(surface: SampledSurface, scheme: Interpolation, place: Place | undefined): FaceRegion {
  const { mesh, runtime } = surface.context;
  const piece = surface.update();
  const kind = piece.meshFaces ? MeshField : VolField;
  const sample = (field: MeshField): Float64Array => {
    if (isOnFaces(field)) return surface.ofSurfaceField(field) ?? new Float64Array();
    if (!surface.params.interpolate) return surface.onFaces(field as VolField, scheme);
    const atPoints = surface.onPoints(field as VolField, Interpolation.New("cellPoint", { runtime, mesh }));
    return meanOfCorners(piece.faces, atPoints, field.shape.width);
  };
  return {
    areas: piece.areas,
    sizes: sizesOf(piece.areas),
    polygons: () => piece,
    fields: () => mesh.objects.names(kind),
    valuesOf(name) {
      const field = mesh.objects.get<MeshField>(name, kind, place);
      return new Field({ name, shape: field.shape, dimensions: field.dimensions, data: sample(field) });
    },
  };
}

/** What a `surfaces` object last stored under a name. */
export function storedFaces({ objects }: FvMesh, name: string, place: Place | undefined): FaceRegion {
  const lack = (message: string, wanted: string, known: string[], remedy: string): never => {
    const fix = didYouMean(wanted, known) ?? `${remedy} Stored: ${known.join(", ") || "none"}.`;
    throw new SpumeError({ code: "unknown-object", message, fix, place });
  };
  const remedy = 'Name it OBJECT.SURFACE, after a surfaces object that has "store true;" and runs first.';
  const { piece, fields } =
    objects.find(name, StoredSurface) ??
    lack(`No surface "${name}" is stored.`, name, objects.names(StoredSurface), remedy);
  const names = [...fields.keys()].sort();
  return {
    areas: piece.areas,
    sizes: sizesOf(piece.areas),
    polygons: () => piece,
    fields: () => names,
    valuesOf: (field) =>
      fields.get(field) ?? lack(`The surface "${name}" has no field "${field}".`, field, names, "Have it sampled."),
  };
}
