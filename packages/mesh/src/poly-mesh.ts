import { didYouMean, SpumeError } from "@spume/dictionary";
import { BitSet } from "@spume/fields";
import { centresOfCells } from "./cell-centres.js";
import { boundsOf, type CellGeometry, cellGeometry, type FaceGeometry, faceGeometry } from "./geometry.js";
import type { Bounds, CompactList, FaceZone, MeshParts, PolyPatch, Zone, ZoneKind } from "./parts.js";
import { CellTree } from "./search/cell-tree.js";
import { cellContains, findFanBase } from "./search/tetrahedra.js";
import { validateMesh } from "./validation.js";

/** A mesh of any polyhedra. Geometry is worked out when first asked for; no array may be changed afterwards. */
export class PolyMesh implements MeshParts {
  readonly points: Float64Array;
  readonly faces: CompactList;
  readonly owner: Int32Array;
  readonly neighbour: Int32Array;
  readonly patches: readonly PolyPatch[];
  readonly cellZones: readonly Zone[];
  readonly faceZones: readonly FaceZone[];
  readonly pointZones: readonly Zone[];
  readonly nPoints: number;
  readonly nFaces: number;
  readonly nInternalFaces: number;
  readonly nCells: number;

  #faceGeometry?: FaceGeometry;
  #cellGeometry?: CellGeometry;
  #bounds?: Bounds;
  #cellFaces?: CompactList;
  #tree?: CellTree;
  /** One more than each face's base, or 0 until it is asked for. */
  #fanBases?: Uint16Array;

  /** Wraps the arrays without copying, and validates the topology. `directory` names the mesh's files in errors. */
  constructor(parts: MeshParts, directory = "polyMesh") {
    this.nCells = validateMesh(parts, directory);
    this.points = parts.points;
    this.faces = parts.faces;
    this.owner = parts.owner;
    this.neighbour = parts.neighbour;
    this.patches = parts.patches;
    this.cellZones = parts.cellZones ?? [];
    this.faceZones = parts.faceZones ?? [];
    this.pointZones = parts.pointZones ?? [];
    this.nPoints = parts.points.length / 3;
    this.nFaces = parts.owner.length;
    this.nInternalFaces = parts.neighbour.length;
  }

  get faceCentres(): Float64Array {
    return this.#measureFaces().centres;
  }

  /** Vectors as long as the face's area, pointing out of its owner. */
  get faceAreas(): Float64Array {
    return this.#measureFaces().areas;
  }

  get cellCentres(): Float64Array {
    return this.#measureCells().centres;
  }

  /** The same as `cellCentres`, in a fraction of the memory, for a caller that needs no other geometry. Not kept. */
  findCellCentres(): Float64Array {
    return this.#cellGeometry?.centres ?? centresOfCells(this, this.#cellFaces ?? facesOfCells(this));
  }

  get cellVolumes(): Float64Array {
    return this.#measureCells().volumes;
  }

  get bounds(): Bounds {
    return (this.#bounds ??= boundsOf(this.points));
  }

  /** The faces of each cell: those that it owns, then the others, each in ascending order. */
  get cellFaces(): CompactList {
    return (this.#cellFaces ??= facesOfCells(this));
  }

  /** The cell that holds a point, or -1. A point on a face or edge goes to the lowest of the cells that meet there. */
  findCell(point: ArrayLike<number>): number {
    this.#tree ??= new CellTree(this);
    return this.#tree.candidates(point).find((cell) => cellContains(this, cell, point)) ?? -1;
  }

  /**
   * The corner from which a face is split into triangles, which make tetrahedra with the centres of its cells. For a
   * coupled face, `farCentre` is that of the cell beyond.
   */
  fanBase(face: number, farCentre?: ArrayLike<number>): number {
    if (farCentre) return findFanBase(this, face, farCentre);
    const bases = (this.#fanBases ??= new Uint16Array(this.nFaces));
    return (bases[face] ||= findFanBase(this, face) + 1) - 1;
  }

  /** The cell whose centre is nearest to a point; -1 only if there are no cells. */
  findNearestCell(point: ArrayLike<number>): number {
    return (this.#tree ??= new CellTree(this)).nearest(point);
  }

  /** Everything in the zones that a name, a group or a compiled pattern picks. A name that picks nothing is an error. */
  selectZones(kind: ZoneKind, selectors: readonly (string | ((name: string) => boolean))[]): BitSet {
    const zones: readonly Zone[] = this[`${kind}Zones`];
    const selection = new BitSet({ cell: this.nCells, face: this.nFaces, point: this.nPoints }[kind]);
    for (const selector of selectors) {
      const matches = typeof selector === "string" ? (name: string) => name === selector : selector;
      const picked = zones.filter(({ name, groups }) => matches(name) || groups?.some((group) => matches(group)));
      if (picked.length === 0 && typeof selector === "string") throw unknownZone(kind, selector, zones);
      for (const { members } of picked) selection.set(members);
    }
    return selection;
  }

  #measureFaces(): FaceGeometry {
    return (this.#faceGeometry ??= faceGeometry(this.points, this.faces));
  }

  #measureCells(): CellGeometry {
    return (this.#cellGeometry ??= cellGeometry(this, this.nCells, this.#measureFaces()));
  }
}

function unknownZone(kind: ZoneKind, name: string, zones: readonly Zone[]): SpumeError {
  const names = zones.map((zone) => zone.name);
  const known = names.length > 0 ? `Its ${kind} zones are: ${names.join(", ")}.` : `It has no ${kind} zones.`;
  const message = `The mesh has no ${kind} zone "${name}"`;
  return new SpumeError({ code: "unknown-zone", message, fix: didYouMean(name, names) ?? known });
}

function facesOfCells({ owner, neighbour, nCells }: PolyMesh): CompactList {
  const offsets = new Int32Array(nCells + 1);
  for (const cells of [owner, neighbour]) for (let face = 0; face < cells.length; face++) offsets[cells[face] + 1]++;
  for (let cell = 0; cell < nCells; cell++) offsets[cell + 1] += offsets[cell];
  const next = offsets.slice();
  const values = new Int32Array(offsets[nCells]);
  for (const cells of [owner, neighbour]) {
    for (let face = 0; face < cells.length; face++) values[next[cells[face]]++] = face;
  }
  return { offsets, values };
}
