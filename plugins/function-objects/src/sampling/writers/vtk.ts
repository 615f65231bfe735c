// VTK's legacy and XML formats for polygons and lines.
import { param } from "@spume/core";
import { identity } from "@spume/fields";
import type { CompactList } from "@spume/mesh";
import { content, rows, type SampledField, type WrittenFile } from "./rows.js";
import { GroupedSetWriter, type SetSamples } from "./set-writer.js";
import { SurfaceWriter, type SurfaceSamples } from "./surface-writer.js";

type Encode = (values: Float64Array | Int32Array, width: number) => Uint8Array[];

const text =
  (precision: number): Encode =>
  (values, width) =>
    rows([{ width, values }], { precision: values instanceof Int32Array ? 10 : precision });

const bytesOf = (values: Float64Array | Int32Array): Buffer =>
  Buffer.from((values instanceof Int32Array ? values.slice() : new Float32Array(values)).buffer);

const bigEndian: Encode = (values) => content([bytesOf(values).swap32()], "");

const base64: Encode = (values) => {
  const bytes = bytesOf(values);
  const whole = Buffer.concat([Buffer.from(BigUint64Array.of(BigInt(bytes.length)).buffer), bytes]);
  return content(whole.toString("base64"));
};

const legacyName = (name: string): string => name.replace(/[\s%]/g, (found) => encodeURIComponent(found));
const xmlName = (name: string): string => name.replace(/[&<>'"]/g, (found) => `&#${found.charCodeAt(0)};`);

/** VTK lists a symmetric tensor's diagonal first. */
function inVtkOrder({ shape, values }: SampledField): Float64Array {
  const order = [0, 3, 5, 1, 4, 2];
  return shape.name === "symmTensor" ? values.map((_, at) => values[at - (at % 6) + order[at % 6]]) : values;
}

/** Each item's size, and then its points. */
function counted({ offsets, values }: CompactList): Int32Array {
  const list = new Int32Array(offsets.length - 1 + values.length);
  for (let item = 0, to = 0; item < offsets.length - 1; item++) {
    list[to++] = offsets[item + 1] - offsets[item];
    for (let at = offsets[item]; at < offsets[item + 1]; at++) list[to++] = values[at];
  }
  return list;
}

const legacyArray = (name: string, width: number, values: Float64Array, encode: Encode): Uint8Array[] =>
  content(`${legacyName(name)} ${width} ${values.length / width} float`, encode(values, width));

function legacyCells(keyword: string, cells: CompactList, encode: Encode): Uint8Array[] {
  const list = counted(cells);
  return content(`${keyword} ${cells.offsets.length - 1} ${list.length}`, encode(list, 1));
}

export class VtkSetWriter extends GroupedSetWriter.define({
  typeName: "vtk",
  description: "Points, or the lines of tracks, in VTK's legacy format.",
  params: { legacy: param.boolean({ optional: true, description: "No effect: it is always the legacy format." }) },
}) {
  protected readonly extension = "vtk";

  protected layOut({ name, points, tracks, fields, precision }: SetSamples): Uint8Array[] {
    const count = points.length / 3;
    const encode = text(precision);
    return content(
      `# vtk DataFile Version 2.0\n${name}\nASCII\nDATASET POLYDATA\nPOINTS ${count} double`,
      encode(points, 3),
      tracks ? legacyCells("LINES", { offsets: tracks, values: identity(count) }, encode) : [],
      `POINT_DATA ${count}\n FIELD attributes ${fields.length}`,
      fields.flatMap((field) => legacyArray(field.name, field.shape.width, field.values, encode)),
    );
  }
}

export class VtkSurfaceWriter extends SurfaceWriter.define({
  typeName: "vtk",
  description: "A file of VTK's polygons for each surface, with all its fields in single precision.",
  params: {
    format: param.choice(["binary", "ascii"], { default: "binary" }),
    legacy: param.boolean({ default: false, description: "Writes .vtk and not .vtp." }),
  },
}) {
  protected layOut(samples: SurfaceSamples): WrittenFile[] {
    const { legacy, format } = this.params;
    const encode = format === "ascii" ? text(samples.precision) : legacy ? bigEndian : base64;
    const stem = `${samples.time.name}/${samples.name}`;
    return [legacy ? [`${stem}.vtk`, this.#legacy(samples, encode)] : [`${stem}.vtp`, this.#xml(samples, encode)]];
  }

  #legacy({ points, faces, fields, time, onPoints }: SurfaceSamples, encode: Encode): Uint8Array[] {
    return content(
      `# vtk DataFile Version 2.0\ntime='${time.name}'\n${this.params.format.toUpperCase()}\nDATASET POLYDATA`,
      "FIELD FieldData 1",
      legacyArray("TimeValue", 1, Float64Array.of(time.value), encode),
      `POINTS ${points.length / 3} float`,
      encode(points, 3),
      legacyCells("POLYGONS", faces, encode),
      onPoints ? `POINT_DATA ${points.length / 3}` : `CELL_DATA ${faces.offsets.length - 1}`,
      `FIELD FieldData ${fields.length}`,
      fields.flatMap((field) => legacyArray(field.name, field.shape.width, inVtkOrder(field), encode)),
    );
  }

  #xml({ points, faces, fields, time, onPoints }: SurfaceSamples, encode: Encode): Uint8Array[] {
    const element = (tag: string, attributes: string, ...body: Uint8Array[][]): Uint8Array[] =>
      content(`<${tag}${attributes && " "}${attributes}>`, ...body, `</${tag}>`);
    const array = (name: string, values: Float64Array | Int32Array, width = 1, more = ""): Uint8Array[] => {
      const type = values instanceof Int32Array ? "Int32" : "Float32";
      const size = width > 1 ? ` NumberOfComponents='${width}'` : more;
      return element(
        "DataArray",
        `type='${type}' Name='${xmlName(name)}'${size} format='${this.params.format}'`,
        encode(values, width),
      );
    };
    const piece = element(
      "Piece",
      `NumberOfPoints='${points.length / 3}' NumberOfPolys='${faces.offsets.length - 1}'`,
      element("Points", "", array("Points", points, 3)),
      element("Polys", "", array("connectivity", faces.values), array("offsets", faces.offsets.subarray(1))),
      element(
        onPoints ? "PointData" : "CellData",
        "",
        ...fields.map((field) => array(field.name, inVtkOrder(field), field.shape.width)),
      ),
    );
    const stamp = element("FieldData", "", array("TimeValue", Float64Array.of(time.value), 1, " NumberOfTuples='1'"));
    const attributes = "type='PolyData' version='0.1' byte_order='LittleEndian' header_type='UInt64'";
    return content("<?xml version='1.0'?>", element("VTKFile", attributes, element("PolyData", "", stamp, piece)));
  }
}
