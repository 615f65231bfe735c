import { SpumeError } from "@spume/dictionary";
import type { MeshParts, MeshShape, PolyPatch, Zone, ZoneKind } from "./parts.js";

const mixedFiles = "The files may come from different meshes, or one may be cut short. Generate the mesh again.";
const renumber = "Put the faces in order with OpenFOAM's renumberMesh -overwrite, or generate the mesh again.";

type Topology = Omit<MeshParts, keyof MeshShape>;

/** Checks the points and faces, against each other and the rest. `directory` names the files in errors. */
export function validateShape(parts: MeshParts, directory: string): void {
  checkSizes(parts, directory);
  checkFaces(parts, `${directory}/faces`);
  checkZones(parts.pointZones, "point", parts.points.length / 3, directory);
}

/** Checks all that needs no points or faces, and returns the number of cells. */
export function validateTopology(parts: Topology, directory: string): number {
  const { owner, neighbour } = parts;
  if (neighbour.length > owner.length) {
    const message = `There are ${neighbour.length} neighbours, but only ${owner.length} faces`;
    fail(`${directory}/neighbour`, "mesh-size", message);
  }
  const nCells = countCells(parts, directory);
  checkFaceOrder(parts, directory);
  checkPatches(parts, `${directory}/boundary`);
  checkZones(parts.cellZones, "cell", nCells, directory);
  checkZones(parts.faceZones, "face", owner.length, directory);
  for (const { name, members, flipped } of parts.faceZones ?? []) {
    if (flipped.size === members.length) continue;
    const message = `Zone "${name}" has ${members.length} faces, but its flipMap has ${flipped.size} values`;
    fail(`${directory}/faceZones`, "mesh-size", message, "Give one value for each face.");
  }
  return nCells;
}

function fail(file: string, code: string, message: string, fix = mixedFiles): never {
  throw new SpumeError({ code, message, fix, file });
}

/** The index of the first label that is negative or not below `limit`, or -1. */
// prettier-ignore
function firstOutside(labels: Int32Array, limit: number): number {
  const last = limit - 1;
  let i = 0;
  // Eight at a time: a label is outside if it, or its distance below the last, has its sign bit set.
  for (const end = labels.length - 8; i <= end; i += 8) {
    const a = labels[i], b = labels[i + 1], c = labels[i + 2], d = labels[i + 3];
    const e = labels[i + 4], f = labels[i + 5], g = labels[i + 6], h = labels[i + 7];
    const beyond = (last - a) | (last - b) | (last - c) | (last - d) | (last - e) | (last - f) | (last - g) | (last - h);
    if ((a | b | c | d | e | f | g | h | beyond) < 0) break;
  }
  for (; i < labels.length; i++) if (labels[i] < 0 || labels[i] >= limit) return i;
  return -1;
}

function checkSizes({ points, faces, owner }: MeshParts, directory: string): void {
  const nFaces = faces.offsets.length - 1;
  if (points.length % 3 !== 0) {
    fail(
      `${directory}/points`,
      "mesh-size",
      `${points.length} coordinates do not make whole points`,
      "Give x, y and z.",
    );
  }
  if (faces.offsets[0] !== 0 || faces.offsets[nFaces] !== faces.values.length) {
    const message = `The offsets of the faces must run from 0 to ${faces.values.length}, the number of point labels`;
    fail(`${directory}/faces`, "mesh-size", message);
  }
  if (owner.length !== nFaces) {
    fail(`${directory}/owner`, "mesh-size", `There are ${owner.length} owners for the ${nFaces} faces of the mesh`);
  }
}

function checkFaces({ points, faces: { offsets, values } }: MeshParts, file: string): void {
  for (let face = 0; face < offsets.length - 1; face++) {
    const count = offsets[face + 1] - offsets[face];
    if (count < 3) fail(file, "mesh-face", `Face ${face} has ${count} points, but a face needs at least 3`);
  }
  const nPoints = points.length / 3;
  const at = firstOutside(values, nPoints);
  if (at < 0) return;
  const face = offsets.findIndex((offset) => offset > at) - 1;
  fail(file, "mesh-label", `Face ${face} uses point ${values[at]}, but the points run from 0 to ${nPoints - 1}`);
}

