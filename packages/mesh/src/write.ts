import type { FoamWriter, Pieces } from "@spume/dictionary";
import type { CompactList, FaceZone, PolyPatch, Zone, ZoneKind } from "./parts.js";
import type { PolyMesh } from "./poly-mesh.js";

/** What it takes to write a mesh. A `PolyMesh` has it; a tool that only writes may make the long lists as it goes. */
export interface WritableMesh extends Pick<
  PolyMesh,
  "patches" | `${ZoneKind}Zones` | "nPoints" | "nCells" | "nFaces" | "nInternalFaces"
> {
  readonly points: Float64Array | Pieces<Float64Array>;
  readonly faces: CompactList | Pieces<CompactList>;
  readonly owner: Int32Array | Pieces<Int32Array>;
  readonly neighbour: Int32Array | Pieces<Int32Array>;
}

/** One file of a polyMesh directory. The caller writes the header, then calls `write`. */
export interface MeshFile {
  readonly name: string;
  readonly className: string;
  readonly note?: string;
  write(out: FoamWriter): void;
}

const zoneKinds: readonly ZoneKind[] = ["cell", "face", "point"];

/** Keywords of a patch's settings that the mesh itself supplies. `faces` is the list of a blockMeshDict. */
const ownKeywords = new Set(["type", "inGroups", "nFaces", "startFace", "faces"]);

/** The files of a mesh. Zone files that it does not need are listed in `absent`, so that stale ones can be removed. */
export function polyMeshFiles(mesh: WritableMesh, format: "ascii" | "binary"): { files: MeshFile[]; absent: string[] } {
  const note = `nPoints:${mesh.nPoints}  nCells:${mesh.nCells}  nFaces:${mesh.nFaces}  nInternalFaces:${mesh.nInternalFaces}`;
  const facesClass = format === "binary" ? "faceCompactList" : "faceList";
  const files: MeshFile[] = [
    { name: "points", className: "vectorField", write: (out) => out.scalars(mesh.points, { width: 3 }) },
    { name: "faces", className: facesClass, write: (out) => out.labelLists(mesh.faces) },
    { name: "owner", className: "labelList", note, write: (out) => out.labels(mesh.owner) },
    { name: "neighbour", className: "labelList", note, write: (out) => out.labels(mesh.neighbour) },
    { name: "boundary", className: "polyBoundaryMesh", write: (out) => writeNamed(out, mesh.patches, writePatch) },
  ];
  const absent: string[] = [];
  for (const kind of zoneKinds) {
    const name = `${kind}Zones` as const;
    const zones: readonly Zone[] = mesh[name];
    const write = (out: FoamWriter): void => writeNamed(out, zones, (body, zone) => writeZone(body, zone, kind));
    if (zones.length > 0) files.push({ name, className: "regIOobject", write });
    else absent.push(name);
  }
  return { files, absent };
}

function writeNamed<T extends { name: string }>(
  out: FoamWriter,
  items: readonly T[],
  writeItem: (out: FoamWriter, item: T) => void,
): void {
  out.list(items.length, (list) => {
    for (const item of items) list.dictionary(item.name, (body) => writeItem(body, item));
  });
}

function writeGroups(out: FoamWriter, groups: readonly string[] = []): void {
  if (groups.length > 0) out.entry("inGroups", (value) => value.value(groups.length).value(groups));
}

function writePatch(out: FoamWriter, patch: PolyPatch): void {
  out.entry("type", patch.type);
  writeGroups(out, patch.groups);
  out.entry("nFaces", patch.size).entry("startFace", patch.start);
  for (const entry of patch.settings ?? []) if (!ownKeywords.has(entry.keyword)) out.copy(entry);
}

function writeZone(out: FoamWriter, zone: Zone | FaceZone, kind: ZoneKind): void {
  out.entry("type", `${kind}Zone`);
  writeGroups(out, zone.groups);
  out.entry(`${kind}Labels`, (value) => value.word("List<label>").labels(zone.members));
  if ("flipped" in zone) {
    const flips = new Uint8Array(zone.members.length);
    for (const i of zone.flipped.indices()) flips[i] = 1;
    out.entry("flipMap", (value) => value.word("List<bool>").booleans(flips));
  }
}
