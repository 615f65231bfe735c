// The formats of surfaces that are tables or lists.
import { param } from "@spume/core";
import { FoamWriter } from "@spume/dictionary";
import { faceGeometry } from "@spume/mesh";
import { columnsOf, content, csvHeading, rows, type SampledField, type WrittenFile } from "./rows.js";
import { SurfaceWriter, type SurfaceSamples } from "./surface-writer.js";

/** Where the values are. */
const sitesOf = ({ onPoints, points, faces }: SurfaceSamples): Float64Array =>
  onPoints ? points : faceGeometry(points, faces).centres;

const headingsOf = ({ name, shape }: SampledField): string[] =>
  shape.bare ? [name] : shape.components.map((component) => `${name}_${component}`);

function list(precision: number, write: (out: FoamWriter) => void): Uint8Array[] {
  const out = new FoamWriter({ precision });
  write(out);
  return content(out.chunks(), "");
}

const pointList = (points: Float64Array, precision: number): Uint8Array[] =>
  list(precision, (out) => out.scalars(points, { width: 3 }));

const valueList = ({ shape, values }: SampledField, precision: number): Uint8Array[] =>
  list(precision, (out) => out.scalars(values, { width: shape.bare ? undefined : shape.width }));

export class RawSurfaceWriter extends SurfaceWriter.define({
  typeName: "raw",
  description: "A table of positions and values for each field on each surface.",
  params: { normal: param.boolean({ default: false, description: "Adds the faces' area vectors." }) },
}) {
  protected layOut(samples: SurfaceSamples): WrittenFile[] {
    const { name, points, faces, onPoints, time, precision } = samples;
    const sites = { width: 3, values: sitesOf(samples) };
    const areas = this.params.normal && !onPoints ? [{ width: 3, values: faceGeometry(points, faces).areas }] : [];
    return samples.fields.map((field) => [
      `${time.name}/${field.name}_${name}.raw`,
      content(
        `# ${field.name}  ${onPoints ? "POINT" : "FACE"}_DATA ${sites.values.length / 3}`,
        ["# x", "y", "z", ...headingsOf(field), ...areas.flatMap(() => ["area_x", "area_y", "area_z"])].join("  "),
        rows([sites, columnsOf(field), ...areas], { precision }),
      ),
    ]);
  }
}

export class CsvSurfaceWriter extends SurfaceWriter.define({
  typeName: "csv",
  description: "Comma-separated positions and values of all fields, in a file for each surface.",
}) {
  protected layOut(samples: SurfaceSamples): WrittenFile[] {
    const { name, fields, time, precision } = samples;
    const table = rows([{ width: 3, values: sitesOf(samples) }, ...fields.map(columnsOf)], {
      separator: ",",
      precision,
    });
    return [[`${time.name}/${name}.csv`, content(csvHeading(["x", "y", "z", ...fields.flatMap(headingsOf)]), table)]];
  }
}

export class BoundaryDataWriter extends SurfaceWriter.define({
  typeName: "boundaryData",
  description: "The points and values that timeVaryingMappedFixedValue reads from constant/boundaryData.",
  params: { header: param.boolean({ optional: true, description: "No effect: the lists are read without one." }) },
}) {
  protected layOut(samples: SurfaceSamples): WrittenFile[] {
    const { name, fields, time, precision } = samples;
    return [
      [`${name}/points`, pointList(sitesOf(samples), precision)],
      ...fields.map((field): WrittenFile => [`${name}/${time.name}/${field.name}`, valueList(field, precision)]),
    ];
  }
}

export class FoamSurfaceWriter extends SurfaceWriter.define({
  typeName: "foam",
  description: "OpenFOAM's lists of points, faces and values, in a directory for each surface.",
}) {
  protected layOut({ name, points, faces, fields, time, precision }: SurfaceSamples): WrittenFile[] {
    const directory = `${time.name}/${name}`;
    return [
      [`${directory}/points`, pointList(points, precision)],
      [`${directory}/faces`, list(precision, (out) => out.labelLists(faces))],
      [`${directory}/faceCentres`, pointList(faceGeometry(points, faces).centres, precision)],
      ...fields.map((field): WrittenFile => [
        `${directory}/${field.shape.name}Field/${field.name}`,
        valueList(field, precision),
      ]),
    ];
  }
}

export class NoSurfaceWriter extends SurfaceWriter.define({
  typeName: "none",
  description: "No files, only results.",
}) {
  protected layOut(): WrittenFile[] {
    return [];
  }
}
