import { didYouMean, SpumeError, type Place } from "@spume/dictionary";
import { Field, Shape } from "@spume/fields";
import type { PolyMesh } from "@spume/mesh";
import { SurfaceField } from "../field/surface-field.js";
import { VolField } from "../field/vol-field.js";
import { ObjectRegistry } from "../runtime/object-registry.js";
import type { Runtime } from "../runtime/runtime.js";
import { attemptAll } from "../selection/attempt-all.js";
import {
  centresWithBoundary,
  faceDistances,
  faceWeights,
  gatherFaces,
  magnitudes,
  neighboursWithBoundary,
  solvedDirections,
} from "./geometry.js";
import { CoupledPatch, type Patch } from "./patch.js";
import { defaultRegion, pathInRegion } from "./regions.js";
import { selectPatch } from "./select-patch.js";
import { findCells, wholeMeshCells, wholeMeshFaces } from "./whole-mesh.js";

/**
 * A mesh as the finite-volume method sees it.
 *
 * Faces are numbered internal first, then coupled, then the rest of the boundary; empty patches have none. A volume
 * field has a value for each cell and then one for each boundary face, and `neighbour` points a boundary face at that
 * value. So one loop over `owner` and `neighbour` serves every kind of face.
 */
export class FvMesh {
  readonly runtime: Runtime;
  readonly poly: PolyMesh;
  /** The name of its region: "region0", unless the case has several meshes. */
  readonly region: string;
  readonly objects = new ObjectRegistry();
  /** In the order of the mesh's `boundary` file. */
  readonly patches: readonly Patch[];
  readonly coupledPatches: readonly CoupledPatch[];
  /** The patches that hold values and have no cells beyond them. */
  readonly uncoupledPatches: readonly Patch[];

  readonly nCells: number;
  readonly nInternalFaces: number;
  /** Faces with a cell on each side: the internal ones and those of coupled patches. */
  readonly nTwoSidedFaces: number;
  readonly nFaces: number;
  /** The length of a volume field: cells, then boundary faces. */
  readonly nValues: number;
  readonly owner: Int32Array;

  #neighbour: Int32Array | undefined;
  readonly #starts = new Map<Patch, number>();
  readonly #cache = new Map<unknown, unknown>();

  constructor(runtime: Runtime, poly: PolyMesh, region = defaultRegion) {
    this.runtime = runtime;
    this.region = region;
    this.poly = poly;
    this.nCells = poly.nCells;
    this.nInternalFaces = poly.nInternalFaces;
    this.patches = attemptAll(poly.patches, (patch) => selectPatch({ runtime, mesh: this, poly: patch }));
    this.coupledPatches = this.patches.filter((patch) => patch instanceof CoupledPatch);
    const others = this.patches.filter((patch) => !(patch instanceof CoupledPatch));
    const isParallel = runtime.communicator.size > 1;
    // A condition may reduce over its patch, which a rank with none of its faces must join in.
    this.uncoupledPatches = others.filter((patch) =>
      isParallel ? (patch.constructor as typeof Patch).traits.holdsValues : patch.size > 0,
    );

    this.nTwoSidedFaces = this.#number(this.coupledPatches, this.nInternalFaces);
    this.nFaces = this.#number(others, this.nTwoSidedFaces);
    this.nValues = this.nCells + this.nFaces - this.nInternalFaces;
    this.owner = gatherFaces(this, poly.owner, 1);
    attemptAll(this.patches, (patch) => runtime.recover(() => patch.validate()));
    // Centres cross coupled patches, which must not happen in the middle of a field's exchange.
    if (this.coupledPatches.length > 0) void this.centres;
    // Its reduction must not be left to whichever ranks happen to ask.
    if (isParallel) void this.solvedDirections;
  }

