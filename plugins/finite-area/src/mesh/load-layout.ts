import type { Communicator, Runtime } from "@spume/core";
import { SpumeError, type FoamFile } from "@spume/dictionary";
import type { PolyMesh } from "@spume/mesh";
import { readDefinition } from "./definition.js";
import { layoutFiles, readLayout, readPatches, type Layout } from "./layout.js";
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

/** The layout in the case's files, or else the one that its definition describes, which `isNew`. */
export function loadLayout(source: LayoutSource): Layout & { readonly isNew?: boolean } {
  const { runtime, poly, places, ranks } = source;
  const [faces, boundary] = ["faceLabels", "faBoundary"].map((name) => source.find(places.meshFile(name)));
  const isStored = !(ranks?.any(!faces || !boundary) ?? false) && faces && boundary;
  if (isStored && !runtime.recovery) return readLayout(poly, faces, boundary);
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
