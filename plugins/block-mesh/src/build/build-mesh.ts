import type { MeshSketch } from "@spume/core";
import { Catalog, type ModelContext } from "@spume/core/selection";
import type { Diagnostic, Dictionary, Place } from "@spume/dictionary";
import { boundsOf, PolyMesh, type Bounds, type PolyPatch, type WritableMesh, type Zone } from "@spume/mesh";
import type { Block } from "../description/blocks.js";
import { type Description, readDescription } from "../description/description.js";
import { refuse } from "../description/labels.js";
import type { Report } from "../description/lists.js";
import type { Projection } from "../projection/geometry.js";
import { shapeModels } from "../shape-models.js";
import { divideEdges, fillBlock, pinCorners } from "./block-points.js";
import { FaceList } from "./face-list.js";
import { facesInPieces } from "./face-pieces.js";
import { type Lattice, numberBlocks } from "./lattice.js";
import { type MergedPoints, mergePoints } from "./merge-points.js";
import { checkOrientation } from "./orientation.js";
import { projectSides } from "./project-sides.js";
import { countFacesOf, Topology } from "./topology.js";

/** What a case adds to its blockMeshDict. Without a `runtime`, only this plugin's kinds of edge are known. */
export interface BlockMeshOptions extends ModelContext {
  /** The groups that every patch of a type is in, such as `wall`. */
  readonly groupsOf?: (type: { name: string; place?: Place }) => readonly string[];
  readonly report?: (warning: Diagnostic) => void;
}

/** A mesh to write and to tell the user about. */
export type OutlinedMesh = WritableMesh & { readonly bounds: Bounds };

/** All of a mesh but its faces. */
interface Plan {
  readonly blocks: readonly Lattice[];
  readonly topology: Topology;
  readonly merged: MergedPoints;
  /** Of the mesh that the dictionary asks for, even if these blocks are coarser. */
  readonly sizes: Omit<MeshSketch, "mesh">;
  patchesOf(nInternalFaces: number, patchSizes: readonly number[]): PolyPatch[];
}

/** The mesh that a blockMeshDict describes, with cells, faces and points numbered as OpenFOAM numbers them. */
export function buildBlockMesh(dictionary: Dictionary, options: BlockMeshOptions = {}): PolyMesh {
  return sketchBlockMesh(dictionary, options, Infinity).mesh;
}

/** The same mesh, only for writing. Where every cell is a whole hexahedron, its faces are never held all at once. */
export function outlineBlockMesh(dictionary: Dictionary, options: BlockMeshOptions): OutlinedMesh {
  const plan = planMesh(dictionary, options, Infinity);
  const { blocks, topology, merged, sizes } = plan;
  // Collapsed cells can be neither counted nor known to be sound until they are made.
  if (merged.collapsed.size > 0 || blocks.some(({ vertices }) => new Set(vertices).size < 8)) return assemble(plan);
  const { nCells, nInternalFaces, patchSizes } = sizes;
  const nFaces = patchSizes.reduce((sum, size) => sum + size, nInternalFaces);
  const { points } = merged;
  const counts = { nPoints: points.length / 3, nCells, nFaces, nInternalFaces };
  const zones = { cellZones: zonesOf(blocks), faceZones: [], pointZones: [] };
  const patches = plan.patchesOf(nInternalFaces, patchSizes);
  const faces = facesInPieces(blocks, topology, merged, counts);
  return { points, ...faces, patches, ...zones, ...counts, bounds: boundsOf(points) };
}

/** The sizes of the mesh and, if it would have over `mostCells`, the same blocks with a few cells across each. */
export function sketchBlockMesh(dictionary: Dictionary, options: BlockMeshOptions, mostCells: number): MeshSketch {
  const plan = planMesh(dictionary, options, mostCells);
  return { mesh: assemble(plan), ...plan.sizes };
}

function planMesh(dictionary: Dictionary, options: BlockMeshOptions, mostCells: number): Plan {
  const runtime = options.runtime ?? { catalog: new Catalog().use({ models: shapeModels }) };
  const report: Report = (warning) => options.report?.({ ...warning, severity: "warning" });
  const description = readDescription(dictionary, { runtime }, report);
  for (const block of description.blocks) checkOrientation(block, description);
  const whole = numberBlocks(description.blocks);
  const wholeTopology = new Topology(whole, description);
  const nCells = whole.reduce((sum, { cells }) => sum + cells.size, 0);
  const blocks = nCells > mostCells ? numberBlocks(coarsened(whole, description)) : whole;
  const topology = blocks === whole ? wholeTopology : new Topology(blocks, description);
  const merged = mergePoints(placePoints(blocks, description, topology), blocks, description.vertices, topology);
  scalePoints(merged.points, description);

  const patchesOf = (nInternalFaces: number, patchSizes: readonly number[]): PolyPatch[] => {
    let end = nInternalFaces;
    const patches = topology.patches.map(({ patch: { name, type, groups, settings, typePlace } }, index): PolyPatch => {
      const [start, size] = [end, patchSizes[index]];
      end += size;
      const implied = options.groupsOf?.({ name: type, place: typePlace }) ?? [];
      return { name, type, start, size, groups: [...new Set([...groups, ...implied])], settings };
    });
    const fallback = patches.at(-1);
    if (topology.unlisted.length > 0 && fallback?.size && topology.patches.at(-1)?.patch.typePlace === undefined) {
      report(unlistedWarning(topology, fallback, dictionary));
    }
    return patches;
  };
  return { blocks, topology, merged, sizes: { nCells, ...countFacesOf(whole, wholeTopology) }, patchesOf };
}

