import { FoamWriter, parseDictionary, SpumeError } from "@spume/dictionary";
import { BitSet } from "@spume/fields";
import { PolyMesh, type CompactList, type FaceZone, type PolyPatch, type WritableMesh, type Zone } from "@spume/mesh";
import { accumulate, gather, groupByKey, marks, once, positionsMarked, row } from "../arrays.js";
import { cyclicPartners } from "./cyclics.js";
import { PartShape } from "./part-shape.js";
import { isProcessor, wholeLabels, type MeshPart } from "./part.js";

/** The faces that a rank shares with another: directly, or through one cyclic. */
interface Border {
  readonly neighbour: number;
  readonly through: PolyPatch | undefined;
  /** Its place among the borders with the same neighbour. */
  readonly order: number;
  readonly faces: number[];
}

/** A part that has just been cut from the whole. */
export interface NewPart extends MeshPart {
  /** Its mesh for writing, which takes far less memory than `mesh` does. */
  writable(): WritableMesh;
}

/** Cuts a mesh into parts, numbered as OpenFOAM's decomposePar numbers them. */
export class MeshSplitter {
  readonly #whole: PolyMesh;
  readonly #ranks: Int32Array;
  readonly #partners: (PolyPatch | undefined)[];
  readonly #cells: CompactList;
  readonly #faces: CompactList;
  /** Each cell's label on its own rank. */
  readonly #localCell: Int32Array;

  /** `ranks` gives each cell's rank, from 0 to `count` - 1. */
  constructor(whole: PolyMesh, ranks: Int32Array, count: number) {
    const divided = whole.patches.find(isProcessor);
    if (divided) {
      const message = `The patch "${divided.name}" faces another rank, so this mesh is already part of a decomposition.`;
      const fix = "Work in the case's own directory, not in a processor directory.";
      throw new SpumeError({ code: "already-decomposed", message, fix, place: divided.settings?.place });
    }
    this.#whole = whole;
    this.#ranks = ranks;
    this.#partners = cyclicPartners(whole.patches);
    this.#cells = groupByKey(ranks, count);
    this.#faces = facesOfRanks(whole, ranks, count);
    this.#localCell = new Int32Array(ranks.length);
    const next = new Int32Array(count);
    for (let cell = 0; cell < ranks.length; cell++) this.#localCell[cell] = next[ranks[cell]]++;
  }

