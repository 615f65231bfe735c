import { BitSet } from "@spume/fields";
import type { Selector } from "../case/selector.js";
import type { Snapshot } from "../export-job.js";
import { patchFaces, range, surfaceOf, type Labels } from "../geometry/parts.js";
import type { EnsightOptions } from "./command.js";
import { cellPart, facePart, type Part } from "./parts.js";

/**
 * The cells that are in no zone, the cell zones, the patches and the face zones, without those that are empty.
 * `numbers` holds the number of each part that an earlier time had, since a viewer follows a part by that.
 */
export function meshParts(
  { mesh: { poly }, patches, faceZones }: Snapshot,
  options: EnsightOptions,
  zoneSelector: Selector,
  numbers: Map<string, number>,
): Part[] {
  const parts: Part[] = [];
  const numberOf = (key: string): number => {
    numbers.set(key, numbers.get(key) ?? numbers.size + 1);
    return numbers.get(key) ?? 0;
  };
  const addCells = (kind: string, name: string, cells: Labels): void => {
    if (cells?.length !== 0) parts.push(cellPart(numberOf(`${kind} ${name}`), name, poly, cells));
  };
  const addFaces = (kind: string, name: string, faces: Int32Array, flipped?: BitSet): void => {
    if (faces.length === 0) return;
    parts.push(facePart(numberOf(`${kind} ${name}`), name, surfaceOf(poly.faces, poly.nPoints, faces, flipped)));
  };

  const { isGiven } = zoneSelector;
  const zones = poly.cellZones.filter(({ name, groups }) =>
    isGiven ? zoneSelector.picks(name, groups) : !options.noCellZones,
  );
  const zoned = new BitSet(poly.nCells);
  for (const { members } of zones) zoned.set(members);
  if (!options.noInternal && !isGiven) {
    addCells(
      "mesh",
      "internalMesh",
      zones.length > 0 ? range(0, poly.nCells).filter((cell) => !zoned.test(cell)) : undefined,
    );
  }
  for (const { name, members } of zones) addCells("cellZone", name, members.toSorted());

  for (const { name, context } of patches)
    addFaces("patch", name, patchFaces(poly, context.poly, isGiven ? zoned : undefined));
  const isKept = (face: number): boolean =>
    !isGiven || zoned.test(poly.owner[face]) || (face < poly.nInternalFaces && zoned.test(poly.neighbour[face]));
  for (const { name, members, flipped } of faceZones) {
    const kept = range(0, members.length).filter((at) => isKept(members[at]));
    const turned = BitSet.fromBooleans(kept.map((at) => Number(flipped.test(at))));
    addFaces(
      "faceZone",
      name,
      kept.map((at) => members[at]),
      turned,
    );
  }
  return parts;
}
