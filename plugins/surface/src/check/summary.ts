// The log of surfaceCheck. Scripts search it for OpenFOAM's phrases, so the lines with results keep them.
import { formatNumber } from "@spume/dictionary";
import { squaredDistance } from "../geometry/matching.js";
import type { TriSurface } from "../tri-surface.js";
import { extremesOf, type SurfaceReport } from "./check-surface.js";

const nBins = 20;
const mostListed = 20;

const short = (value: number): string => formatNumber(value, 6);

export const positionText = (points: ArrayLike<number>, point = 0): string =>
  `(${[0, 1, 2].map((axis) => short(points[3 * point + axis])).join(" ")})`;

export function statistics(surface: TriSurface): string {
  const { min, max } = surface.bounds;
  return [
    `Triangles    : ${surface.nTriangles} in ${surface.regionSizes.filter(Boolean).length} region(s)`,
    `Vertices     : ${surface.compacted().nPoints}`,
    `Bounding Box : ${positionText(min)} ${positionText(max)}`,
  ].join("\n");
}

/** The entries of a blockMeshDict for one block that just holds the surface. */
export function enclosingBlock({ bounds: { min, max } }: TriSurface): string {
  const corners = ["000", "100", "110", "010", "001", "101", "111", "011"].map((sides) =>
    positionText([0, 1, 2].map((axis) => (sides[axis] === "1" ? max : min)[axis])),
  );
  return [
    "// blockMeshDict info\n",
    `vertices\n(\n    ${corners.join("\n    ")}\n);\n`,
    "blocks\n(\n    hex (0 1 2 3 4 5 6 7) (10 10 10) simpleGrading (1 1 1)\n);\n",
    "edges\n();\npatches\n();\n",
    "// end blockMeshDict info",
  ].join("\n");
}

export function summary(surface: TriSurface, report: SurfaceReport, verbose: boolean): string {
  const { points, regionNames, regionSizes } = surface;
  const { illegal, extremeEdges, parts, orientations, intersections } = report;
  const paragraphs = [
    ["Region\tSize", "------\t----", ...regionNames.map((name, region) => `${name}\t${regionSizes[region]}`)],
    [
      `Surface has ${illegal.length || "no"} illegal triangles.`,
      ...(verbose ? illegal : []).map((triangle) => `    triangle ${triangle}: ${cornersText(surface, triangle)}`),
    ],
    qualityLines(report.quality),
    [
      "Edges:",
      ...extremeEdges.map(({ edge, ends, length }, i) => {
        const where = positionText(points, ends[0]) + positionText(points, ends[1]);
        return `    ${i ? "max" : "min"} ${short(length)} for edge ${edge} points ${where}`;
      }),
    ],
    nearbyLines(surface, report, verbose),
    closureLines(report),
    [`Number of unconnected parts : ${parts.count}`],
    [
      `Number of zones (connected area with consistent normal) : ${orientations.count}`,
      ...(orientations.count > 1 ? ["More than one normal orientation."] : []),
    ],
  ];
  const count = intersections?.triangles.length;
  if (count === 0) paragraphs.push(["Surface is not self-intersecting"]);
  else if (count) paragraphs.push([`Surface is self-intersecting at ${count} locations.`]);
  return paragraphs.map((lines) => lines.join("\n")).join("\n\n");
}

export const cornersText = ({ points, triangles }: TriSurface, triangle: number): string =>
  [0, 1, 2].map((corner) => positionText(points, triangles[3 * triangle + corner])).join(" ");

function qualityLines(quality: Float64Array): string[] {
  const counts = new Array<number>(nBins).fill(0);
  for (let i = 0; i < quality.length; i++) counts[Math.min(nBins - 1, Math.floor(quality[i] * nBins))]++;
  return [
    "Triangle quality (equilateral=1, collapsed=0):",
    ...counts.map((count, bin) => `    ${bin / nBins} .. ${(bin + 1) / nBins}  : ${short(count / quality.length)}`),
    "",
    ...extremesOf(quality).map((at, i) => `    ${i ? "max" : "min"} ${short(quality[at])} for triangle ${at}`),
  ];
}

function nearbyLines({ points, bounds }: TriSurface, { nearby }: SurfaceReport, verbose: boolean): string[] {
  const span = positionText(bounds.max.map((value, axis) => value - bounds.min[axis]));
  const listed = nearby.slice(0, verbose ? undefined : mostListed).map(([a, b]) => {
    const distance = short(Math.sqrt(squaredDistance(points, a, points, b)));
    return `    close points ${a} ${positionText(points, a)} and ${b} ${positionText(points, b)} distance:${distance}`;
  });
  if (listed.length < nearby.length) listed.push("    and more, which --verbose lists");
  return [
    `Checking for points less than 1e-6 of bounding box (${span} metre) apart.`,
    ...listed,
    `Found ${nearby.length} nearby points.`,
  ];
}

function closureLines({ nEdges, open, nonManifold, nConflicts }: SurfaceReport): string[] {
  if (nConflicts === 0) return ["Surface is closed. All edges connected to two faces."];
  return [
    `Surface is not closed since not all edges (${nEdges}) connected to two faces:`,
    `    connected to one face : ${open.triangles.length}`,
    `    connected to >2 faces : ${nonManifold.triangles.length}`,
    `Conflicting face labels:${nConflicts}`,
  ];
}
