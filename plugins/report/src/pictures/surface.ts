import type { FvMesh } from "@spume/core";
import { cutMesh, type PolyMesh, type PolyPatch } from "@spume/mesh";
import type { Part, Vector } from "../browser/data.js";

/** Polygons to draw, and where in a field the values for them lie. */
export class Surface {
  readonly points: number[] = [];
  /** For each point, the two points of the mesh that it lies between, and the share of the second. */
  readonly edges: number[] = [];
  readonly shares: number[] = [];
  readonly sizes: number[] = [];
  readonly corners: number[] = [];
  /** For each polygon, the index of its value in a volume field. */
  readonly sources: number[] = [];
  readonly parts: Part[] = [];

  addPoint(positions: ArrayLike<number>, at: number, from: number, to: number, share: number): number {
    this.points.push(positions[3 * at], positions[3 * at + 1], positions[3 * at + 2]);
    this.edges.push(from, to);
    return this.shares.push(share) - 1;
  }

  /** Makes a part of the polygons that `add` adds, if it adds any. */
  addPart(part: Omit<Part, "polygons">, add: () => void): void {
    const before = this.sizes.length;
    add();
    if (this.sizes.length > before) this.parts.push({ ...part, polygons: this.sizes.length - before });
  }
}

const axes: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const facesOf = ({ start, size }: PolyPatch): number[] => Array.from({ length: size }, (_, at) => start + at);

function addFaces(
  surface: Surface,
  poly: PolyMesh,
  faces: readonly number[],
  sourceOf: (face: number) => number,
): void {
  const { offsets, values } = poly.faces;
  const numbers = new Map<number, number>();
  for (const face of faces) {
    for (let corner = offsets[face]; corner < offsets[face + 1]; corner++) {
      const point = values[corner];
      if (!numbers.has(point)) numbers.set(point, surface.addPoint(poly.points, point, point, point, 0));
      surface.corners.push(numbers.get(point) as number);
    }
    surface.sizes.push(offsets[face + 1] - offsets[face]);
    surface.sources.push(sourceOf(face));
  }
}

/** The faces on one side of a mesh that is one cell thick. A cut would miss the points on a wedge's axis. */
function flatSide({ patches, faceAreas }: PolyMesh): { faces: number[]; normal: Vector } | undefined {
  const sides = (type: string): PolyPatch[] => patches.filter((patch) => patch.type === type && patch.size > 0);
  const candidates = (sides("wedge").length > 0 ? sides("wedge").slice(0, 1) : sides("empty")).flatMap(facesOf);
  if (candidates.length === 0) return undefined;
  const areaOf = (face: number): Float64Array => faceAreas.subarray(3 * face, 3 * face + 3);
  const size = (face: number): number => Math.hypot(...areaOf(face));
  const largest = candidates.reduce((best, face) => (size(face) > size(best) ? face : best));
  const [x, y, z] = areaOf(largest).map((part) => part / size(largest));
  const along = (face: number): number =>
    faceAreas[3 * face] * x + faceAreas[3 * face + 1] * y + faceAreas[3 * face + 2] * z;
  // A wedge's side leans by a few degrees.
  const normal = axes.find((_, axis) => Math.abs([x, y, z][axis]) > 0.98) ?? [x, y, z];
  return { faces: candidates.filter((face) => along(face) > 0.5 * size(face)), normal };
}

function addMidPlane(surface: Surface, poly: PolyMesh, axis: number): void {
  const { min, max } = poly.bounds;
  // Just off the middle, where a symmetric mesh has faces that round-off would put on either side.
  const position = min[axis] + 0.50001 * (max[axis] - min[axis]);
  const level = new Float64Array(poly.nPoints);
  for (let point = 0; point < level.length; point++) level[point] = poly.points[3 * point + axis] - position;
  const { points, faces, cells, edges, weights } = cutMesh(poly, level);
  const middle = (min[axis] + max[axis]) / 2;
  const shown = Math.abs(middle) < 1e-6 * (max[axis] - min[axis]) ? 0 : Number(middle.toPrecision(4));
  surface.addPart({ name: `${"xyz"[axis]} = ${shown}`, kind: "plane", normal: axes[axis] }, () => {
    const first = surface.shares.length;
    for (let at = 0; at < weights.length; at++)
      surface.addPoint(points, at, edges[2 * at], edges[2 * at + 1], weights[at]);
    for (const corner of faces.values) surface.corners.push(first + corner);
    for (let at = 0; at < cells.length; at++) {
      surface.sizes.push(faces.offsets[at + 1] - faces.offsets[at]);
      surface.sources.push(cells[at]);
    }
  });
}

/** The plane of a 2-D or wedge mesh, or else the three mid-planes and the patches. */
export function surfaceOf(mesh: FvMesh): Surface {
  const { poly } = mesh;
  const surface = new Surface();
  const flat = flatSide(poly);
  if (flat) {
    const part = { name: "The plane", kind: "plane", normal: flat.normal } as const;
    surface.addPart(part, () => addFaces(surface, poly, flat.faces, (face) => poly.owner[face]));
    return surface;
  }
  for (const axis of [0, 1, 2]) addMidPlane(surface, poly, axis);
  mesh.patches.forEach((patch, at) => {
    const own = poly.patches[at];
    const kind = patch.groups.includes("wall") || /wall$/i.test(own.type) ? "wall" : "patch";
    const sourceOf = (face: number): number => mesh.neighbour[patch.start + face - own.start];
    if (patch.size > 0)
      surface.addPart({ name: patch.name, kind }, () => addFaces(surface, poly, facesOf(own), sourceOf));
  });
  return surface;
}
