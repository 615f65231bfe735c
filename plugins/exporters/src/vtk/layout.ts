// Which files a mesh becomes, and where they go.
import { BitSet } from "@spume/fields";
import { readSet } from "../case/sets.js";
import type { Snapshot } from "../export-job.js";
import { patchFaces } from "../geometry/parts.js";
import { fileName, UniqueNames } from "../names.js";
import type { VtkOptions } from "./command.js";
import type { EncodedGeometry, Encoding } from "./encoding.js";
import * as pieces from "./pieces.js";

/** One file of each time. */
export interface Output {
  readonly title: string;
  readonly geometry: EncodedGeometry;
  readonly piece: pieces.Piece;
  /** Its path from the region's folder, without an extension. */
  readonly path: string;
  /** Its names in the time's `.vtm`, in whose folder it then lies. Without them it has a series of its own. */
  readonly block?: readonly [string] | readonly [group: string, name: string];
  /** Whether a time with none of its fields goes without it. */
  readonly needsFields?: boolean;
}

function chosenCells({ mesh }: Snapshot, { cellZone, cellSet }: VtkOptions): BitSet | undefined {
  if (cellZone !== undefined) return mesh.poly.selectZones("cell", [cellZone]);
  if (cellSet === undefined) return undefined;
  const chosen = new BitSet(mesh.nCells);
  chosen.set(readSet(mesh, "cell", cellSet));
  return chosen;
}

function joined(lists: readonly Int32Array[]): Int32Array {
  const all = new Int32Array(lists.reduce((size, list) => size + list.length, 0));
  lists.reduce((at, list) => (all.set(list, at), at + list.length), 0);
  return all;
}

/** `stem` is what the files of the whole mesh are named after. */
export function outputsOf(
  snapshot: Snapshot,
  stem: string,
  options: VtkOptions,
  encoding: Encoding,
  allocate: (byteLength: number) => ArrayBuffer,
): Output[] {
  const { mesh } = snapshot;
  const { legacy, faceSet, pointSet } = options;
  const outputs: Output[] = [];
  const add = (
    title: string,
    [geometry, piece]: pieces.Shaped,
    place: Pick<Output, "path" | "block" | "needsFields">,
  ): void => {
    outputs.push({ title, geometry: encoding.geometry(geometry), piece, ...place });
  };
  const alone = (folder: string, name: string): { path: string } => ({ path: `${folder}${name}/${name}` });
  if (faceSet !== undefined) {
    add(faceSet, pieces.faceSetPiece(mesh, readSet(mesh, "face", faceSet)), alone("face-set/", fileName(faceSet)));
  }
  if (pointSet !== undefined) {
    add(
      pointSet,
      pieces.pointSetPiece(mesh, readSet(mesh, "point", pointSet)),
      alone("point-set/", fileName(pointSet)),
    );
  }
  if (outputs.length > 0) return outputs;

  const chosen = chosenCells(snapshot, options);
  if (!options.noInternal) {
    const place = legacy ? { path: stem } : { path: "internal", block: ["internal"] as const };
    add(`region='${mesh.region}'`, pieces.volumePiece(mesh, chosen?.indices(), options, allocate), place);
  }
  const names = new UniqueNames((key) => fileName(key.slice(key.indexOf(" ") + 1)));
  const patches = snapshot.patches
    .map(({ name, context }) => ({ name, faces: patchFaces(mesh.poly, context.poly, chosen) }))
    .filter(({ faces }) => faces.length > 0);
  if (options.oneBoundary && patches.length > 0) {
    const place = legacy ? alone("", "boundary") : { path: "boundary", block: ["boundary"] as const };
    add("boundary", pieces.boundaryPiece(mesh, joined(patches.map(({ faces }) => faces)), options), place);
  }
  for (const { name, faces } of options.oneBoundary ? [] : patches) {
    const file = names.of(`patch ${name}`);
    const place = legacy ? alone("", file) : { path: `boundary/${file}`, block: ["boundary", name] as const };
    add(`patch='${name}'`, pieces.boundaryPiece(mesh, faces, options), place);
  }
  for (const { name, members } of snapshot.faceZones) {
    // Only legacy patches have folders beside those of zones.
    const file = legacy ? names.of(`zone ${name}`) : fileName(name);
    add(`faceZone='${name}'`, pieces.faceZonePiece(mesh, members), alone("", file));
  }
  if (options.surfaceFields) {
    add("surfaceFields", pieces.faceCentresPiece(mesh), { path: "surface-fields/surfaceFields", needsFields: true });
  }
  return outputs;
}
