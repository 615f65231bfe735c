import { normalOf } from "../geometry/triangle.js";
import type { TriSurface } from "../tri-surface.js";
import { asWord, NumberList, RegionTable } from "./building.js";
import type { SurfaceSource } from "./format.js";
import { TextReader } from "./text-reader.js";
import { pointText, TextWriter } from "./text-writer.js";

/** Triangles as STL has them, with nine coordinates each. */
export interface Facets {
  readonly corners: Float32Array;
  readonly regions: Int32Array;
  readonly regionNames: readonly string[];
  readonly origins?: Float64Array;
}

export function readAsciiStl(source: SurfaceSource): Facets {
  const text = new TextReader(source);
  const [corners, regions, origins] = [new NumberList(), new NumberList(), new NumberList()];
  const table = new RegionTable();
  while (text.word()) {
    if (!text.is("solid")) text.unexpected('"solid"', "An STL file in text is a series of solids. Is this one?");
    text.restOfLine();
    const name = asWord(text.text()) || "solid";
    let region = -1;
    while (text.word() && !text.is("endsolid") && !text.is("end")) {
      if (text.is("facet")) {
        if (region < 0) region = table.indexOf(name);
        regions.push(region);
        origins.push(text.start);
        readFacet(text, corners);
      } else if (text.is("color")) text.restOfLine();
      else text.unexpected('"facet" or "endsolid"');
    }
    if (text.start === text.end) {
      const fix = 'Copy or export it again. If no triangle is missing, add the line "endsolid".';
      text.fail(`The file is truncated: the solid "${name}" has no "endsolid".`, fix, "truncated-file");
    }
    text.restOfLine();
  }
  return {
    corners: new Float32Array(corners.values),
    regions: new Int32Array(regions.values),
    regionNames: table.names,
    origins: origins.values,
  };
}

function readFacet(text: TextReader, corners: NumberList): void {
  // The order of the vertices gives the normal. The one in the file is often zero, or not a number.
  text.word();
  if (text.is("normal")) for (let i = 0; i < 4; i++) text.word();
  if (text.is("color")) for (let i = 0; i < 4; i++) text.word();
  if (!text.is("outer")) text.unexpected('"outer loop"');
  expect(text, "loop");
  for (let corner = 0; corner < 3; corner++) {
    expect(text, "vertex");
    for (let axis = 0; axis < 3; axis++) {
      text.word();
      // Adding zero makes -0 the same point as 0.
      const value = Math.fround(text.number()) + 0;
      if (!Number.isFinite(value)) text.fail("This number is too large for STL.", "Correct it.");
      corners.push(value);
    }
  }
  expectEnd(text, "endloop", "loop");
  expectEnd(text, "endfacet", "facet");
}

function expect(text: TextReader, word: string): void {
  if (!text.word() || !text.is(word)) text.unexpected(`"${word}"`);
}

/** Some programs write "end loop". */
function expectEnd(text: TextReader, whole: string, second: string): void {
  text.word();
  if (text.is("end")) expect(text, second);
  else if (!text.is(whole)) text.unexpected(`"${whole}"`);
}

/** Triangles keep their order, as in OpenFOAM, so a region may take several solids of one name. */
export function writeAsciiStl(surface: TriSurface, precision: number | undefined): Uint8Array[] {
  const { points, triangles, regions, regionNames, singlePrecision } = surface;
  const out = new TextWriter();
  const normal = new Float64Array(3);
  const texts = Array.from({ length: surface.nPoints }, (_, i) => pointText(points, i, singlePrecision, precision));
  for (let triangle = 0; triangle < regions.length;) {
    const region = regions[triangle];
    out.line(`solid ${asWord(regionNames[region])}`);
    for (; regions[triangle] === region; triangle++) {
      normalOf(surface, triangle, normal);
      for (let i = 0; i < 3; i++) normal[i] = Math.round(1e7 * normal[i]) / 1e7;
      out.line(` facet normal ${pointText(normal, 0, false)}\n  outer loop`);
      for (let i = 0; i < 3; i++) out.line(`   vertex ${texts[triangles[3 * triangle + i]]}`);
      out.line("  endloop\n endfacet");
    }
    out.line(`endsolid ${asWord(regionNames[region])}`);
  }
  return out.chunks();
}
