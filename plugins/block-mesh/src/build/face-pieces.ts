import type { Pieces } from "@spume/dictionary";
import type { WritableMesh } from "@spume/mesh";
import { FaceList, type Faces } from "./face-list.js";
import type { Lattice } from "./lattice.js";
import type { MergedPoints } from "./merge-points.js";
import type { Topology } from "./topology.js";

/** Faces that are made afresh for each file. That is quicker than the first touch of the memory that would keep them. */
export function facesInPieces(
  blocks: readonly Lattice[],
  { joins, patches }: Topology,
  merged: MergedPoints,
  { nFaces, nInternalFaces }: { nFaces: number; nInternalFaces: number },
): Pick<WritableMesh, "faces" | "owner" | "neighbour"> {
  const sides = patches.flatMap((patch) => patch.sides);
  const pieces = <K extends keyof Faces>(key: K, count: number): Pieces<Faces[K]> => ({
    count,
    produce(put) {
      const list = new FaceList(blocks, joins, merged, (piece) => put(piece[key]));
      list.addInternal();
      if (key !== "neighbour") for (const side of sides) list.addBoundary(side);
      put(list.finish()[key]);
    },
  });
  return {
    faces: pieces("faces", nFaces),
    owner: pieces("owner", nFaces),
    neighbour: pieces("neighbour", nInternalFaces),
  };
}
