// The patches, zones and cells that a dictionary picks.
import { CoupledPatch, type FvMesh, type NamePattern, type Patch } from "@spume/core";
import { didYouMean, SpumeError } from "@spume/dictionary";
import { BitSet } from "@spume/fields";
import type { Bounds, ZoneKind } from "@spume/mesh";

/** The patches that names, groups or patterns pick, in the mesh's order. As in OpenFOAM, a miss only warns. */
export function selectPatches(mesh: FvMesh, wanted: readonly NamePattern[]): Patch[] {
  const patches = mesh.patches.filter((patch) => !(patch instanceof CoupledPatch && patch.isInterior));
  const picks = (pattern: NamePattern, { name, groups, context }: Patch): boolean => {
    // The part of a cyclic that lies between ranks has a name of its own.
    const whole = context.poly.settings?.find("referPatch")?.toString() ?? name;
    return [name, whole, ...groups].some((each) => pattern.matches(each));
  };
  const names = patches.map(({ name }) => name);
  for (const { text, place } of wanted.filter((pattern) => !patches.some((patch) => picks(pattern, patch)))) {
    const fix = [didYouMean(text, names), `Its patches: ${names.join(", ")}.`].filter(Boolean).join(" ");
    mesh.runtime.log.warn({ code: "unknown-patch", message: `The mesh has no patch "${text}".`, fix, place });
  }
  return patches.filter((patch) => wanted.some((pattern) => picks(pattern, patch)));
}

/** The faces of the PolyMesh in some patches. Empty patches have none. */
export function facesOf(patches: readonly Patch[]): Int32Array {
  const faces = new Int32Array(patches.reduce((count, { size }) => count + size, 0));
  let count = 0;
  for (const { context, size } of patches) for (let at = 0; at < size; at++) faces[count++] = context.poly.start + at;
  return faces;
}

/** The members of the zones that names, groups or patterns pick. */
export function selectZones({ poly }: FvMesh, kind: ZoneKind, wanted: readonly NamePattern[]): BitSet {
  const members = poly.selectZones(kind, []);
  for (const pattern of wanted) {
    try {
      members.or(poly.selectZones(kind, [pattern.isPattern ? (name) => pattern.matches(name) : pattern.text]));
    } catch (error) {
      if (!(error instanceof SpumeError)) throw error;
      throw new SpumeError({ ...error.diagnostics[0], place: pattern.place });
    }
  }
  return members;
}

/** The cells whose centres are in a box. */
export function cellsWithin({ nCells, poly: { cellCentres } }: FvMesh, { min, max }: Bounds): BitSet {
  const cells = new BitSet(nCells, true);
  for (let at = 0; at < cellCentres.length; at++) {
    if (cellCentres[at] < min[at % 3] || cellCentres[at] > max[at % 3]) cells.unset(Math.floor(at / 3));
  }
  return cells;
}
