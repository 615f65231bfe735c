// One rank's share of an area mesh.
import type { MeshPart } from "@spume/decomposition";
import { SpumeError } from "@spume/dictionary";
import { processorLayout, type Layout } from "../mesh/layout.js";
import { Surface } from "../mesh/surface.js";

/** Its surface lies on the whole volume mesh. */
export interface AreaPart extends Layout {
  /** Each face's label in the rank's volume mesh. */
  readonly faceLabels: Int32Array;
  /** Each face's and each edge's label in the whole surface. */
  readonly faces: Int32Array;
  readonly edges: Int32Array;
}

/** The whole volume mesh's label for a face of a part. */
export const wholeFace = ({ faces }: MeshPart, face: number): number => Math.abs(faces[face]) - 1;

function wholeEdges(whole: Surface, part: Surface, faces: Int32Array): Int32Array {
  return part.corners.map((corner, edge) => {
    const face = part.owner[edge];
    return whole.edgeAt[whole.faces.offsets[faces[face]] + corner - part.faces.offsets[face]];
  });
}

const positionsOf = (labels: Int32Array): Map<number, number> =>
  new Map(Array.from(labels, (label, at) => [label, at]));

/** Ties a layout that a rank has already to the whole. */
export function placePart({ surface: whole }: Layout, own: Layout, faceLabels: Int32Array): AreaPart {
  const positions = positionsOf(whole.faceLabels);
  const faces = own.surface.faceLabels.map((label) => positions.get(label) ?? -1);
  if (!faces.includes(-1)) return { ...own, faceLabels, faces, edges: wholeEdges(whole, own.surface, faces) };
  const message = "The processor directories' area mesh was not made from the case's.";
  throw new SpumeError({ code: "bad-decomposition", message, fix: 'Run "spume decompose --force".' });
}

/** Gives each rank the faces that lie on its part of the volume mesh. */
export function splitLayout({ surface: whole, patches }: Layout, parts: readonly MeshPart[]): AreaPart[] {
  const positions = positionsOf(whole.faceLabels);
  const [rankOf, labelOf] = [new Int32Array(positions.size), new Int32Array(positions.size)];
  parts.forEach((part, rank) => {
    for (let label = part.patches.at(0)?.start ?? 0; label < part.faces.length; label++) {
      const face = positions.get(wholeFace(part, label));
      if (face !== undefined) [rankOf[face], labelOf[face]] = [rank, label];
    }
  });
  const cornerIn = (face: number, edge: number): number => whole.edgeAt.indexOf(edge, whole.faces.offsets[face]);
  return parts.map((_, rank) => {
    const faces = Int32Array.from(rankOf.keys()).filter((face) => rankOf[face] === rank);
    const surface = new Surface(
      whole.poly,
      faces.map((face) => whole.faceLabels[face]),
    );
    const edges = wholeEdges(whole, surface, faces);
    const own = positionsOf(edges);
    const kept = patches.map((patch) => ({
      ...patch,
      edgeLabels: patch.edgeLabels.map((edge) => own.get(edge) ?? -1).filter((edge) => edge >= 0),
    }));
    const cut = [...edges.subarray(surface.nInternalEdges)]
      .filter((edge) => edge < whole.nInternalEdges)
      .map((edge) => {
        const [lower, higher] = [whole.owner[edge], whole.neighbour[edge]].sort((a, b) => rankOf[a] - rankOf[b]);
        return {
          edge: own.get(edge) ?? -1,
          other: rankOf[lower] + rankOf[higher] - rank,
          order: cornerIn(lower, edge),
        };
      })
      // Both sides list the edges in the lower rank's order.
      .sort((a, b) => a.other - b.other || a.order - b.order);
    const between = [...new Set(cut.map(({ other }) => other))].map((other) =>
      processorLayout(
        rank,
        other,
        cut.filter((each) => each.other === other).map(({ edge }) => edge),
      ),
    );
    return { surface, patches: [...kept, ...between], faces, edges, faceLabels: faces.map((face) => labelOf[face]) };
  });
}