  get neighbour(): Int32Array {
    return (this.#neighbour ??= neighboursWithBoundary(this));
  }

  /** The patch with this name. Absence is an error at the `place` that asked for it. */
  patch(name: string, place?: Place): Patch {
    const found = this.patches.find((patch) => patch.name === name);
    if (found) return found;
    const names = this.patches.map((patch) => patch.name);
    const fix = [didYouMean(name, names), `Its patches: ${names.join(", ")}.`].filter(Boolean).join(" ");
    throw new SpumeError({ code: "unknown-patch", message: `The mesh has no patch "${name}".`, fix, place });
  }

  /** Where this mesh's region keeps a file, such as "system/fvSchemes" or "0/U". */
  path(file: string): string {
    return pathInRegion(this.region, file);
  }

  /** What `make` gives for this mesh, worked out once. Pass the same function each time. */
  cached<T>(make: (mesh: FvMesh) => T): T {
    if (!this.#cache.has(make)) {
      const made = make(this);
      this.#cache.set(make, made instanceof Field ? made.keep() : made);
    }
    return this.#cache.get(make) as T;
  }

  /** Labels of cells in the case's files lie below this. Take them modulo `nCells`, which a check makes small. */
  get labelLimit(): number {
    const { recovery } = this.runtime;
    return recovery ? (recovery.realSize("cells") ?? Infinity) : this.nCells;
  }

  /** Each cell's number in the case's files, if this is one rank's part of a mesh that is whole there. */
  get wholeMeshCells(): Int32Array | undefined {
    return this.cached(wholeMeshCells);
  }

  /** Likewise for each face: one more than its number there, negated if it points the other way here. */
  get wholeMeshFaces(): Int32Array | undefined {
    return this.cached(wholeMeshFaces);
  }

  /**
   * For each point, the rank that holds it and, on that rank, its cell; -1 stands for none. A point between ranks
   * goes to only one, as it would to one cell in a serial run. Every rank must call it.
   */
  findCells(points: readonly ArrayLike<number>[]): { readonly ranks: Int32Array; readonly cells: Int32Array } {
    return findCells(this, points);
  }

  /** The volume of each cell. */
  get volumes(): Field<"scalar"> {
    return this.cached(volumes);
  }

  /** Cell centres; on the boundary, face centres, or the far cells' centres as seen across a coupled patch. */
  get centres(): VolField<"vector"> {
    return this.cached(centres);
  }

  get faceCentres(): SurfaceField<"vector"> {
    return this.cached(faceCentres);
  }

  /** Vectors from owner to neighbour, as long as the faces' areas: OpenFOAM's Sf. */
  get areas(): SurfaceField<"vector"> {
    return this.cached(areas);
  }

  get magAreas(): SurfaceField<"scalar"> {
    return this.cached(magAreas);
  }

  /** The owner's share in linear interpolation. It is 0 on uncoupled boundary faces, which have values of their own. */
  get weights(): SurfaceField<"scalar"> {
    return this.cached(weights);
  }

  /** One over the distance between the centres on either side; along the normal at uncoupled boundary faces. */
  get deltaCoefficients(): SurfaceField<"scalar"> {
    return this.cached(deltaCoefficients);
  }

  /** For x, y and z, false if empty patches close that direction. */
  get solvedDirections(): readonly boolean[] {
    return this.cached(solvedDirections);
  }

  /** @internal */
  startOf(patch: Patch): number {
    const start = this.#starts.get(patch);
    if (start !== undefined) return start;
    const message = `The faces of patch "${patch.name}" are not numbered until its mesh is whole.`;
    throw new SpumeError({ code: "mesh-not-ready", message, fix: "Use its geometry in validate() or later." });
  }

  /** Called by the Runtime that owns the mesh. */
  dispose(): void {
    for (const item of this.#cache.values()) (item as { dispose?(): void } | undefined)?.dispose?.();
    this.#cache.clear();
  }

  #number(patches: readonly Patch[], first: number): number {
    return patches.reduce((start, patch) => {
      this.#starts.set(patch, start);
      return start + patch.size;
    }, first);
  }
}

const { scalar, vector } = Shape;

const volumes = (mesh: FvMesh): Field<"scalar"> =>
  new Field({ name: "V", shape: scalar, dimensions: "m^3", data: mesh.poly.cellVolumes });

const centres = (mesh: FvMesh): VolField<"vector"> =>
  new VolField(mesh, { name: "C", shape: vector, dimensions: "m", data: centresWithBoundary(mesh) });

const faceCentres = (mesh: FvMesh): SurfaceField<"vector"> =>
  new SurfaceField(mesh, {
    name: "Cf",
    shape: vector,
    dimensions: "m",
    data: gatherFaces(mesh, mesh.poly.faceCentres),
  });

const areas = (mesh: FvMesh): SurfaceField<"vector"> =>
  new SurfaceField(mesh, { name: "S", shape: vector, dimensions: "m^2", data: gatherFaces(mesh, mesh.poly.faceAreas) });

const magAreas = (mesh: FvMesh): SurfaceField<"scalar"> =>
  new SurfaceField(mesh, { name: "magSf", shape: scalar, dimensions: "m^2", data: magnitudes(mesh.areas.data) });

const weights = (mesh: FvMesh): SurfaceField<"scalar"> =>
  new SurfaceField(mesh, { name: "weights", shape: scalar, data: faceWeights(mesh) });

const deltaCoefficients = (mesh: FvMesh): SurfaceField<"scalar"> => {
  const data = faceDistances(mesh);
  for (let face = 0; face < data.length; face++) data[face] = 1 / data[face];
  return new SurfaceField(mesh, { name: "deltaCoeffs", shape: scalar, dimensions: "m^-1", data });
};
