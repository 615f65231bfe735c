import { type Dictionary, type FoamFile, read, type Reader, SpumeError, type TokenStream } from "@spume/dictionary";
import { BitSet } from "@spume/fields";
import type { DeferredParts, FaceZone, MeshShape, PolyPatch, Zone, ZoneKind } from "./parts.js";
import { PolyMesh } from "./poly-mesh.js";

/**
 * Reads and validates a mesh. `open("points")` gives that file, or undefined; `directory` names it in messages. With
 * `defer`, points and faces are opened only when something asks for them.
 */
export function readPolyMesh(
  open: (name: string) => FoamFile | undefined,
  directory = "constant/polyMesh",
  { defer = false } = {},
): PolyMesh {
  function optional<T>(name: string, reader: Reader<T>): T | undefined {
    const tokens = open(name)?.tokens();
    if (!tokens) return undefined;
    const value = reader(tokens);
    tokens.accept(";");
    tokens.expectEnd();
    return value;
  }
  function required<T>(name: string, reader: Reader<T>): T {
    const value = optional(name, reader);
    if (value !== undefined) return value;
    throw new SpumeError({
      code: "missing-file",
      file: `${directory}/${name}`,
      message: `The mesh has no "${name}" file`,
      fix: "A mesh needs points, faces, owner, neighbour and boundary. Generate it again, for example with spume mesh.",
    });
  }
  const shape = (): MeshShape => ({
    points: required("points", (tokens) => tokens.scalars({ width: 3 })),
    faces: required("faces", (tokens) => tokens.labelLists()),
  });
  const topology = (): Omit<DeferredParts, "shape"> => ({
    owner: required("owner", (tokens) => tokens.labels()),
    neighbour: withoutPadding(required("neighbour", (tokens) => tokens.labels())),
    patches: required("boundary", readPatches),
    cellZones: optional("cellZones", namedEntries(zoneReader("cell"))),
    faceZones: optional("faceZones", namedEntries(readFaceZone)),
    pointZones: optional("pointZones", namedEntries(zoneReader("point"))),
  });
  // Faces come last, to give time to a handler that reads them ahead; but their faults come first.
  let rest: Omit<DeferredParts, "shape">;
  try {
    rest = topology();
  } catch (error) {
    shape();
    throw error;
  }
  return new PolyMesh(defer ? { ...rest, shape } : { ...rest, ...shape() }, directory);
}

/** Reads the body of a `boundary` file alone. */
export function readPatches(tokens: TokenStream): PolyPatch[] {
  return namedEntries(readPatch)(tokens);
}

/** Old files give every boundary face the neighbour -1. */
function withoutPadding(neighbour: Int32Array): Int32Array {
  let size = neighbour.length;
  while (size > 0 && neighbour[size - 1] === -1) size--;
  return size < neighbour.length ? neighbour.slice(0, size) : neighbour;
}

function namedEntries<T>(item: (name: string, settings: Dictionary) => T): Reader<T[]> {
  return read.list((tokens: TokenStream) => item(tokens.string(), tokens.dictionary()));
}

function readGroups(settings: Dictionary): string[] {
  return settings.getOrDefault("inGroups", read.list(read.string), []);
}

function readPatch(name: string, settings: Dictionary): PolyPatch {
  return {
    name,
    type: settings.get("type", read.word),
    start: settings.get("startFace", read.label),
    size: settings.get("nFaces", read.label),
    groups: readGroups(settings),
    settings,
  };
}

function zoneReader(kind: ZoneKind): (name: string, settings: Dictionary) => Zone {
  return (name, settings) => ({
    name,
    members: settings.get(`${kind}Labels`, (tokens) => tokens.labels()),
    groups: readGroups(settings),
  });
}

function readFaceZone(name: string, settings: Dictionary): FaceZone {
  const flipped = BitSet.fromBooleans(settings.get("flipMap", read.list(read.boolean)));
  return { ...zoneReader("face")(name, settings), flipped };
}
