import type { Communicator, Runtime } from "@spume/core";
import { SpumeError, type FoamFile } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import { readDefinition, type Definition, type PatchRule } from "./definition.js";
import { layoutFiles, readLayout, readPatches, type Layout, type PatchLayout } from "./layout.js";
import { makeLayout } from "./make-layout.js";
import type { AreaPlaces } from "./places.js";
import { Surface } from "./surface.js";

export interface LayoutSource {
  readonly runtime: Runtime;
  readonly poly: PolyMesh;
  readonly places: AreaPlaces;
  find(file: string): FoamFile | undefined;
  /** Given if `poly` is one rank's part. */
  readonly ranks?: Communicator;
}

/** For a check with no definition: one face of the stand-in mesh, and the real patches' names and types. */
function standIn(poly: PolyMesh, boundary: FoamFile): Layout {
  const surface = new Surface(poly, Int32Array.of(poly.nInternalFaces));
  const rest = { name: "undefined", type: "patch", ngbPolyPatchIndex: -1, isDoubtful: true };
  const patches = readPatches(boundary).map((patch) => ({ ...patch, edgeLabels: new Int32Array() }));
  return { surface, patches: [...patches, { ...rest, edgeLabels: Int32Array.from(surface.corners.keys()) }] };
}

/** Whether a layout has the faces and the patches that a definition asks for. */
function follows({ surface, patches }: Layout, poly: PolyMesh, { covered, rules, fallback }: Definition): boolean {
  const ranges = covered.map((index) => poly.patches[index]);
  const isCovered = (face: number): boolean => ranges.some(({ start, size }) => face >= start && face < start + size);
  const agree = (rule: PatchRule, { name, type, ngbPolyPatchIndex }: PatchLayout): boolean =>
    rule.name === name && rule.type === type && (rule.neighbour < 0 || rule.neighbour === ngbPolyPatchIndex);
  const isAskedFor = (patch: PatchLayout): boolean => [...rules, fallback].some((rule) => agree(rule, patch));
  return (
    surface.faceLabels.length === ranges.reduce((sum, { size }) => sum + size, 0) &&
    surface.faceLabels.every(isCovered) &&
    rules.every((rule) => patches.some((patch) => agree(rule, patch))) &&
    patches.every((patch) => patch.ranks !== undefined || patch.edgeLabels.length === 0 || isAskedFor(patch))
  );
}

/** Stored files win, so an edit to the definition would otherwise pass unnoticed. */
function warnIfOutdated({ runtime, poly, places }: LayoutSource, stored: Layout): void {
  if (!runtime.files.exists(places.definition)) return;
  try {
    if (follows(stored, poly, readDefinition(runtime, poly, runtime.dictionary(places.definition)))) return;
  } catch (error) {
    // makeFaMesh will report the mistake, and the stored mesh is still good.
    if (!(error instanceof SpumeError)) throw error;
  }
  runtime.catalog.warnOnce({
    severity: "warning",
    code: "outdated-area-mesh",
    message: "The stored area mesh is used, and it is not the one that this file describes.",
    fix: 'Run "spume makeFaMesh" to replace it. Saved area fields fit only the mesh that they were written on.',
    file: places.definition,
  });
}

/** The layout in the case's files, or else the one that its definition describes, which `isNew`. */
export function loadLayout(source: LayoutSource): Layout & { readonly isNew?: boolean } {
  const { runtime, poly, places, ranks } = source;
  const [faces, boundary] = ["faceLabels", "faBoundary"].map((name) => source.find(places.meshFile(name)));
  const isStored = !(ranks?.any(!faces || !boundary) ?? false) && faces && boundary;
  if (isStored && !runtime.recovery) {
    const stored = readLayout(poly, faces, boundary);
    warnIfOutdated(source, stored);
    return stored;
  }
  if (runtime.files.exists(places.definition)) {
    const definition = readDefinition(runtime, poly, runtime.dictionary(places.definition));
    return { ...makeLayout(runtime, poly, definition, ranks), isNew: true };
  }
  if (isStored) return standIn(poly, boundary);
  throw new SpumeError({
    code: "missing-file",
    message: "The case has no area mesh, and no definition to make one from.",
    fix: 'Write this file, with entries such as "polyMeshPatches (walls); boundary {} defaultPatch { name rim; }".',
    file: places.definition,
  });
}

export function writeLayout({ files }: Runtime, places: AreaPlaces, { surface, patches }: Layout): void {
  for (const [name, file] of layoutFiles(surface.faceLabels, patches)) {
    files.write(places.meshFile(name), { className: file.className }, (out) => file.write(out));
  }
}
