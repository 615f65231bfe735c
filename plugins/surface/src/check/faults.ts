import type { Diagnostic } from "@spume/dictionary";
import type { SurfaceSource } from "../formats/format.js";
import { TextReader } from "../formats/text-reader.js";
import { repeatsPoint } from "../geometry/cleaning.js";
import type { TriSurface } from "../tri-surface.js";
import type { EdgeSet, SurfaceReport } from "./check-surface.js";
import { cornersText, positionText } from "./summary.js";

/** The triangles with no area to speak of. */
export function collapsedTriangles({ quality }: SurfaceReport): number[] {
  const collapsed: number[] = [];
  for (let i = 0; i < quality.length; i++) if (quality[i] < 1e-15) collapsed.push(i);
  return collapsed;
}

/** A warning for each kind of fault, which points at the first triangle that has it. */
export function faults(surface: TriSurface, report: SurfaceReport, source: SurfaceSource): Diagnostic[] {
  const { points, triangles, origins, regions, regionNames } = surface;
  const found: Diagnostic[] = [];
  const add = (code: string, members: readonly number[], what: string, where: () => string, fix: string): void => {
    if (members.length === 0) return;
    const [first] = members;
    const region = regionNames[regions[first]];
    const message = `${what}: ${members.length}. The first is ${where()}, at triangle ${first} in region "${region}".`;
    const place = origins && new TextReader(source).place(origins[first]);
    found.push({ severity: "warning", code, message, fix, ...(place ? { place } : { file: source.name }) });
  };
  const addTriangles = (code: string, members: readonly number[], what: string, fix: string): void =>
    add(code, members, what, () => cornersText(surface, members[0]), fix);
  const addEdges = (code: string, { ends, triangles: members }: EdgeSet, what: string, fix: string): void =>
    add(code, members, what, () => `from ${positionText(points, ends[0])} to ${positionText(points, ends[1])}`, fix);

  addTriangles(
    "degenerate-triangle",
    collapsedTriangles(report),
    "Degenerate triangles, which have no area",
    "surfaceConvert -clean removes those that use a point twice. Triangulate the others again.",
  );
  addTriangles(
    "duplicate-triangle",
    report.illegal.filter((triangle) => !repeatsPoint(triangles, triangle)),
    "Triangles that a later one duplicates",
    "surfaceConvert -clean removes them.",
  );
  addEdges(
    "open-surface",
    report.open,
    "The surface is open. Edges with only one triangle",
    "If it should enclose a volume, fill its holes. surfaceHookUp closes narrow gaps.",
  );
  addEdges(
    "non-manifold-surface",
    report.nonManifold,
    "Non-manifold edges, with more than two triangles",
    "Remove inner walls that are not meant. -splitNonManifold writes the parts that meet there.",
  );
  addEdges(
    "inconsistent-normals",
    report.flipped,
    "Edges between triangles that face opposite ways",
    "Reverse the order of the vertices on the side that is wrong.",
  );
  const { intersections } = report;
  if (intersections) {
    const fix = "Trim the parts that overlap, or unite them in the program that drew them.";
    const where = (): string => positionText(intersections.points);
    add("self-intersection", intersections.triangles, "Places where the surface intersects itself", where, fix);
  }
  return found;
}
