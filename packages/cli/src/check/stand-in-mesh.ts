import { BitSet } from "@spume/fields";
import { PolyMesh, type MeshParts, type PolyPatch, type Zone } from "@spume/mesh";

/** Whether a point lies in the real mesh, as far as is known. */
type Contains = (point: ArrayLike<number>) => boolean;

class StandInMesh extends PolyMesh {
  readonly #contains: Contains;

  constructor(parts: MeshParts, contains: Contains) {
    super(parts);
    this.#contains = contains;
  }

  override findCell(point: ArrayLike<number>): number {
    return this.#contains(point) ? 0 : -1;
  }
}

/** One face for each patch that has any. The rest go to one patch, or are shared by a cyclic pair. */
function share(patches: readonly PolyPatch[], nFaces: number): number[] {
  const sizes = patches.map(({ size, type }): number => (size > 0 && type !== "empty" ? 1 : 0));
  const partnerOf = ({ settings }: PolyPatch): string | undefined => settings?.find("neighbourPatch")?.toString();
  const holders = patches.filter((_, index) => sizes[index] > 0);
  const filler = holders.find((patch) => partnerOf(patch) === undefined) ?? holders.at(0) ?? patches[0];
  const fillers = patches.filter((patch) => patch === filler || patch.name === partnerOf(filler));
  const rest = nFaces - holders.length;
  for (const [index, patch] of fillers.entries()) {
    sizes[patches.indexOf(patch)] += Math.floor((rest + index) / fillers.length);
  }
  return sizes;
}

/** A row of a few cubes with the patches and the zones of a real mesh, on which models can be built and tried. */
export function standInMesh(like: Pick<MeshParts, "patches"> & Partial<MeshParts>, contains: Contains): PolyMesh {
  const nCells = Math.max(4, Math.ceil(like.patches.length / 4));
  const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
  const points = upTo(nCells + 1).flatMap((x) => [x, 0, 0, x, 1, 0, x, 1, 1, x, 0, 1]);
  const across = (x: number): number[] => upTo(4).map((corner) => 4 * x + corner);
  const side = (cell: number, from: number): number[] => {
    const [a, b] = [4 * cell + from, 4 * cell + ((from + 1) % 4)];
    return [a, b, b + 4, a + 4];
  };
  const faces = [
    ...upTo(nCells - 1).map((cell) => ({ cell, labels: across(cell + 1) })),
    ...upTo(4).flatMap((from) => upTo(nCells).map((cell) => ({ cell, labels: side(cell, from) }))),
    { cell: 0, labels: across(0).reverse() },
    { cell: nCells - 1, labels: across(nCells) },
  ];
  const sizes = share(like.patches, faces.length - (nCells - 1));
  let start = nCells - 1;
  const first = <Z extends Zone>(zone: Z): Z => ({ ...zone, members: Int32Array.of(0) });
  const parts = {
    points: Float64Array.from(points),
    faces: {
      offsets: Int32Array.from(upTo(faces.length + 1), (face) => 4 * face),
      values: Int32Array.from(faces.flatMap(({ labels }) => labels)),
    },
    owner: Int32Array.from(faces, ({ cell }) => cell),
    neighbour: Int32Array.from(upTo(nCells - 1), (cell) => cell + 1),
    patches: like.patches.map((patch, index) => ({
      ...patch,
      size: sizes[index],
      start: (start += sizes[index]) - sizes[index],
    })),
    cellZones: like.cellZones?.map(first),
    faceZones: like.faceZones?.map((zone) => ({ ...first(zone), flipped: new BitSet(1) })),
    pointZones: like.pointZones?.map(first),
  };
  return new StandInMesh(parts, contains);
}
