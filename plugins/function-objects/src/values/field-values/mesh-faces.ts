// Regions that are made of the mesh's own faces.
import { MeshField, SurfaceField, type FvMesh, type NamePattern } from "@spume/core";
import type { Place } from "@spume/dictionary";
import { Field, pool } from "@spume/fields";
import type { CompactList } from "@spume/mesh";
import { fvFace } from "../../sampling/face-numbers.js";
import { pick, pickPatches } from "../names.js";
import type { Region } from "./field-value.js";

export interface FaceRegion extends Region {
  readonly areas: Float64Array;
  polygons(): { readonly points: Float64Array; readonly faces: CompactList };
}

/** Faces of the PolyMesh, each with -1 if the region points against it and 1 otherwise. */
type Selection = ReadonlyMap<number, number>;

export function patchFaces(mesh: FvMesh, names: readonly NamePattern[], place: Place | undefined): Selection {
  const faces = new Map<number, number>();
  for (const { context, size } of pickPatches(mesh, names, place)) {
    for (let at = 0; at < size; at++) faces.set(context.poly.start + at, 1);
  }
  return faces;
}

export function zoneFaces(mesh: FvMesh, names: readonly NamePattern[], place: Place | undefined): Selection {
  const faces = new Map<number, number>();
  const zones = pick(mesh, mesh.poly.faceZones, names, { what: "face zone", code: "unknown-zone", place });
  for (const { members, flipped } of zones) {
    for (let at = 0; at < members.length; at++) {
      if (!faces.has(members[at])) faces.set(members[at], flipped.test(at) ? -1 : 1);
    }
  }
  return onceEach(mesh, faces);
}

export function allFaces(mesh: FvMesh): Selection {
  const faces = new Map<number, number>();
  for (let face = 0; face < mesh.poly.nFaces; face++) faces.set(face, 1);
  return onceEach(mesh, faces);
}

/** Where both sides of a coupled face are selected, the lower rank keeps it, or else the earlier patch. */
function onceEach({ coupledPatches, runtime }: FvMesh, faces: Map<number, number>): Selection {
  const claims = coupledPatches.map((patch, index) => {
    const order = runtime.communicator.rank + index / coupledPatches.length;
    const own = new Float64Array(patch.size).map((_, at) =>
      faces.has(patch.context.poly.start + at) ? order : Infinity,
    );
    patch.send(own);
    return own;
  });
  coupledPatches.forEach((patch, index) => {
    const far = new Float64Array(patch.size);
    patch.receive(far);
    for (let at = 0; at < patch.size; at++)
      if (far[at] < claims[index][at]) faces.delete(patch.context.poly.start + at);
  });
  return faces;
}

export const isOnFaces = (field: MeshField): field is SurfaceField => field instanceof SurfaceField;

/** Files of Foundation's and of old releases do not mark their fluxes. */
const isFlux = ({ oriented, dimensions }: SurfaceField): boolean =>
  oriented || dimensions.equals("m^3/s") || dimensions.equals("kg/s");

/** The selected faces that hold values, which those of empty patches do not. */
export class MeshFaces implements FaceRegion {
  readonly sizes: Float64Array;
  readonly areas: Float64Array;
  readonly #mesh: FvMesh;
  readonly #polyFaces: Int32Array;
  readonly #faces: Int32Array;
  readonly #signs: Int8Array;
  readonly #oriented: readonly NamePattern[];
  readonly #place: Place | undefined;

  /** The `oriented` fields change sign with a face's direction, whether or not they say so. */
  constructor(mesh: FvMesh, selection: Selection, oriented: readonly NamePattern[], place: Place | undefined) {
    this.#mesh = mesh;
    this.#oriented = oriented;
    this.#place = place;
    this.#polyFaces = Int32Array.from(selection.keys()).filter((face) => fvFace(mesh, face) >= 0);
    this.#faces = this.#polyFaces.map((face) => fvFace(mesh, face));
    this.#signs = Int8Array.from(this.#polyFaces, (face) => selection.get(face) ?? 1);
    this.sizes = mesh.magAreas.gather(this.#faces).data.slice();
    this.areas = this.#turned(mesh.areas.gather(this.#faces)).data.slice();
  }

  fields(): string[] {
    return this.#mesh.objects.names(MeshField);
  }

  valuesOf(name: string): Field {
    const field = this.#mesh.objects.get(name, MeshField, this.#place);
    if (!isOnFaces(field)) return this.#interpolated(field);
    const values = field.gather(this.#faces).named(name);
    return isFlux(field) || this.#oriented.some((pattern) => pattern.matches(name)) ? this.#turned(values) : values;
  }

  polygons(): { points: Float64Array; faces: CompactList } {
    const { faces, points } = this.#mesh.poly;
    const numbers = new Map<number, number>();
    const [offsets, values] = [[0], [] as number[]];
    this.#polyFaces.forEach((face, at) => {
      const corners = faces.values.slice(faces.offsets[face], faces.offsets[face + 1]);
      if (this.#signs[at] < 0) corners.subarray(1).reverse();
      for (const point of corners) {
        if (!numbers.has(point)) numbers.set(point, numbers.size);
        values.push(numbers.get(point) ?? 0);
      }
      offsets.push(values.length);
    });
    const kept = new Float64Array(3 * numbers.size);
    for (const [point, number] of numbers) kept.set(points.subarray(3 * point, 3 * point + 3), 3 * number);
    return { points: kept, faces: { offsets: Int32Array.from(offsets), values: Int32Array.from(values) } };
  }

  #turned(values: Field): Field {
    const [{ data }, { width }, signs] = [values, values.shape, this.#signs];
    for (let at = 0; at < signs.length; at++) for (let i = 0; i < width; i++) data[at * width + i] *= signs[at];
    return values;
  }

  /** Linear between two cells. On other faces the owner's share is zero, which leaves the boundary's value. */
  #interpolated({ name, shape, dimensions, data }: MeshField): Field {
    const { owner, neighbour, weights } = this.#mesh;
    const [faces, shares, { width }] = [this.#faces, weights.data, shape];
    const values = pool.take(faces.length * width);
    for (let at = 0; at < faces.length; at++) {
      const face = faces[at];
      for (let i = 0; i < width; i++) {
        const far = data[neighbour[face] * width + i];
        values[at * width + i] = far + shares[face] * (data[owner[face] * width + i] - far);
      }
    }
    return new Field({ name, shape, dimensions, data: values });
  }
}
