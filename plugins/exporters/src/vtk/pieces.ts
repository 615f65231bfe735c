// The files that a mesh becomes. Each is made once for a mesh, and takes in the fields of one time after another.
import { pointValues, type FvMesh, type SurfaceField, type VolField } from "@spume/core";
import { Shape, type Field } from "@spume/fields";
import { cornerWeights, spreadToPoints, surfaceValues, valuesOnFaces } from "../geometry/face-values.js";
import { range, surfaceOf, volumeOf, type Labels } from "../geometry/parts.js";
import { reusedMemory, type ReusedMemory } from "../reused-memory.js";
import type { VtkOptions } from "./command.js";
import { dataArray, positions, type DataArray, type Geometry } from "./encoding.js";
import { gridOf, withCentres } from "./grid.js";

/** What a field adds to a file. */
export interface Arrays {
  readonly cell?: DataArray | false;
  readonly point?: DataArray | false;
}

/** A dataset's own arrays, and what it makes of each kind of field that it shows. */
export interface Piece extends Arrays {
  vol?(name: string, field: VolField): Arrays;
  internal?(name: string, field: VolField): Arrays;
  surface?(name: string, field: SurfaceField): Arrays;
  atPoints?(name: string, field: Field): Arrays;
}

/** The geometry is apart from the rest, so that it can be let go once it is encoded. */
export type Shaped = readonly [Geometry, Piece];

const ids = (name: string, values: Int32Array): DataArray => ({ name, width: 1, values });

/** The sizes in bytes that a whole mesh's piece will ask for, if it has a vector field and a scalar one. */
export function likelySizes({ nCells, nValues, poly }: FvMesh, { noPointData }: VtkOptions): number[] {
  if (noPointData) return [24 * nValues, 12 * nCells, 4 * nCells];
  // First, since it needs no faces, which another thread may still be reading.
  const sides = poly.cellFaces.values.length;
  const { nPoints, nFaces, faces } = poly;
  // Three faces meet at most corners of a cell.
  const weights = 8 * Math.ceil((0.35 * sides * faces.values.length) / Math.max(1, nFaces));
  return [24 * nValues, 12 * nCells, 24 * nPoints, weights, 12 * nPoints, 4 * nCells, 4 * nPoints];
}

export function volumePiece(
  mesh: FvMesh,
  chosen: Labels,
  options: VtkOptions,
  allocate: (byteLength: number) => ArrayBuffer,
): Shaped {
  const { poly } = mesh;
  const volume = volumeOf(poly, chosen);
  const { points } = volume;
  const { cells, sources, split } = gridOf(poly, volume, options.polyDecomp);
  // An array is done with by the next time, when that of the same name can have its memory.
  const memories = new Map<string, ReusedMemory>();
  const memoryOf = (key: string): ReusedMemory => {
    const memory = memories.get(key) ?? reusedMemory(allocate);
    memories.set(key, memory);
    return memory;
  };
  const onPoints = (name: string, { shape, data }: Pick<Field, "shape" | "data">, inCells?: Float64Array): DataArray =>
    split.length === 0
      ? dataArray(name, shape, data, points, inCells && memoryOf(`point ${name}`))
      : dataArray(name, shape, withCentres(poly, points, split, shape.width, data, inCells));
  const interpolated = (field: VolField): Field =>
    pointValues(
      field,
      new Float64Array(
        memoryOf("interpolated")(8 * poly.nPoints * field.shape.width),
        0,
        poly.nPoints * field.shape.width,
      ),
      allocate,
    );
  const vol = (name: string, field: VolField): Arrays => ({
    cell: dataArray(name, field.shape, field.internal.data, sources, memoryOf(`cell ${name}`)),
    point: !options.noPointData && onPoints(name, interpolated(field), field.data),
  });
  function pointIds(): DataArray {
    const own = points ?? range(0, poly.nPoints);
    const all = new Int32Array(own.length + split.length);
    all.set(own);
    // A centre is known by its cell.
    all.set(
      split.map((cell) => -1 - cell),
      own.length,
    );
    return ids("pointID", all);
  }
  const centres = split.length > 0 ? poly.cellCentres : undefined;
  const located = onPoints("Points", { shape: Shape.vector, data: poly.points }, centres).values as Float32Array;
  const piece: Piece = {
    cell: options.withIds && ids("cellID", sources ?? range(0, poly.nCells)),
    point: options.withPointIds && pointIds(),
    vol,
    internal: vol,
    atPoints: options.noPointData ? undefined : (name, field) => ({ point: onPoints(name, field) }),
  };
  return [{ points: located, cells }, piece];
}

/** The faces of one or more patches. */
export function boundaryPiece(mesh: FvMesh, faces: Int32Array, options: VtkOptions): Shaped {
  const { poly } = mesh;
  const surface = surfaceOf(poly.faces, poly.nPoints, faces);
  const weights = options.noPointData ? undefined : cornerWeights(mesh, surface);
  function patchIds(): DataArray {
    const values = new Int32Array(faces.length);
    for (let i = 0, patch = 0; i < faces.length; i++) {
      while (faces[i] >= poly.patches[patch].start + poly.patches[patch].size) patch++;
      values[i] = patch;
    }
    return ids("patchID", values);
  }
  const piece: Piece = {
    cell: options.withIds && patchIds(),
    vol(name, field) {
      const { shape } = field;
      const values = valuesOnFaces(field, faces, options.nearCellValue);
      const point = weights && dataArray(name, shape, spreadToPoints(surface, weights, values, shape.width));
      return { cell: dataArray(name, shape, values), point };
    },
    atPoints: weights && ((name, { shape, data }) => ({ point: dataArray(name, shape, data, surface.points) })),
  };
  return [{ points: positions(poly.points, surface.points), polygons: surface.polygons }, piece];
}

function facesGeometry({ poly }: FvMesh, faces: Int32Array): Geometry {
  const { points, polygons } = surfaceOf(poly.faces, poly.nPoints, faces);
  return { points: positions(poly.points, points), polygons };
}

/** Its faces point as they do in the mesh, and so agree with the sign of a flux. */
export function faceZonePiece(mesh: FvMesh, faces: Int32Array): Shaped {
  const surface: Piece["surface"] = (name, field) => ({
    cell: dataArray(name, field.shape, surfaceValues(field, faces)),
  });
  return [facesGeometry(mesh, faces), { surface }];
}

export function faceSetPiece(mesh: FvMesh, faces: Int32Array): Shaped {
  return [facesGeometry(mesh, faces), { cell: ids("faceID", faces) }];
}

export function pointSetPiece({ poly }: FvMesh, points: Int32Array): Shaped {
  return [{ points: positions(poly.points, points) }, { point: ids("pointID", points) }];
}

/** The centres of all faces. A scalar, such as a flux, becomes a vector along the face's normal. */
export function faceCentresPiece({ poly }: FvMesh): Shaped {
  const surface: Piece["surface"] = (name, field) => {
    const values = surfaceValues(field, range(0, poly.nFaces));
    if (field.shape !== Shape.scalar) return { point: dataArray(name, field.shape, values) };
    const vectors = poly.faceAreas.slice();
    for (let face = 0, at = 0; face < values.length; face++, at += 3) {
      const scale = values[face] / (Math.hypot(vectors[at], vectors[at + 1], vectors[at + 2]) || 1);
      for (let c = 0; c < 3; c++) vectors[at + c] *= scale;
    }
    return { point: dataArray(name, Shape.vector, vectors) };
  };
  return [{ points: positions(poly.faceCentres) }, { surface }];
}