function assemble(plan: Plan): PolyMesh {
  const { blocks, topology, merged } = plan;
  const faces = new FaceList(blocks, topology.joins, merged);
  faces.addInternal();
  const nInternalFaces = faces.size;
  const patchSizes = topology.patches.map(({ sides }) => {
    const start = faces.size;
    for (const side of sides) faces.addBoundary(side);
    return faces.size - start;
  });
  const patches = plan.patchesOf(nInternalFaces, patchSizes);
  return new PolyMesh({ points: merged.points, ...faces.finish(), patches, cellZones: zonesOf(blocks) });
}

/** The blocks with at most four cells each way, which is too few to share among the sections of a grading. */
function coarsened(blocks: readonly Lattice[], description: Description): Block[] {
  const mustEven = blocks.some(({ gradings }) => gradings.some((grading) => grading.hasSections));
  if (mustEven) for (const block of blocks) divideEdges(block, description);
  return blocks.map((block) => ({
    ...block,
    counts: block.counts.map((count) => Math.min(count, 4)),
    gradings: mustEven ? block.gradings.map((grading) => grading.evened()) : block.gradings,
  }));
}

/** The points of every block in turn. */
function placePoints(blocks: readonly Lattice[], description: Description, topology: Topology): Float64Array {
  const projections = new Map<Lattice, Projection[]>();
  for (const { face, projection } of description.projectedFaces) {
    for (const { block, index } of topology.sidesAt(face)) {
      projections.set(block, Object.assign(projections.get(block) ?? [], { [index]: projection }));
    }
  }
  const points = new Float64Array(3 * blocks.reduce((sum, block) => sum + block.points.size, 0));
  for (const block of blocks) {
    const edges = divideEdges(block, description);
    fillBlock(block, edges, points);
    pinCorners(block, description.vertices, points);
    const projected = projections.get(block);
    if (projected) projectSides(block, projected, edges, points);
    const { first, size } = block.points;
    if (!areFinite(points.subarray(3 * first, 3 * (first + size)))) {
      const message = `Block ${block.title} has points that are not finite.`;
      refuse(block.places.vertices, "bad-block", message, "Look for an extreme value in its gradings and edges.");
    }
  }
  return points;
}

function areFinite(values: Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (!Number.isFinite(values[at])) return false;
  return true;
}

function scalePoints(points: Float64Array, { scale }: Description): void {
  const [x, y, z] = scale;
  for (let at = 0; at < points.length; at += 3) {
    points[at] *= x;
    points[at + 1] *= y;
    points[at + 2] *= z;
  }
}

/** In order of first mention. */
function zonesOf(blocks: readonly Lattice[]): Zone[] {
  const names = new Set(blocks.flatMap(({ zone }) => zone ?? []));
  return [...names].map((name) => {
    const ranges = blocks.filter(({ zone }) => zone === name).map(({ cells }) => cells);
    const members = new Int32Array(ranges.reduce((sum, { size }) => sum + size, 0));
    let count = 0;
    for (const { first, size } of ranges) for (let i = 0; i < size; i++) members[count++] = first + i;
    return { name, members };
  });
}

function unlistedWarning(
  topology: Topology,
  { name, type }: PolyPatch,
  dictionary: Dictionary,
): Omit<Diagnostic, "severity"> {
  const { unlisted } = topology;
  const shown = unlisted.slice(0, 4).map((side) => topology.show(side));
  const rest = unlisted.length > shown.length ? ` and ${unlisted.length - shown.length} more` : "";
  return {
    code: "unlisted-faces",
    message: `No patch lists ${shown.join(" ")}${rest}, which become the ${type} patch "${name}".`,
    fix: `If that is what you mean, add: defaultPatch { name ${name}; type ${type}; }`,
    place: (dictionary.find("patches") ?? dictionary.find("boundary"))?.place,
    file: dictionary.place.file,
  };
}