  part(rank: number): NewPart {
    const { faces, patches } = this.#orderFaces(rank);
    const cells = row(this.#cells, rank);
    const nInternalFaces = patches.at(0)?.start ?? 0;
    let points: Int32Array | undefined;
    // A shape is as large as the whole mesh's points, so only the part's own are kept.
    const newShape = (): PartShape => {
      const shape = new PartShape(this.#whole, faces, nInternalFaces, this.#localCell);
      points ??= shape.points;
      return shape;
    };
    const part: NewPart = {
      cells,
      faces,
      patches,
      points: () => points ?? newShape().points,
      mesh: once(() => new PolyMesh({ ...newShape().arrays(), patches, ...this.#zonesOf(part) })),
      writable: () => {
        const shape = newShape();
        const counts = { nPoints: shape.points.length, nCells: cells.length, nFaces: faces.length, nInternalFaces };
        return { ...shape.pieces(), ...counts, patches, ...this.#zonesOf(part) };
      },
    };
    return part;
  }

  #orderFaces(rank: number): { faces: Int32Array; patches: PolyPatch[] } {
    const { owner, neighbour, nInternalFaces, patches: wholePatches } = this.#whole;
    const ranks = this.#ranks;
    const own = row(this.#faces, rank);
    const faces = new Int32Array(own.length);
    const borders = new Map<number, Border>();
    const slots = 2 * wholePatches.length + 1;
    const border = (far: number, order: number, through?: PolyPatch): number[] => {
      const key = far * slots + order;
      let found = borders.get(key);
      if (!found) borders.set(key, (found = { neighbour: far, through, order, faces: [] }));
      return found.faces;
    };

    let at = 0;
    let count = 0;
    for (; at < own.length && own[at] < nInternalFaces; at++) {
      const face = own[at];
      const ownerRank = ranks[owner[face]];
      const neighbourRank = ranks[neighbour[face]];
      if (ownerRank === neighbourRank) faces[count++] = face + 1;
      else if (ownerRank === rank) border(neighbourRank, 0).push(face + 1);
      else border(ownerRank, 0).push(-face - 1);
    }
    const patches = wholePatches.map((patch, index): PolyPatch => {
      const partner = this.#partners[index];
      const isFirstOfPair = partner !== undefined && index < wholePatches.indexOf(partner);
      const start = count;
      for (; at < own.length && own[at] < patch.start + patch.size; at++) {
        const face = own[at];
        const far = partner ? ranks[owner[partner.start + face - patch.start]] : rank;
        // The lower rank lists first sides first, and the higher one second sides, so that their patches pair off.
        const order = 1 + index + (isFirstOfPair === rank < far ? 0 : wholePatches.length);
        if (far === rank) faces[count++] = face + 1;
        else border(far, order, patch).push(face + 1);
      }
      return { ...patch, start, size: count - start };
    });
    for (const each of [...borders.values()].sort((a, b) => a.neighbour - b.neighbour || a.order - b.order)) {
      patches.push(processorPatch(rank, each, count));
      faces.set(each.faces, count);
      count += each.faces.length;
    }
    return { faces, patches };
  }

  #zonesOf(part: MeshPart): Pick<WritableMesh, "cellZones" | "faceZones" | "pointZones"> {
    const whole = this.#whole;
    const share = (zone: Zone, labels: Int32Array, size: number): Zone => ({
      ...zone,
      members: positionsMarked(labels, marks(zone.members, size)),
    });
    return {
      cellZones: whole.cellZones.map((zone) => share(zone, part.cells, whole.nCells)),
      faceZones: whole.faceZones.map((zone) => shareOfFaceZone(zone, part, whole.nFaces)),
      pointZones: whole.pointZones.map((zone) => share(zone, part.points(), whole.nPoints)),
    };
  }
}

/** The faces that each rank has, ascending. A face between two ranks belongs to both. */
function facesOfRanks({ owner, neighbour }: PolyMesh, ranks: Int32Array, count: number): CompactList {
  const offsets = new Int32Array(count + 1);
  for (let face = 0; face < owner.length; face++) {
    const rank = ranks[owner[face]];
    offsets[rank + 1]++;
    if (face < neighbour.length && ranks[neighbour[face]] !== rank) offsets[ranks[neighbour[face]] + 1]++;
  }
  const values = new Int32Array(accumulate(offsets));
  const next = offsets.slice();
  for (let face = 0; face < owner.length; face++) {
    const rank = ranks[owner[face]];
    values[next[rank]++] = face;
    if (face < neighbour.length && ranks[neighbour[face]] !== rank) values[next[ranks[neighbour[face]]]++] = face;
  }
  return { offsets, values };
}

function shareOfFaceZone(zone: FaceZone, part: MeshPart, nFaces: number): FaceZone {
  const labels = wholeLabels(part, "face");
  const members = positionsMarked(labels, marks(zone.members, nFaces));
  const against = marks(gather(zone.members, zone.flipped.indices()), nFaces);
  const flips = members.map((face) => against[labels[face]] ^ Number(part.faces[face] < 0));
  return { ...zone, members, flipped: BitSet.fromBooleans(flips) };
}

function processorPatch(rank: number, { neighbour, through, faces }: Border, start: number): PolyPatch {
  const type = through ? "processorCyclic" : "processor";
  const name = `procBoundary${rank}to${neighbour}${through ? `through${through.name}` : ""}`;
  const out = new FoamWriter().entry("matchTolerance", 1e-4);
  out.entry("transform", through?.settings?.find("transform")?.toString() ?? "unknown");
  out.entry("myProcNo", rank).entry("neighbProcNo", neighbour);
  if (through) out.entry("referPatch", through.name);
  return { name, type, start, size: faces.length, groups: [type], settings: parseDictionary(out.bytes(), { name }) };
}
