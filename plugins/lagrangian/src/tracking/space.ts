import type { FvMesh, Patch } from "@spume/core";
import { Couplings } from "./couplings.js";
import { MidPlane } from "./mid-plane.js";
import { Tetrahedra } from "./tetrahedra.js";

/** What tracking needs to know of a mesh. All ranks must ask for it together. */
export class Space {
  static readonly of = (mesh: FvMesh): Space => mesh.cached(Space.#make);
  static readonly #make = (mesh: FvMesh): Space => new Space(mesh);

  readonly mesh: FvMesh;
  readonly tets: Tetrahedra;
  readonly couplings: Couplings;
  readonly midPlane: MidPlane;
  /** The cube root of each cell's volume. */
  readonly cellSizes: Float64Array;
  readonly #patchIndices: Int32Array;

  private constructor(mesh: FvMesh) {
    const { poly } = mesh;
    this.mesh = mesh;
    this.tets = new Tetrahedra(poly);
    this.couplings = new Couplings(mesh, this.tets);
    this.midPlane = new MidPlane(mesh);
    this.cellSizes = poly.cellVolumes.map((volume) => Math.cbrt(Math.abs(volume)));
    this.#patchIndices = new Int32Array(poly.nFaces - poly.nInternalFaces);
    poly.patches.forEach(({ start, size }, index) => {
      this.#patchIndices.fill(index, start - poly.nInternalFaces, start + size - poly.nInternalFaces);
    });
  }

  /** The patch of a boundary face, by its label in the mesh's files. */
  patchOf(face: number): Patch {
    return this.mesh.patches[this.#patchIndices[face - this.mesh.nInternalFaces]];
  }

  /** Like the mesh's `findCells`, but it also finds points that only rounding puts outside. */
  findCells(points: readonly ArrayLike<number>[]): { ranks: Int32Array; cells: Int32Array } {
    const centred = points.map((point) => Float64Array.from(point));
    for (const point of centred) this.midPlane.constrainPoint(point);
    const { ranks, cells } = this.mesh.findCells(centred);
    const reach = 1e-9 * this.midPlane.span;
    for (let octant = 0; octant < 8 && ranks.includes(-1); octant++) {
      const missing = [...ranks.keys()].filter((at) => ranks[at] < 0);
      const shift = [1, 0.013, 0.31].map((part, i) => reach * ((octant >> i) & 1 ? -part : part));
      const found = this.mesh.findCells(missing.map((at) => centred[at].map((part, i) => part + shift[i])));
      missing.forEach((at, index) => {
        ranks[at] = found.ranks[index];
        cells[at] = found.cells[index];
      });
    }
    return { ranks, cells };
  }
}
