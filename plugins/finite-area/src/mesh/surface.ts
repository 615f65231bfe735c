import { SpumeError } from "@spume/dictionary";
import type { CompactList, PolyMesh } from "@spume/mesh";
import { pointKey } from "./vectors.js";

/**
 * Some boundary faces of a volume mesh, and their edges as faBoundary numbers them: internal ones by owner and then by
 * neighbour, and then the rest in the order of the faces' corners. A corner stands for the side that starts at it.
 */
export class Surface {
  /** With the volume mesh's point labels. */
  readonly faces: CompactList;
  readonly nInternalEdges: number;
  readonly nEdges: number;
  readonly owner: Int32Array;
  /** Of the internal edges. */
  readonly neighbour: Int32Array;
  /** Each edge's corner in its owner. */
  readonly corners: Int32Array;
  /** The edge at each corner. */
  readonly edgeAt: Int32Array;

  constructor(
    readonly poly: PolyMesh,
    readonly faceLabels: Int32Array,
  ) {
    const { offsets, values } = (this.faces = pickFaces(poly.faces, faceLabels));
    const faceOf = new Int32Array(values.length);
    for (let face = 0; face < faceLabels.length; face++) faceOf.fill(face, offsets[face], offsets[face + 1]);
    const partner = this.#pairCorners(faceOf);
    const all = Int32Array.from(values.keys());
    const internal = all.filter((corner) => partner[corner] > corner);
    internal.sort((a, b) => faceOf[a] - faceOf[b] || faceOf[partner[a]] - faceOf[partner[b]] || a - b);
    this.corners = Int32Array.from([...internal, ...all.filter((corner) => partner[corner] < 0)]);
    this.nInternalEdges = internal.length;
    this.nEdges = this.corners.length;
    this.owner = this.corners.map((corner) => faceOf[corner]);
    this.neighbour = internal.map((corner) => faceOf[partner[corner]]);
    this.edgeAt = new Int32Array(values.length);
    this.corners.forEach((corner, edge) => {
      this.edgeAt[corner] = edge;
      if (partner[corner] >= 0) this.edgeAt[partner[corner]] = edge;
    });
  }

  /** An edge's two points, in its owner's order. */
  ends(edge: number): [number, number] {
    return sideAt(this.faces, this.owner[edge], this.corners[edge]);
  }

  #pairCorners(faceOf: Int32Array): Int32Array {
    const partner = new Int32Array(faceOf.length).fill(-1);
    const firstAt = new Map<number, number>();
    for (let corner = 0; corner < faceOf.length; corner++) {
      const side = sideAt(this.faces, faceOf[corner], corner);
      const key = sideKey(this.poly, side);
      const first = firstAt.get(key);
      if (first === undefined) firstAt.set(key, corner);
      else if (partner[first] < 0) [partner[first], partner[corner]] = [corner, first];
      else {
        const [from, to] = side.map((point) => pointKey(this.poly.points, point));
        const message = `More than two faces of the area mesh meet at the edge from (${from}) to (${to}).`;
        const fix = "Leave one side of any baffle out of polyMeshPatches.";
        throw new SpumeError({ code: "bad-area-mesh", message, fix });
      }
    }
    return partner;
  }
}

/** The points of the side that starts at a corner of a face. */
export function sideAt({ offsets, values }: CompactList, face: number, corner: number): [number, number] {
  return [values[corner], values[corner + 1 < offsets[face + 1] ? corner + 1 : offsets[face]]];
}

/** The same in either direction. */
export const sideKey = ({ nPoints }: PolyMesh, [a, b]: readonly number[]): number =>
  Math.min(a, b) * nPoints + Math.max(a, b);

function pickFaces(all: CompactList, labels: Int32Array): CompactList {
  const offsets = new Int32Array(labels.length + 1);
  labels.forEach((label, face) => (offsets[face + 1] = offsets[face] + all.offsets[label + 1] - all.offsets[label]));
  const values = new Int32Array(offsets[labels.length]);
  labels.forEach((label, face) =>
    values.set(all.values.subarray(all.offsets[label], all.offsets[label + 1]), offsets[face]),
  );
  return { offsets, values };
}

/** Marks the points that other ranks have too. */
export function sharedPoints({ patches, faces, nPoints }: PolyMesh): Uint8Array {
  const shared = new Uint8Array(nPoints);
  for (const { type, start, size } of patches) {
    if (type !== "processor") continue;
    for (let at = faces.offsets[start]; at < faces.offsets[start + size]; at++) shared[faces.values[at]] = 1;
  }
  return shared;
}