/** No file gives the number of cells, so a wild label shows as a cell with too few faces. */
function countCells({ owner, neighbour }: Topology, directory: string): number {
  const sides = Object.entries({ owner, neighbour });
  for (const [side, cells] of sides) {
    const face = firstOutside(cells, owner.length);
    if (face >= 0) {
      const message = `The ${side} of face ${face} is ${cells[face]}, which is out of range for a mesh of ${owner.length} faces`;
      fail(`${directory}/${side}`, "mesh-label", message);
    }
  }
  const counts = new Uint8Array(owner.length);
  const nCells = 1 + Math.max(countUpToThree(owner, counts), countUpToThree(neighbour, counts));
  for (let cell = nCells - 1; cell >= 0; cell--) {
    if (counts[cell] === 3) continue;
    const side = neighbour.includes(cell) && !owner.includes(cell) ? "neighbour" : "owner";
    const message = `Cell ${cell} has only ${counts[cell]} face(s): a label in owner or neighbour is wrong or out of range`;
    fail(`${directory}/${side}`, "mesh-label", message);
  }
  return nCells;
}

/** Returns the highest cell, or -1. */
function countUpToThree(cells: Int32Array, counts: Uint8Array): number {
  let highest = -1;
  for (let face = 0; face < cells.length; face++) {
    const cell = cells[face];
    if (counts[cell] < 3) counts[cell]++;
    if (cell > highest) highest = cell;
  }
  return highest;
}

function checkFaceOrder({ owner, neighbour }: Topology, directory: string): void {
  for (let face = 0; face < neighbour.length; face++) {
    if (owner[face] >= neighbour[face]) {
      const message = `The owner of face ${face} (cell ${owner[face]}) is not below its neighbour (cell ${neighbour[face]})`;
      fail(`${directory}/neighbour`, "mesh-order", message, renumber);
    }
    if (face > 0 && owner[face] < owner[face - 1]) {
      const message = `Internal faces are not in order of owner: face ${face} has owner ${owner[face]} after ${owner[face - 1]}`;
      fail(`${directory}/owner`, "mesh-order", message, renumber);
    }
  }
}

function checkPatches({ patches, owner, neighbour }: Topology, file: string): void {
  const refuse = (patch: PolyPatch | undefined, keyword: string, message: string, fix: string): never => {
    const place = patch?.settings?.find(keyword)?.place ?? patch?.settings?.place;
    throw new SpumeError({ code: "mesh-patches", message, fix, file, place });
  };
  const names = new Set<string>();
  let next = neighbour.length;
  for (const [index, patch] of patches.entries()) {
    const { name, start, size } = patch;
    if (names.has(name)) refuse(patch, "", `Two patches are named "${name}"`, "Rename one of them.");
    names.add(name);
    if (size < 0) refuse(patch, "nFaces", `Patch "${name}" has ${size} faces`, "nFaces cannot be negative.");
    if (start !== next) {
      const before = index > 0 ? `patch "${patches[index - 1].name}"` : "the internal faces";
      const message = `Patch "${name}" starts at face ${start}, but the first face after ${before} is ${next}`;
      refuse(patch, "startFace", message, "Patches follow each other with no gap: correct startFace, or nFaces above.");
    }
    next += size;
  }
  if (next !== owner.length) {
    const message = `The patches hold ${next - neighbour.length} faces, but the boundary has ${owner.length - neighbour.length}`;
    refuse(patches.at(-1), "nFaces", message, "Every boundary face is in one patch: correct nFaces, or add the patch.");
  }
}

function checkZones(zones: readonly Zone[] | undefined, kind: ZoneKind, limit: number, directory: string): void {
  const file = `${directory}/${kind}Zones`;
  const names = new Set<string>();
  for (const { name, members } of zones ?? []) {
    if (names.has(name)) fail(file, "mesh-zones", `Two ${kind} zones are named "${name}"`, "Rename one of them.");
    names.add(name);
    const at = firstOutside(members, limit);
    if (at < 0) continue;
    const message = `Zone "${name}" holds ${kind} ${members[at]}, but the ${kind}s run from 0 to ${limit - 1}`;
    fail(file, "mesh-label", message, "The zone may be left from an earlier mesh. Remove it, or make it again.");
  }
}
