import type { Dictionary } from "@spume/dictionary";
import type { BitSet } from "@spume/fields";

/** A list of lists in two arrays: list `i` is `values` from `offsets[i]` up to `offsets[i + 1]`. */
export interface CompactList {
  readonly offsets: Int32Array;
  readonly values: Int32Array;
}

/** A run of boundary faces. Its type is only a word here. */
export interface PolyPatch {
  readonly name: string;
  readonly type: string;
  readonly start: number;
  readonly size: number;
  /** `inGroups`, as written. */
  readonly groups: readonly string[];
  /** Its entry in `boundary` or blockMeshDict. Keywords such as `neighbourPatch` are written back. */
  readonly settings?: Dictionary;
}

/** A named list of cells, faces or points. */
export interface Zone {
  readonly name: string;
  readonly members: Int32Array;
  readonly groups?: readonly string[];
}

/** An oriented zone: bit `i` of `flipped` is set if face `members[i]` points against the zone. */
export interface FaceZone extends Zone {
  readonly flipped: BitSet;
}

/** What a mesh is made of. Internal faces come first, in order of owner; each points from its owner to its neighbour. */
export interface MeshParts {
  /** x, y and z of each point in turn. */
  readonly points: Float64Array;
  readonly faces: CompactList;
  readonly owner: Int32Array;
  readonly neighbour: Int32Array;
  readonly patches: readonly PolyPatch[];
  readonly cellZones?: readonly Zone[];
  readonly faceZones?: readonly FaceZone[];
  readonly pointZones?: readonly Zone[];
}

/** The parts that only geometry needs. */
export type MeshShape = Pick<MeshParts, "points" | "faces">;

/** A mesh whose points and faces are fetched, and checked, when they are first asked for. */
export interface DeferredParts extends Omit<MeshParts, keyof MeshShape> {
  shape(): MeshShape;
}

/** A box whose sides follow the axes. */
export interface Bounds {
  readonly min: number[];
  readonly max: number[];
}

/** The three kinds of zone. Each has a file `KINDZones`, with entries `KINDLabels`. */
export type ZoneKind = "cell" | "face" | "point";
