import { SpumeError } from "@spume/dictionary";
import { BitSet } from "@spume/fields";
import type { CompactList, FaceZone, PolyPatch, Zone } from "./parts.js";
import { PolyMesh } from "./poly-mesh.js";

/** Part of a mesh. Each map gives, for a label in the part, the label in the whole. */
export interface MeshSubset {
  readonly mesh: PolyMesh;
  readonly cellMap: Int32Array;
  readonly faceMap: Int32Array;
  readonly pointMap: Int32Array;
  /** The faces of the part that were turned round, because only their neighbour was kept. A flux changes sign there. */
  readonly flipped: BitSet;
}

/** The patch that takes the faces which the cut exposes. */
export interface SubsetOptions {
  /** Default `oldInternalFaces`. */
  readonly patchName?: string;
  /** Default `patch`. */
  readonly patchType?: string;
  /** Its position among the patches. Default last; processor patches must stay after it. */
  readonly patchIndex?: number;
  /** Boundary faces that move to it too, such as coupled faces whose other side is dropped. */
  readonly uncoupled?: BitSet;
}

/** The selection with `layers` layers of face neighbours added. It does not cross coupled patches. */
export function growSelection(mesh: PolyMesh, cells: BitSet, layers: number): BitSet {
  const { owner, neighbour } = mesh;
  const { offsets, values } = mesh.cellFaces;
  const grown = new BitSet(mesh.nCells);
  const queue = new Int32Array(mesh.nCells);
  let end = 0;
  for (const cell of selectedCells(mesh, cells)) grown.set((queue[end++] = cell));
  for (let layer = 0, next = 0; layer < layers && next < end; layer++) {
    for (const layerEnd = end; next < layerEnd; next++) {
      const cell = queue[next];
      for (let i = offsets[cell]; i < offsets[cell + 1]; i++) {
        const face = values[i];
        if (face >= neighbour.length) continue;
        const other = owner[face] + neighbour[face] - cell;
        if (!grown.test(other)) grown.set((queue[end++] = other));
      }
    }
  }
  return grown;
}

/** The mesh of the selected cells. Cells, faces and points keep their order; every patch and zone stays, even if empty. */
export function subsetMesh(whole: PolyMesh, cells: BitSet, options: SubsetOptions = {}): MeshSubset {
  const cellMap = selectedCells(whole, cells);
  const newCell = invert(cellMap, whole.nCells);
  const { faceMap, nInternalFaces, patches } = selectFaces(whole, newCell, options);

  const owner = new Int32Array(faceMap.length);
  const neighbour = new Int32Array(nInternalFaces);
  const flipped = new BitSet(faceMap.length);
  for (let face = 0; face < faceMap.length; face++) {
    const old = faceMap[face];
    owner[face] = newCell[whole.owner[old]];
    if (face < nInternalFaces) neighbour[face] = newCell[whole.neighbour[old]];
    if (owner[face] >= 0) continue;
    owner[face] = newCell[whole.neighbour[old]];
    flipped.set(face);
  }

  const faces = copyFaces(whole.faces, faceMap, flipped);

  const pointMap = BitSet.of(faces.values).indices();
  const newPoint = invert(pointMap, whole.nPoints);
  for (let i = 0; i < faces.values.length; i++) faces.values[i] = newPoint[faces.values[i]];
  const points = new Float64Array(3 * pointMap.length);
  for (let point = 0; point < pointMap.length; point++) {
    for (let axis = 0; axis < 3; axis++) points[3 * point + axis] = whole.points[3 * pointMap[point] + axis];
  }

  const newFace = invert(faceMap, whole.nFaces);
  const zones = {
    cellZones: whole.cellZones.map((zone) => carryZone(zone, newCell)),
    faceZones: whole.faceZones.map((zone) => carryFaceZone(zone, newFace, flipped)),
    pointZones: whole.pointZones.map((zone) => carryZone(zone, newPoint)),
  };
  const mesh = new PolyMesh({ points, faces, owner, neighbour, patches, ...zones });
  return { mesh, cellMap, faceMap, pointMap, flipped };
}

