import type { CompactList, PolyMesh, PolyPatch } from "@spume/mesh";

/** One rank's share of a mesh. Each list gives, for a label in the part, the label in the whole. */
export interface MeshPart {
  readonly cells: Int32Array;
  /** As in faceProcAddressing: the label plus one, and negative if the face is turned round. */
  readonly faces: Int32Array;
  /** Those of the whole, in their order, and then those that face other ranks. */
  readonly patches: readonly PolyPatch[];
  points(): Int32Array;
  mesh(): PolyMesh;
}

/** What joining fields needs to know of the undivided mesh. */
export interface WholeMesh {
  readonly nCells: number;
  readonly nInternalFaces: number;
  readonly patches: readonly PolyPatch[];
  readonly nPoints: number;
  readonly faces: CompactList;
}

/** The kinds of thing that sets, zones and values belong to. */
export type ElementKind = "cell" | "face" | "point";

/** Whether a patch faces another rank. */
export function isProcessor({ type }: PolyPatch): boolean {
  return type === "processor" || type === "processorCyclic";
}

/** The name of the cyclic that a processorCyclic patch is a piece of. */
export function referredPatch({ type, settings }: PolyPatch): string | undefined {
  return type === "processorCyclic" ? settings?.get("referPatch", (tokens) => tokens.string()) : undefined;
}

/** The patches that the whole mesh has too. */
export function ordinaryPatches(patches: readonly PolyPatch[]): PolyPatch[] {
  return patches.filter((patch) => !isProcessor(patch));
}

/** How many faces lie between two of a part's own cells. */
export function internalFaceCount({ patches, faces }: MeshPart): number {
  return patches.at(0)?.start ?? faces.length;
}

/** For a run of a part's faces, the whole mesh's labels less `origin`. */
export function wholeFaces({ faces }: MeshPart, run: { start: number; size: number }, origin = 0): Int32Array {
  const labels = new Int32Array(run.size);
  for (let i = 0; i < labels.length; i++) labels[i] = Math.abs(faces[run.start + i]) - 1 - origin;
  return labels;
}

/** The whole mesh's label for each cell, face or point of a part. */
export function wholeLabels(part: MeshPart, kind: ElementKind): Int32Array {
  if (kind === "face") return wholeFaces(part, { start: 0, size: part.faces.length });
  return kind === "cell" ? part.cells : part.points();
}

/** The whole mesh's label for each value that a field has away from its patches. */
export function internalLabels(part: MeshPart, location: "vol" | "surface" | "point"): Int32Array {
  if (location === "surface") return wholeFaces(part, { start: 0, size: internalFaceCount(part) });
  return location === "vol" ? part.cells : part.points();
}

/** A patch's points in the order in which its faces first use them, which is that of a point field's values. */
export function patchPoints({ offsets, values }: CompactList, { start, size }: PolyPatch): Int32Array {
  return Int32Array.from(new Set(values.subarray(offsets[start], offsets[start + size])));
}

/** For each point of a part's patch, its position among the points of the whole patch. */
export function patchPointPositions(whole: WholeMesh, part: MeshPart, index: number): Int32Array {
  const all = patchPoints(whole.faces, whole.patches[index]);
  const position = new Int32Array(whole.nPoints);
  for (let i = 0; i < all.length; i++) position[all[i]] = i;
  const points = part.points();
  return patchPoints(part.mesh().faces, part.patches[index]).map((point) => position[points[point]]);
}

/** Copies a face's points. One that is turned round keeps its first point. */
export function copyFace(from: CompactList, face: number, turned: boolean, to: Int32Array, at: number): void {
  const first = from.offsets[face];
  const count = from.offsets[face + 1] - first;
  to[at] = from.values[first];
  for (let i = 1; i < count; i++) to[at + i] = from.values[first + (turned ? count - i : i)];
}
