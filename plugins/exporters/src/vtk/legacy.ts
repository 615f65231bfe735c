import { endianness } from "node:os";
import type { CompactList } from "@spume/mesh";
import { bytesOf } from "../bytes.js";
import { range } from "../geometry/parts.js";
import {
  asText,
  sizesOf,
  type Chunks,
  type DataArray,
  type Encoded,
  type Encoding,
  type GridCells,
} from "./encoding.js";

const line = (text: string): Buffer => Buffer.from(`${text}\n`);

/** Each item's length and then its points, or for a polyhedron its faces. */
function counted({ offsets, values, polyhedra }: CompactList & Pick<GridCells, "polyhedra">): Int32Array {
  const list = new Int32Array(offsets.length + values.length + (polyhedra?.stream.length ?? 0));
  let at = 0;
  for (let i = 0, streamed = 0; i < offsets.length - 1; i++) {
    const streamEnd = polyhedra ? polyhedra.ends[i] : -1;
    const source = polyhedra && streamEnd >= 0 ? polyhedra.stream : values;
    const start = streamEnd >= 0 ? streamed : offsets[i];
    const end = streamEnd >= 0 ? (streamed = streamEnd) : offsets[i + 1];
    list[at++] = end - start;
    for (let k = start; k < end; k++) list[at++] = source[k];
  }
  return list.subarray(0, at);
}

export function legacyEncoding(ascii: boolean): Encoding {
  function section(heading: string, given: DataArray["values"]): Chunks {
    const values = given instanceof Uint8Array ? Int32Array.from(given) : given;
    if (ascii) return [line(heading), ...asText(values)];
    const bytes = Buffer.from(bytesOf(values));
    return [line(heading), endianness() === "LE" ? bytes.swap32() : bytes, line("")];
  }

  function array({ name, width, values }: DataArray): Encoded {
    const word = name.replace(/[\s%\p{Cc}]/gu, encodeURIComponent);
    const type = values instanceof Float32Array ? "float" : "int";
    return { chunks: section(`${word} ${width} ${values.length / width} ${type}`, values) };
  }

  const fields = (arrays: readonly Encoded[]): Chunks => [
    line(`FIELD FieldData ${arrays.length}`),
    ...arrays.flatMap(({ chunks }) => chunks),
  ];

  return {
    array,
    extension: () => "vtk",

    geometry(geometry) {
      const { points, cells, polygons } = geometry;
      const sizes = sizesOf(geometry);
      const { kind, nPoints, nCells } = sizes;
      const list = counted(cells ?? polygons ?? { values: range(0, nPoints), offsets: range(0, nPoints + 1) });
      const keyword = { grid: "CELLS", polygons: "POLYGONS", vertices: "VERTICES" }[kind];
      const chunks = [
        ...section(`POINTS ${nPoints} float`, points),
        ...(nCells > 0 ? section(`${keyword} ${nCells} ${list.length}`, list) : []),
        ...(cells && nCells > 0 ? section(`CELL_TYPES ${nCells}`, cells.types) : []),
      ];
      return { ...sizes, chunks };
    },

    file({ title, time, geometry: { kind, nPoints, nCells, chunks }, cellData, pointData }) {
      const description = title.replace(/\p{Cc}/gu, " ").slice(0, 200);
      const dataset = `DATASET ${kind === "grid" ? "UNSTRUCTURED_GRID" : "POLYDATA"}`;
      return [
        line(["# vtk DataFile Version 2.0", description, ascii ? "ASCII" : "BINARY", dataset].join("\n")),
        ...fields([array({ name: "TimeValue", width: 1, values: Float32Array.of(time) })]),
        ...chunks,
        ...(cellData.length > 0 ? [line(`CELL_DATA ${nCells}`), ...fields(cellData)] : []),
        ...(pointData.length > 0 ? [line(`POINT_DATA ${nPoints}`), ...fields(pointData)] : []),
      ];
    },
  };
}
