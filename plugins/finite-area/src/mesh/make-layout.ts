// Finds the faces and the edge patches that a definition describes.
import type { Communicator, Runtime } from "@spume/core";
import { read, SpumeError } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import type { Definition, PatchRule } from "./definition.js";
import { processorLayout, type Layout, type PatchLayout } from "./layout.js";
import { sharedPoints, sideAt, sideKey, Surface } from "./surface.js";
import { pointKey } from "./vectors.js";

/** What lies across an outer edge: a face of a volume patch, which on another rank may be the surface's too. */
interface Beyond {
  readonly patch: number;
  readonly rank?: number;
  /** The edge's label in that rank's surface. */
  readonly edge?: number;
}

/** For each boundary face its patch, or -1 if it is inside the whole mesh. */
function patchesOfFaces({ patches, nFaces, nInternalFaces }: PolyMesh): Int32Array {
  const indices = new Int32Array(nFaces - nInternalFaces).fill(-1);
  patches.forEach(({ type, settings, start, size }, index) => {
    if (type === "processor") return;
    const cut = settings?.find("referPatch")?.read(read.string);
    const own = cut === undefined ? index : patches.findIndex(({ name }) => name === cut);
    indices.fill(own, start - nInternalFaces, start - nInternalFaces + size);
  });
  return indices;
}

function findBeyond(surface: Surface, patchOf: Int32Array, ranks: Communicator | undefined): Map<number, Beyond> {
  const { poly, nInternalEdges, nEdges } = surface;
  const outer = new Map<number, number>();
  for (let edge = nInternalEdges; edge < nEdges; edge++) outer.set(sideKey(poly, surface.ends(edge)), edge);
  const [covered, shared] = [new Set(surface.faceLabels), sharedPoints(poly)];
  const keyForAll = (side: number[]): string =>
    side
      .map((point) => pointKey(poly.points, point))
      .sort()
      .join();
  const found = new Map<number, Beyond>();
  const offered = new Map<string, Beyond>();
  for (let face = poly.nInternalFaces; face < poly.nFaces; face++) {
    const patch = patchOf[face - poly.nInternalFaces];
    for (let corner = poly.faces.offsets[face]; patch >= 0 && corner < poly.faces.offsets[face + 1]; corner++) {
      const side = sideAt(poly.faces, face, corner);
      const edge = outer.get(sideKey(poly, side));
      const isCovered = covered.has(face);
      if (edge !== undefined && !isCovered && !found.has(edge)) found.set(edge, { patch });
      if (!ranks || !shared[side[0]] || !shared[side[1]] || (isCovered && edge === undefined)) continue;
      offered.set(keyForAll(side), isCovered ? { patch, rank: ranks.rank, edge } : { patch });
    }
  }
  const others = ranks?.allGatherValues(offered).filter((_, rank) => rank !== ranks.rank) ?? [];
  for (const edge of outer.values()) {
    const key = others.length > 0 && !found.has(edge) ? keyForAll(surface.ends(edge)) : undefined;
    const beyond = key === undefined ? undefined : others.find((each) => each.has(key))?.get(key);
    if (beyond) found.set(edge, beyond);
  }
  return found;
}

function layoutOf({ name, type, neighbour, place }: PatchRule, edges: readonly number[] = []): PatchLayout {
  return { name, type, edgeLabels: Int32Array.from(edges), ngbPolyPatchIndex: neighbour, place };
}

function append<K>(lists: Map<K, number[]>, key: K, item: number): void {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  list.push(item);
}

/** With `ranks`, `poly` is one rank's part, and all of them must call it. */
export function makeLayout(runtime: Runtime, poly: PolyMesh, definition: Definition, ranks?: Communicator): Layout {
  const { covered, rules, fallback } = definition;
  const patchOf = patchesOfFaces(poly);
  const labels = covered.flatMap((index) => {
    const { start, size } = poly.patches[index];
    return Array.from({ length: size }, (_, face) => start + face);
  });
  if ((ranks?.sum(labels.length) ?? labels.length) === 0 && !runtime.recovery) {
    const message = `The patches of the area mesh have no faces: ${covered.map((index) => poly.patches[index].name).join(", ")}.`;
    throw new SpumeError({ code: "bad-area-mesh", message, fix: "Name others in polyMeshPatches." });
  }
  const surface = new Surface(poly, Int32Array.from(labels));
  const beyond = findBeyond(surface, patchOf, ranks);
  const [byRule, byRank] = [new Map<PatchRule, number[]>(), new Map<number, number[]>()];
  const strays = new Set<string>();
  for (let edge = surface.nInternalEdges; edge < surface.nEdges; edge++) {
    const { patch, rank } = beyond.get(edge) ?? {};
    if (rank !== undefined) {
      append(byRank, rank, edge);
      continue;
    }
    const owner = patchOf[labels[surface.owner[edge]] - poly.nInternalFaces];
    const beside = rules.filter((rule) => rule.neighbour === patch);
    const rule = beside.find((each) => each.owner === owner) ?? beside.at(0);
    append(byRule, rule ?? fallback, edge);
    if (!rule && patch !== undefined) strays.add(poly.patches[patch].name);
  }

  const patches = rules.map((rule) => layoutOf(rule, byRule.get(rule)));
  const unmatched = byRule.get(fallback) ?? [];
  const count = ranks?.sum(unmatched.length) ?? unmatched.length;
  if (count > 0) patches.push({ ...layoutOf(fallback, unmatched), isDoubtful: runtime.recovery !== undefined });
  if (count > 0 && definition.warns && !runtime.recovery) {
    const names = [...new Set(ranks?.allGatherValues([...strays]).flat() ?? strays)].sort().join(", ");
    runtime.catalog.warnOnce({
      severity: "warning",
      code: "unmatched-edges",
      message: `${count} outer edges match no entry of boundary, and form the patch "undefined". They lie beside: ${names}.`,
      fix: 'Add entries with those as neighbourPolyPatch, or name the patch: "defaultPatch { name rim; type patch; }".',
      place: fallback.place,
    });
  }
  for (const [other, edges] of [...byRank].sort(([a], [b]) => a - b)) {
    const own = ranks?.rank ?? 0;
    // Both sides list the edges in the lower rank's order.
    if (other < own) edges.sort((a, b) => (beyond.get(a)?.edge ?? 0) - (beyond.get(b)?.edge ?? 0));
    patches.push(processorLayout(own, other, edges));
  }
  return { surface, patches };
}
