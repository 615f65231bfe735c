import { endianness } from "node:os";
import { bytesOf } from "../bytes.js";
import { range } from "../geometry/parts.js";
import { asText, sizesOf, type Chunks, type DataArray, type Encoded, type Encoding, type Numbers } from "./encoding.js";

/** A line of a `.vtm` file: a dataset, or a block of them. */
export type Block = { readonly name: string } & ({ readonly file: string } | { readonly blocks: readonly Block[] });

const text = (...lines: string[]): Buffer => Buffer.from(lines.map((line) => `${line}\n`).join(""));
const escaped = (name: string): string =>
  name.replace(/\p{Cc}/gu, " ").replace(/[&<>'"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function opening(type: string, version: string, comment: string): string[] {
  const order = endianness() === "LE" ? "LittleEndian" : "BigEndian";
  return [
    "<?xml version='1.0'?>",
    `<!-- ${comment.replace(/-(?=-)|[<>\p{Cc}]/gu, "_")} -->`,
    `<VTKFile type='${type}' version='${version}' byte_order='${order}' header_type='UInt64'>`,
    `  <${type}>`,
  ];
}

function timeData(time: number, indent: string): string[] {
  const array = "<DataArray type='Float32' Name='TimeValue' NumberOfTuples='1' format='ascii'>";
  return [
    `${indent}<FieldData>`,
    `${indent}  ${array}`,
    String(time),
    `${indent}  </DataArray>`,
    `${indent}</FieldData>`,
  ];
}

/** The length in bytes and then the bytes, as one run of base 64. Pieces join up, being multiples of three long. */
function* base64Pieces(values: Numbers): Iterable<Uint8Array> {
  const bytes = bytesOf(values);
  // Strings this short stay in the young generation, whose memory is used again.
  const step = 3 * 2 ** 14;
  const scratch = Buffer.allocUnsafe(2 * Math.min(step, bytes.length) + 12);
  const encoded = (piece: Buffer): Uint8Array => scratch.subarray(0, scratch.write(piece.toString("base64"), "latin1"));
  yield encoded(Buffer.concat([bytesOf(BigUint64Array.of(BigInt(bytes.length))), bytes.subarray(0, 1)]));
  for (let from = 1; from < bytes.length; from += step) yield encoded(bytes.subarray(from, from + step));
}

const asBase64 = (values: Numbers): Chunks => [() => base64Pieces(values), text("")];

const element = (tag: string, inner: readonly Encoded[]): Chunks => [
  text(`      <${tag}>`),
  ...inner.flatMap(({ chunks }) => chunks),
  text(`      </${tag}>`),
];

export function xmlEncoding(ascii: boolean): Encoding {
  function array({ name, width, values }: DataArray): Encoded {
    const type = values instanceof Float32Array ? "Float32" : values instanceof Int32Array ? "Int32" : "UInt8";
    const components = width > 1 ? ` NumberOfComponents='${width}'` : "";
    const tag = `<DataArray type='${type}' Name='${escaped(name)}'${components} format='${ascii ? "ascii" : "binary"}'>`;
    return { chunks: [text(`        ${tag}`), ...(ascii ? asText : asBase64)(values), text("        </DataArray>")] };
  }
  const tags = { grid: "Cells", polygons: "Polys", vertices: "Verts" };
  return {
    array,
    extension: (kind) => (kind === "grid" ? "vtu" : "vtp"),

    geometry(geometry) {
      const { points, cells, polygons } = geometry;
      const sizes = sizesOf(geometry);
      const list = cells ?? polygons ?? { values: range(0, sizes.nPoints), offsets: range(0, sizes.nPoints + 1) };
      const { stream: faces, ends: faceoffsets } = cells?.polyhedra ?? {};
      const named = {
        connectivity: list.values,
        offsets: list.offsets.subarray(1),
        types: cells?.types,
        faces,
        faceoffsets,
      };
      const arrays = Object.entries(named).flatMap(([name, values]) =>
        values ? array({ name, width: 1, values }) : [],
      );
      const located = element("Points", [array({ name: "Points", width: 3, values: points })]);
      return { ...sizes, chunks: [...located, ...element(tags[sizes.kind], arrays)] };
    },

    file({ title, time, geometry: { kind, nPoints, nCells, chunks }, cellData, pointData }) {
      const type = kind === "grid" ? "UnstructuredGrid" : "PolyData";
      const piece = `    <Piece NumberOfPoints='${nPoints}' NumberOf${tags[kind]}='${nCells}'>`;
      return [
        text(...opening(type, "0.1", title), ...timeData(time, "    "), piece),
        ...chunks,
        ...(cellData.length > 0 ? element("CellData", cellData) : []),
        ...(pointData.length > 0 ? element("PointData", pointData) : []),
        text("    </Piece>", `  </${type}>`, "</VTKFile>"),
      ];
    },
  };
}

/** A `.vtm` file. The paths in `blocks` start with `folder`, which is where it lies. */
export function multiBlockFile(blocks: readonly Block[], folder: string, time: number): Uint8Array[] {
  const lines = (block: Block, indent: string): string[] => {
    const name = `name='${escaped(block.name)}'`;
    if ("file" in block) return [`${indent}<DataSet ${name} file='${escaped(block.file.slice(folder.length))}' />`];
    const inner = block.blocks.flatMap((each) => lines(each, `${indent}  `));
    return [`${indent}<Block ${name}>`, ...inner, `${indent}</Block>`];
  };
  const type = "vtkMultiBlockDataSet";
  return [
    text(...opening(type, "1.0", `time='${time}'`)),
    text(blocks.flatMap((block) => lines(block, "    ")).join("\n")),
    text(`  </${type}>`, ...timeData(time, "  "), "</VTKFile>"),
  ];
}
