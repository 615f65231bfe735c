import { SpumeError } from "@spume/dictionary";
import { BitSet } from "@spume/fields";
import { PolyMesh, type CompactList, type FaceZone, type PolyPatch, type Zone } from "@spume/mesh";
import { accumulate, gather, identity, marks, once, positionsMarked, scatter } from "../arrays.js";
import {
  copyFace,
  internalFaceCount,
  ordinaryPatches,
  referredPatch,
  wholeLabels,
  type ElementKind,
  type MeshPart,
  type WholeMesh,
} from "./part.js";

/** The error for processor meshes that are not the parts of one whole. */
export function mismatch(message: string, file?: string): SpumeError {
  const fix = 'The processor directories may come from different decompositions. Run "spume decompose --force".';
  return new SpumeError({ code: "bad-decomposition", message, fix, file });
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The mesh that some parts were cut from. Sizes come from their addressing; the rest is read only if asked for. */
export class JoinedMesh implements WholeMesh {
  readonly nCells: number;
  readonly nInternalFaces: number;
  readonly nFaces: number;
  readonly patches: readonly PolyPatch[];
  readonly mesh = once(() => this.#build());

  constructor(readonly parts: readonly MeshPart[]) {
    const own = ordinaryPatches(parts[0].patches);
    const namesOf = (patches: readonly PolyPatch[]): string => patches.map(({ name }) => name).join(" ");
    const stranger = parts.findIndex(({ patches }) => namesOf(ordinaryPatches(patches)) !== namesOf(own));
    if (stranger >= 0) throw mismatch(`Rank ${stranger} has other patches than rank 0.`);

    const sizes = new Map<string | undefined, number>();
    for (const patch of parts.flatMap(({ patches }) => patches)) {
      const name = patch.type === "processor" ? undefined : (referredPatch(patch) ?? patch.name);
      sizes.set(name, (sizes.get(name) ?? 0) + patch.size);
    }
    this.nCells = sum(parts.map(({ cells }) => cells.length));
    this.nInternalFaces = sum(parts.map(internalFaceCount)) + Math.floor((sizes.get(undefined) ?? 0) / 2);
    let end = this.nInternalFaces;
    this.patches = own.map((patch) => {
      const size = sizes.get(patch.name) ?? 0;
      return { ...patch, start: (end += size) - size, size };
    });
    this.nFaces = end;
    this.#requireCover("cell", this.nCells);
    this.#requireCover("face", this.nFaces);
  }

  get nPoints(): number {
    return this.#pointCount();
  }

  get faces(): CompactList {
    return this.mesh().faces;
  }

  /** Refuses an undecomposed mesh that these parts were not cut from. */
  requireLike(patches: readonly PolyPatch[], nCells = this.nCells): void {
    const outline = (each: readonly PolyPatch[]): string =>
      each.map(({ name, start, size }) => [name, start, size]).join();
    if (nCells === this.nCells && outline(patches) === outline(this.patches)) return;
    const message = "The processor directories were not made from the case's mesh: its cells or patches differ.";
    const fix = 'Run "spume decompose --force". To keep their results, move the case\'s mesh aside and reconstruct.';
    throw new SpumeError({ code: "bad-decomposition", message, fix });
  }

  /** How many cells, faces or points the whole has. */
  count(kind: ElementKind): number {
    return kind === "point" ? this.nPoints : kind === "cell" ? this.nCells : this.nFaces;
  }

  /** The whole mesh's labels for each part's members of a set, ascending and without repeats. */
  union(kind: ElementKind, members: readonly Int32Array[]): Int32Array {
    const all = new BitSet(this.count(kind));
    members.forEach((own, rank) => {
      const labels = wholeLabels(this.parts[rank], kind);
      all.set(gather(labels, positionsMarked(identity(labels.length), marks(own, labels.length))));
    });
    return all.indices();
  }

  readonly #pointCount = once(() => {
    let last = -1;
    for (const part of this.parts) {
      const points = part.points();
      for (let i = 0; i < points.length; i++) last = Math.max(last, points[i]);
    }
    return last + 1;
  });

  #requireCover(kind: ElementKind, size: number): void {
    const seen = new Uint8Array(size);
    this.parts.forEach((part, rank) => {
      const labels = wholeLabels(part, kind);
      for (let i = 0; i < labels.length; i++) {
        if (labels[i] >= 0 && labels[i] < size) seen[labels[i]] = 1;
        else throw mismatch(`Rank ${rank}'s addressing names ${kind} ${labels[i]}, but the ranks have only ${size}.`);
      }
    });
    if (seen.includes(0)) throw mismatch(`No rank's addressing names ${kind} ${seen.indexOf(0)}.`);
  }

  #build(): PolyMesh {
    const points = new Float64Array(3 * this.nPoints);
    const owner = new Int32Array(this.nFaces);
    const neighbour = new Int32Array(this.nInternalFaces);
    const offsets = new Int32Array(this.nFaces + 1);
    for (const part of this.parts) {
      const { cells, faces } = part;
      const mesh = part.mesh();
      scatter(mesh.points, part.points(), points, 3);
      for (let face = 0; face < faces.length; face++) {
        const label = Math.abs(faces[face]) - 1;
        offsets[label + 1] = mesh.faces.offsets[face + 1] - mesh.faces.offsets[face];
        (faces[face] > 0 ? owner : neighbour)[label] = cells[mesh.owner[face]];
        if (face < mesh.nInternalFaces) (faces[face] > 0 ? neighbour : owner)[label] = cells[mesh.neighbour[face]];
      }
    }
    const values = new Int32Array(accumulate(offsets));
    for (const part of this.parts) {
      const { faces: own, nInternalFaces } = part.mesh();
      const renamed = { offsets: own.offsets, values: gather(part.points(), own.values) };
      for (let face = 0; face < part.faces.length; face++) {
        const label = part.faces[face];
        if (label > 0 || face < nInternalFaces)
          copyFace(renamed, face, label < 0, values, offsets[Math.abs(label) - 1]);
      }
    }
    const zones = {
      cellZones: this.#zones("cell"),
      faceZones: this.#zones("face").map((zone) => this.#orient(zone)),
      pointZones: this.#zones("point"),
    };
    return new PolyMesh({ points, faces: { offsets, values }, owner, neighbour, patches: this.patches, ...zones });
  }

  #zones(kind: ElementKind): Zone[] {
    const zones = this.parts.map((part): readonly Zone[] => part.mesh()[`${kind}Zones`]);
    return zones[0].map(({ name, groups }) => {
      const members = zones.map((own) => own.find((zone) => zone.name === name)?.members ?? new Int32Array());
      return { name, groups, members: this.union(kind, members) };
    });
  }

  #orient(zone: Zone): FaceZone {
    const against = new Int32Array(this.nFaces);
    for (const part of this.parts) {
      const own = part.mesh().faceZones.find(({ name }) => name === zone.name);
      for (let i = 0; own && i < own.members.length; i++) {
        const label = part.faces[own.members[i]];
        against[Math.abs(label) - 1] = Number(own.flipped.test(i) !== label < 0);
      }
    }
    return { ...zone, flipped: BitSet.fromBooleans(gather(against, zone.members)) };
  }
}
