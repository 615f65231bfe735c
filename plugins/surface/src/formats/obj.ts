import { SpumeError } from "@spume/dictionary";
import { splitPolygon } from "../geometry/polygon.js";
import { TriSurface } from "../tri-surface.js";
import { asWord, NumberList, RegionTable } from "./building.js";
import { TriSurfaceFormat, type SurfaceSource, type SurfaceWriteOptions } from "./format.js";
import { TextReader } from "./text-reader.js";
import { pointText, TextWriter } from "./text-writer.js";

const hash = "#".charCodeAt(0);

export class Obj extends TriSurfaceFormat.define({
  typeName: "obj",
  description: "Wavefront OBJ, with a group for each region. Polygons are split into triangles.",
}) {
  override read(source: SurfaceSource): TriSurface {
    return new ObjReader(source).read();
  }

  write(given: TriSurface, { precision }: SurfaceWriteOptions): Uint8Array[] {
    const { points, triangles, regionNames, regionSizes, singlePrecision, nPoints } = given.grouped();
    const out = new TextWriter();
    out.line(`# Wavefront OBJ: ${nPoints} points, ${given.nTriangles} triangles`);
    for (let point = 0; point < nPoints; point++) out.line(`v ${pointText(points, point, singlePrecision, precision)}`);
    let at = 0;
    for (const [region, name] of regionNames.entries()) {
      out.line(`g ${asWord(name)}`);
      for (const end = at + 3 * regionSizes[region]; at < end; at += 3) {
        out.line(`f ${triangles[at] + 1} ${triangles[at + 1] + 1} ${triangles[at + 2] + 1}`);
      }
    }
    return out.chunks();
  }
}

class ObjReader {
  readonly #text: TextReader;
  readonly #points = new NumberList();
  readonly #corners = new NumberList();
  /** For each polygon: its number of corners, its region and its offset in the file. */
  readonly #polygons = new NumberList();
  readonly #table = new RegionTable();
  #region = -1;

  constructor(source: SurfaceSource) {
    this.#text = new TextReader(source);
  }

  read(): TriSurface {
    const text = this.#text;
    while (text.word()) {
      if (text.is("v")) this.#readVertex();
      else if (text.is("f")) this.#readPolygon();
      else if (text.is("g")) {
        if (this.#argument()) this.#region = this.#table.indexOf(asWord(text.text()) || "zone0");
        while (this.#argument());
      } else if (text.is("surf")) {
        text.fail("Free-form surfaces are not supported.", "Export the surface as polygons.", "unsupported");
      }
      text.restOfLine();
    }
    return this.#triangulate().grouped();
  }

  #argument(): boolean {
    return this.#text.wordOnLine() && this.#text.initial !== hash;
  }

  #readVertex(): void {
    for (let axis = 0; axis < 3; axis++) {
      this.#text.wordOnLine();
      this.#points.push(this.#text.number());
    }
  }

  #readPolygon(): void {
    const text = this.#text;
    const origin = text.start;
    let size = 0;
    for (; this.#argument(); size++) {
      const index = text.index();
      const point = index < 0 ? this.#points.length / 3 + index : index - 1;
      if (point < 0) {
        text.fail(`There is no vertex ${index}.`, "Vertices count from 1, or back from -1 for the latest.");
      }
      this.#corners.push(point);
    }
    if (size < 3) text.unexpected("a face's third vertex");
    if (this.#region < 0) this.#region = this.#table.indexOf("zone0");
    this.#polygons.push(size);
    this.#polygons.push(this.#region);
    this.#polygons.push(origin);
  }

  /** Only now, because a face may come before its vertices. */
  #triangulate(): TriSurface {
    const points = this.#points.values.slice();
    const polygons = this.#polygons.values;
    const indices = this.#corners.values;
    const corners = new Int32Array(indices);
    const count = corners.length - (2 * polygons.length) / 3;
    const triangles = new Int32Array(3 * count);
    const [regions, origins] = [new Int32Array(count), new Float64Array(count)];
    for (let at = 0, first = 0, triangle = 0; at < polygons.length; first += polygons[at], at += 3) {
      const size = polygons[at];
      for (let i = first; i < first + size; i++) {
        if (indices[i] < points.length / 3) continue;
        const message = `This face uses vertex ${indices[i] + 1}, but the file has ${points.length / 3} vertices.`;
        const fix = "Correct the face. If the file is truncated, copy or export it again.";
        throw new SpumeError({ code: "bad-surface", message, fix, place: this.#text.place(polygons[at + 2]) });
      }
      if (size > 3) splitPolygon(points, corners.subarray(first, first + size), triangles, 3 * triangle);
      else for (let i = 0; i < 3; i++) triangles[3 * triangle + i] = corners[first + i];
      for (let i = 2; i < size; i++, triangle++) {
        regions[triangle] = polygons[at + 1];
        origins[triangle] = polygons[at + 2];
      }
    }
    return new TriSurface({ points, triangles, regions, regionNames: this.#table.names, origins });
  }
}
