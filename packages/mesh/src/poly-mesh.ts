import { didYouMean, SpumeError } from "@spume/dictionary";
import { BitSet } from "@spume/fields";
import { facesOfCells } from "./cell-faces.js";
import { findCellShapes, type CellShapes } from "./cell-shapes.js";
import { boundsOf, type CellGeometry, cellGeometry, type FaceGeometry, faceGeometry } from "./geometry.js";
import { cellGeometryAlone } from "./geometry-by-cell.js";
import type {
  Bounds,
  CompactList,
  DeferredParts,
  FaceZone,
  MeshParts,
  MeshShape,
  PolyPatch,
  Zone,
  ZoneKind,
} from "./parts.js";
import { CellTree } from "./search/cell-tree.js";
import { cellContains, findFanBase } from "./search/tetrahedra.js";
import { validateShape, validateTopology } from "./validation.js";

/** What does not depend on where the points are. */
interface Connections {
  readonly neighbour: Int32Array;
  readonly cellFaces: CompactList;
  shapes?: { readonly faces: CompactList; readonly found: CellShapes };
}

/** By a mesh's owners, so that one whose points have moved finds those of the mesh before. */
const knownConnections = new WeakMap<Int32Array, Connections>();

/** A mesh of any polyhedra. Geometry is worked out when first asked for; no array may be changed afterwards. */
export class PolyMesh implements MeshParts {
  declare readonly points: Float64Array;
  declare readonly faces: CompactList;
  readonly owner: Int32Array;
  readonly neighbour: Int32Array;
  readonly patches: readonly PolyPatch[];
  readonly cellZones: readonly Zone[];
  readonly faceZones: readonly FaceZone[];
  readonly pointZones: readonly Zone[];
  declare readonly nPoints: number;
  readonly nFaces: number;
  readonly nInternalFaces: number;
  readonly nCells: number;

  #faceGeometry?: FaceGeometry;
  #cellGeometry?: CellGeometry;
  #boundaryCentres?: Float64Array;
  #bounds?: Bounds;
  #connections?: Connections;
  #tree?: CellTree;
  /** One more than each face's base, or 0 until it is asked for. */
  #fanBases?: Uint16Array;

  /** Wraps the arrays without copying, and validates the topology. `directory` names the mesh's files in errors. */
  constructor(parts: MeshParts | DeferredParts, directory = "polyMesh") {
    if ("shape" in parts) this.#defer(parts, directory);
    else {
      validateShape(parts, directory);
      Object.assign(this, { points: parts.points, faces: parts.faces, nPoints: parts.points.length / 3 });
    }
    try {
      this.nCells = validateTopology(parts, directory);
    } catch (error) {
      // Faces that do not match the owners are the likelier cause, and so are reported first.
      void this.faces;
      throw error;
    }
    this.owner = parts.owner;
    this.neighbour = parts.neighbour;
    this.patches = parts.patches;
    this.cellZones = parts.cellZones ?? [];
    this.faceZones = parts.faceZones ?? [];
    this.pointZones = parts.pointZones ?? [];
    this.nFaces = parts.owner.length;
    this.nInternalFaces = parts.neighbour.length;
  }

  get faceCentres(): Float64Array {
    return this.#measureFaces().centres;
  }

  /** The centres of the faces from `nInternalFaces` on. Unlike `faceCentres`, they do not measure the other faces. */
  get boundaryFaceCentres(): Float64Array {
    const { points, faces, nInternalFaces } = this;
    return (this.#boundaryCentres ??=
      this.#faceGeometry?.centres.subarray(3 * nInternalFaces) ??
      faceGeometry(points, { offsets: faces.offsets.subarray(nInternalFaces), values: faces.values }).centres);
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
    if (this.#cellGeometry) return this.#cellGeometry.centres;
    return cellGeometryAlone(this, this.#connections?.cellFaces ?? facesOfCells(this, this.nCells)).centres;
  }

  get cellVolumes(): Float64Array {
    return this.#measureCells().volumes;
  }

  get bounds(): Bounds {
    return (this.#bounds ??= boundsOf(this.points));
  }

  /** The faces of each cell: those that it owns, then the others, each in ascending order. */
  get cellFaces(): CompactList {
    return (this.#connections ?? this.#connect()).cellFaces;
  }

  get cellShapes(): CellShapes {
    const known = this.#connections ?? this.#connect();
    const { faces } = this;
    if (known.shapes?.faces !== faces) known.shapes = { faces, found: findCellShapes(this, known.cellFaces) };
    return known.shapes.found;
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

  /** They are properties of its own either way, so that `{ ...mesh, points }` has them. */
  #defer(parts: DeferredParts, directory: string): void {
    let known: MeshShape | undefined;
    const shape = (): MeshShape => {
      if (known) return known;
      const fetched = parts.shape();
      validateShape({ ...parts, ...fetched }, directory);
      return (known = fetched);
    };
    Object.defineProperties(this, {
      points: { enumerable: true, get: () => shape().points },
      faces: { enumerable: true, get: () => shape().faces },
      nPoints: { enumerable: true, get: () => shape().points.length / 3 },
    });
  }

  #connect(): Connections {
    const { owner, neighbour, nCells } = this;
    const known = knownConnections.get(owner);
    this.#connections = known?.neighbour === neighbour ? known : { neighbour, cellFaces: facesOfCells(this, nCells) };
    knownConnections.set(owner, this.#connections);
    return this.#connections;
  }

  #measureFaces(): FaceGeometry {
    return (this.#faceGeometry ??= faceGeometry(this.points, this.faces));
  }

  #measureCells(): CellGeometry {
    // Both ways give the same numbers. An export has the cells' faces already, and may never want all faces' geometry.
    return (this.#cellGeometry ??=
      this.#connections && !this.#faceGeometry
        ? cellGeometryAlone(this, this.cellFaces)
        : cellGeometry(this, this.nCells, this.#measureFaces()));
  }
}

function unknownZone(kind: ZoneKind, name: string, zones: readonly Zone[]): SpumeError {
  const names = zones.map((zone) => zone.name);
  const known = names.length > 0 ? `Its ${kind} zones are: ${names.join(", ")}.` : `It has no ${kind} zones.`;
  const message = `The mesh has no ${kind} zone "${name}"`;
  return new SpumeError({ code: "unknown-zone", message, fix: didYouMean(name, names) ?? known });
}