function selectedCells({ nCells }: PolyMesh, cells: BitSet): Int32Array {
  if (cells.size === nCells) return cells.indices();
  const message = `The selection is over ${cells.size} cells, but the mesh has ${nCells}`;
  throw new SpumeError({ code: "selection-size", message, fix: "Make it with new BitSet(mesh.nCells)." });
}

/** For each old label the new one, or -1. */
function invert(map: Int32Array, size: number): Int32Array {
  const inverse = new Int32Array(size).fill(-1);
  for (let i = 0; i < map.length; i++) inverse[map[i]] = i;
  return inverse;
}

function selectFaces(
  { owner, neighbour, patches: oldPatches }: PolyMesh,
  newCell: Int32Array,
  { patchName = "oldInternalFaces", patchType = "patch", patchIndex = oldPatches.length, uncoupled }: SubsetOptions,
): { faceMap: Int32Array; nInternalFaces: number; patches: PolyPatch[] } {
  const faceMap = new Int32Array(owner.length);
  let count = 0;
  for (let face = 0; face < neighbour.length; face++) {
    if (newCell[owner[face]] >= 0 && newCell[neighbour[face]] >= 0) faceMap[count++] = face;
  }
  const nInternalFaces = count;
  const addBoundary = (start: number, end: number, moved: boolean): void => {
    for (let face = start; face < end; face++) {
      if (newCell[owner[face]] >= 0 && (uncoupled?.test(face) ?? false) === moved) faceMap[count++] = face;
    }
  };
  // A subset of a subset has the patch already, and adds to it.
  const exposed = { name: patchName, type: patchType, start: 0, size: 0, groups: [] };
  const exists = oldPatches.some(({ name }) => name === patchName);
  const patches = (exists ? oldPatches : oldPatches.toSpliced(patchIndex, 0, exposed)).map((patch) => {
    const start = count;
    addBoundary(patch.start, patch.start + patch.size, false);
    if (patch.name === patchName) {
      for (let face = 0; face < neighbour.length; face++) {
        if (newCell[owner[face]] >= 0 !== newCell[neighbour[face]] >= 0) faceMap[count++] = face;
      }
      addBoundary(neighbour.length, owner.length, true);
    }
    return { ...patch, start, size: count - start };
  });
  return { faceMap: faceMap.slice(0, count), nInternalFaces, patches };
}

/** A face that is turned round keeps its first point. */
function copyFaces(from: CompactList, faceMap: Int32Array, flipped: BitSet): CompactList {
  const offsets = new Int32Array(faceMap.length + 1);
  for (let face = 0; face < faceMap.length; face++) {
    offsets[face + 1] = offsets[face] + from.offsets[faceMap[face] + 1] - from.offsets[faceMap[face]];
  }
  const values = new Int32Array(offsets[faceMap.length]);
  for (let face = 0; face < faceMap.length; face++) {
    const first = from.offsets[faceMap[face]];
    const count = offsets[face + 1] - offsets[face];
    const turned = flipped.test(face);
    for (let i = 0; i < count; i++) values[offsets[face] + i] = from.values[first + (turned && i > 0 ? count - i : i)];
  }
  return { offsets, values };
}

/** Members come out in ascending order. */
function carryZone(zone: Zone, newLabel: Int32Array): Zone {
  const kept = new BitSet();
  for (const old of zone.members) if (newLabel[old] >= 0) kept.set(newLabel[old]);
  return { ...zone, members: kept.indices() };
}

function carryFaceZone(zone: FaceZone, newFace: Int32Array, turned: BitSet): FaceZone {
  const carried = carryZone(zone, newFace);
  const against = new BitSet();
  for (const i of zone.flipped) if (newFace[zone.members[i]] >= 0) against.set(newFace[zone.members[i]]);
  against.xor(turned);
  return { ...carried, flipped: BitSet.fromBooleans(carried.members.map((face) => Number(against.test(face)))) };
}
