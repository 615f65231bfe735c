import type { TriSurface } from "../tri-surface.js";
import { TriSurfaceFormat, type SurfaceWriteOptions } from "./format.js";
import { pointText, TextWriter } from "./text-writer.js";

export class LegacyVtk extends TriSurfaceFormat.define({
  typeName: "vtk",
  description: "Legacy VTK polygons, with each triangle's region as cell data. It is only written.",
  keepsNames: false,
}) {
  write(surface: TriSurface, { precision }: SurfaceWriteOptions): Uint8Array[] {
    return writeVtk(surface, { region: surface.regions }, precision);
  }
}

/** A surface with whole numbers on its triangles. */
export function writeVtk(surface: TriSurface, fields: Record<string, Int32Array>, precision?: number): Uint8Array[] {
  const { points, triangles, singlePrecision, nPoints, nTriangles } = surface;
  const out = new TextWriter();
  out.line("# vtk DataFile Version 2.0\nsurface\nASCII\nDATASET POLYDATA");
  out.line(`POINTS ${nPoints} ${singlePrecision ? "float" : "double"}`);
  for (let point = 0; point < nPoints; point++) out.line(pointText(points, point, singlePrecision, precision));
  out.line(`POLYGONS ${nTriangles} ${4 * nTriangles}`);
  for (let at = 0; at < triangles.length; at += 3)
    out.line(`3 ${triangles[at]} ${triangles[at + 1]} ${triangles[at + 2]}`);
  out.line(`CELL_DATA ${nTriangles}\nFIELD FieldData ${Object.keys(fields).length}`);
  for (const [name, values] of Object.entries(fields)) {
    out.line(`${name} 1 ${nTriangles} int`);
    for (let i = 0; i < nTriangles; i++) out.line(String(values[i]));
  }
  return out.chunks();
}
