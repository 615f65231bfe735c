// What the files of constant/faMesh say.
import type { DividedFile } from "@spume/decomposition";
import { read, SpumeError, type FoamFile, type FoamWriter, type Place, type TokenStream } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import { Surface } from "./surface.js";

/** An entry of faBoundary. */
export interface PatchLayout {
  readonly name: string;
  readonly type: string;
  readonly edgeLabels: Int32Array;
  /** The volume mesh's patch across its edges, or -1. */
  readonly ngbPolyPatchIndex: number;
  /** Its own rank and the other, if it lies between two. */
  readonly ranks?: readonly [number, number];
  /** Whether the case's own mesh may lack it, so that a check must not ask for its entries. */
  readonly isDoubtful?: boolean;
  readonly place?: Place;
}

/** The faces of an area mesh, and the patches of their outer edges. */
export interface Layout {
  readonly surface: Surface;
  readonly patches: readonly PatchLayout[];
}

export function processorLayout(own: number, other: number, edges: readonly number[]): PatchLayout {
  const edgeLabels = Int32Array.from(edges);
  return {
    name: `procBoundary${own}to${other}`,
    type: "processor",
    edgeLabels,
    ngbPolyPatchIndex: -1,
    ranks: [own, other],
  };
}

function readPatch(tokens: TokenStream): PatchLayout {
  const name = tokens.string();
  const entries = tokens.dictionary();
  const edgeLabels = entries.get("edgeLabels", (list) => (list.accept("List<label>"), list.labels()));
  const rank = (keyword: string): number => entries.get(keyword, read.label);
  return {
    name,
    type: entries.get("type", read.word),
    edgeLabels,
    ngbPolyPatchIndex: entries.getOrDefault("ngbPolyPatchIndex", read.label, -1),
    ranks: entries.has("neighbProcNo") ? [rank("myProcNo"), rank("neighbProcNo")] : undefined,
    place: entries.entry("type").tokens().place,
  };
}

export const readPatches = (boundary: FoamFile): PatchLayout[] => boundary.tokens().list(readPatch);

function stale(file: FoamFile, message: string): SpumeError {
  const fix = 'The area mesh may be older than the volume mesh. Run "spume makeFaMesh" again.';
  return new SpumeError({ code: "bad-area-mesh", message, fix, file: file.name });
}

/** `relabel` gives the face of `poly` that a label in the file stands for. */
export function readLayout(
  poly: PolyMesh,
  faces: FoamFile,
  boundary: FoamFile,
  relabel = (label: number): number => label,
): Layout {
  const labels = faces.tokens().labels().map(relabel);
  const stray = labels.find((label) => label < poly.nInternalFaces || label >= poly.nFaces);
  if (stray !== undefined) throw stale(faces, `The face ${stray} is not on the boundary of the volume mesh.`);
  if (new Set(labels).size < labels.length) throw stale(faces, "A face is listed twice.");
  const surface = new Surface(poly, labels);
  const patches = readPatches(boundary);
  const { nInternalEdges, nEdges } = surface;
  const listed = Int32Array.from(patches.flatMap(({ edgeLabels }) => [...edgeLabels])).sort();
  if (listed.length !== nEdges - nInternalEdges || listed.some((edge, at) => edge !== nInternalEdges + at)) {
    throw stale(boundary, `The patches must list each of the surface's ${nEdges - nInternalEdges} outer edges once.`);
  }
  return { surface, patches };
}

function writePatch(out: FoamWriter, { name, type, edgeLabels, ngbPolyPatchIndex, ranks }: PatchLayout): void {
  out.dictionary(name, () => {
    out.entry("type", () => out.word(type));
    out.entry("edgeLabels", () => out.word("List<label>").labels(edgeLabels));
    out.entry("ngbPolyPatchIndex", ngbPolyPatchIndex);
    if (ranks) out.entry("myProcNo", ranks[0]).entry("neighbProcNo", ranks[1]);
  });
}

export const labelFile = (labels: Int32Array): DividedFile => ({
  className: "labelList",
  write: (out) => void out.labels(labels),
});

/** The files of a layout, by name. */
export function layoutFiles(faceLabels: Int32Array, patches: readonly PatchLayout[]): Map<string, DividedFile> {
  const write = (out: FoamWriter): void =>
    void out.list(patches.length, () => patches.forEach((patch) => writePatch(out, patch)));
  return new Map([
    ["faceLabels", labelFile(faceLabels)],
    ["faBoundary", { className: "faBoundaryMesh", write }],
  ]);
}
