// What the XML and the legacy files have in common.
import type { Shape } from "@spume/fields";
import type { CompactList } from "@spume/mesh";
import { putInteger, putShortest, singles, textPieces, type Chunk } from "../bytes.js";
import type { Labels } from "../geometry/parts.js";
import type { ReusedMemory } from "../reused-memory.js";

export type Chunks = readonly Chunk[];
export type Numbers = Float32Array | Int32Array | Uint8Array;

export interface DataArray {
  readonly name: string;
  readonly width: number;
  readonly values: Numbers;
}

/** The cells of an unstructured grid. */
export interface GridCells extends CompactList {
  readonly types: Uint8Array;
  /** For each polyhedron its number of faces, then each face's size and points; and for each cell the end of that, or -1. */
  readonly polyhedra?: { readonly stream: Int32Array; readonly ends: Int32Array };
}

/** The shape of a dataset. With neither cells nor polygons, each point is a vertex. */
export interface Geometry {
  readonly points: Float32Array;
  readonly cells?: GridCells;
  readonly polygons?: CompactList;
}

/** An array as bytes of a file. */
export interface Encoded {
  readonly chunks: Chunks;
}

/** A geometry as bytes, which serve every time until the mesh moves. */
export interface EncodedGeometry extends Encoded {
  readonly kind: "grid" | "polygons" | "vertices";
  readonly nPoints: number;
  readonly nCells: number;
}

export interface FileContents {
  readonly title: string;
  readonly time: number;
  readonly geometry: EncodedGeometry;
  readonly cellData: readonly Encoded[];
  readonly pointData: readonly Encoded[];
}

/** One of VTK's two syntaxes. */
export interface Encoding {
  extension(kind: EncodedGeometry["kind"]): string;
  array(array: DataArray): Encoded;
  geometry(geometry: Geometry): EncodedGeometry;
  file(contents: FileContents): Chunks;
}

export function sizesOf({ points, cells, polygons }: Geometry): Omit<EncodedGeometry, "chunks"> {
  const nPoints = points.length / 3;
  const list = cells ?? polygons;
  const kind = cells ? "grid" : polygons ? "polygons" : "vertices";
  return { kind, nPoints, nCells: list ? list.offsets.length - 1 : nPoints };
}

/** Numbers as text, nine on a line. It is kept, since that of a geometry is slow to make and serves many times. */
export function asText(values: Numbers): Uint8Array[] {
  const isReal = values instanceof Float32Array;
  const pieces = textPieces(values.length, 18, (bytes, from, to) => {
    let at = 0;
    for (let i = from; i < to; i++) {
      at = isReal ? putShortest(bytes, at, values[i]) : putInteger(bytes, at, values[i], 0);
      bytes[at++] = i % 9 === 8 || i + 1 === values.length ? 10 : 32;
    }
    return at;
  });
  return Array.from(pieces, (piece) => Buffer.from(piece));
}

/** The chosen values of a field. VTK has a symmetric tensor's diagonal first, then xy, yz and xz. */
export function dataArray(
  name: string,
  shape: Shape,
  data: Float64Array,
  chosen?: Labels,
  memory?: ReusedMemory,
): DataArray {
  const { width } = shape;
  if (shape.integer) {
    const values = new Int32Array(chosen ? chosen.length * width : data.length);
    for (let at = 0; at < values.length; at++) {
      values[at] = data[chosen ? chosen[Math.floor(at / width)] * width + (at % width) : at];
    }
    return { name, width, values };
  }
  const components = shape.name === "symmTensor" ? [0, 3, 5, 1, 4, 2] : shape.components.map((_, at) => at);
  return { name, width, values: singles(data, width, components, chosen, memory) };
}

export const positions = (points: Float64Array, chosen?: Labels): Float32Array => singles(points, 3, [0, 1, 2], chosen);
