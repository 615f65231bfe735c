import type { PolyMesh } from "@spume/mesh";
import { cross, dot, minus, unit, vectorAt, type Vector } from "../vectors.js";
import { findRates, normalise, row } from "./weights.js";

/** A place in the mesh. It cannot lie outside, whatever is rounded, which is why no parcel is ever lost. */
export interface Location {
  tet: number;
  /** The shares of the cell's centre and of the triangle's three corners. None is negative, and they sum to 1. */
  readonly weights: Float64Array;
}

/** The tetrahedra that join each cell's centre to the triangles of its faces. A cell is split when first entered. */
export class Tetrahedra {
  readonly mesh: PolyMesh;
  /** It is replaced as it grows. */
  table = new Int32Array(1024 * row.size);
  /** The corners that the triangles of coupled faces fan out from, which the mesh alone cannot tell. */
  readonly coupledBases = new Map<number, number>();
  readonly #firsts: Int32Array;
  readonly #ends: Int32Array;
  readonly #trial = new Float64Array(4);
  #count = 0;

  constructor(mesh: PolyMesh) {
    this.mesh = mesh;
    this.#firsts = new Int32Array(mesh.nCells).fill(-1);
    this.#ends = new Int32Array(mesh.nCells);
  }

  cellOf(tet: number): number {
    return this.table[tet * row.size + row.cell];
  }

  faceOf(tet: number): number {
    return this.table[tet * row.size + row.face];
  }

  /** Its place in its face's fan, counted from 1. */
  triangleOf(tet: number): number {
    const [first, face] = [this.#firsts[this.cellOf(tet)], this.faceOf(tet)];
    let triangle = 1;
    while (tet - triangle >= first && this.faceOf(tet - triangle) === face) triangle++;
    return triangle;
  }

  /** The tetrahedron with these labels, or -1 if the cell has none such. */
  find(cell: number, face: number, triangle: number): number {
    let tet = this.#firstOf(cell);
    const end = this.#ends[cell];
    while (tet < end && this.faceOf(tet) !== face) tet++;
    tet += triangle - 1;
    return triangle > 0 && tet < end && this.faceOf(tet) === face ? tet : -1;
  }

  /** Moves a location on an internal face into the cell on the other side. */
  crossFace(location: Location): void {
    const { tet, weights } = location;
    const face = this.faceOf(tet);
    const cell = this.mesh.owner[face] + this.mesh.neighbour[face] - this.cellOf(tet);
    location.tet = this.find(cell, face, this.triangleOf(tet));
    const second = weights[2];
    weights[2] = weights[3];
    weights[3] = second;
  }

  position({ tet, weights }: Location, out: Float64Array): Float64Array {
    const { table } = this;
    const { points, cellCentres } = this.mesh;
    const at = tet * row.size;
    const [a, b, c, centre] = [3 * table[at], 3 * table[at + 1], 3 * table[at + 2], 3 * table[at + row.cell]];
    for (let i = 0; i < 3; i++) {
      const apex = cellCentres[centre + i];
      out[i] =
        apex +
        weights[1] * (points[a + i] - apex) +
        weights[2] * (points[b + i] - apex) +
        weights[3] * (points[c + i] - apex);
    }
    return out;
  }

  /** The corners of its triangle, in the order that makes the normal point out of the cell. */
  corners(tet: number): Vector[] {
    return [0, 1, 2].map((corner) => vectorAt(this.mesh.points, this.table[tet * row.size + corner]));
  }

  /** The outward unit normal of its triangle, or of the whole face if the triangle has next to no area. */
  normal(tet: number): Vector {
    const [a, b, c] = this.corners(tet);
    const [own, whole] = [cross(minus(b, a), minus(c, a)), vectorAt(this.mesh.faceAreas, this.faceOf(tet))];
    return unit(dot(own, own) > 1e-20 * dot(whole, whole) ? own : whole);
  }

  /**
   * Puts a location at a point of a cell, or nearby if the point lies outside it. It returns the least weight before
   * that correction, which is negative for such a point.
   */
  locate(location: Location, cell: number, point: Vector): number {
    const offset = minus(point, vectorAt(this.mesh.cellCentres, cell));
    const { weights } = location;
    const trial = this.#trial;
    let best = -Infinity;
    location.tet = this.#firstOf(cell);
    weights.fill(0)[0] = 1;
    for (let tet = location.tet; tet < this.#ends[cell] && best <= 0; tet++) {
      const volume = findRates(this, tet, offset, trial);
      trial[0] += volume;
      const least = Math.min(trial[0], trial[1], trial[2], trial[3]) / volume;
      if (!(volume > 0 && least > best)) continue;
      best = least;
      location.tet = tet;
      for (let i = 0; i < 4; i++) weights[i] = trial[i] / volume;
    }
    normalise(weights);
    return best;
  }

  #firstOf(cell: number): number {
    if (this.#firsts[cell] < 0) this.#split(cell);
    return this.#firsts[cell];
  }

  #split(cell: number): void {
    const { cellFaces, faces, owner } = this.mesh;
    this.#firsts[cell] = this.#count;
    // The sides of triangles that are edges of the cell, as slots of the table, until their partners come.
    const open: number[] = [];
    for (let at = cellFaces.offsets[cell]; at < cellFaces.offsets[cell + 1]; at++) {
      const face = cellFaces.values[at];
      const start = faces.offsets[face];
      const size = faces.offsets[face + 1] - start;
      const base = this.coupledBases.get(face) ?? this.mesh.fanBase(face);
      const [early, late] = owner[face] === cell ? [1, 2] : [2, 1];
      const table = this.#reserve(size);
      for (let triangle = 1; triangle < size - 1; triangle++) {
        const tet = this.#count++;
        const slot = tet * row.size;
        table[slot] = faces.values[start + base];
        table[slot + early] = faces.values[start + ((base + triangle) % size)];
        table[slot + late] = faces.values[start + ((base + triangle + 1) % size)];
        table[slot + row.face] = face;
        table[slot + row.cell] = cell;
        this.#pair(open, slot);
        if (triangle === 1) this.#pair(open, slot + late);
        else table[slot + row.beyond + late] = tet - 1;
        if (triangle === size - 2) this.#pair(open, slot + early);
        else table[slot + row.beyond + early] = tet + 1;
      }
    }
    this.#ends[cell] = this.#count;
  }

  /** Joins the side opposite a corner to the open one that runs the other way, or leaves it open. */
  #pair(open: number[], corner: number): void {
    const { table } = this;
    const [from, to] = [table[following(corner, 1)], table[following(corner, 2)]];
    table[corner + row.beyond] = -1;
    for (let at = 0; at < open.length; at++) {
      const other = open[at];
      if (table[following(other, 1)] !== to || table[following(other, 2)] !== from) continue;
      table[corner + row.beyond] = Math.floor(other / row.size);
      table[other + row.beyond] = Math.floor(corner / row.size);
      open.splice(at, 1);
      return;
    }
    open.push(corner);
  }

  #reserve(more: number): Int32Array {
    const needed = (this.#count + more) * row.size;
    if (needed > this.table.length) {
      const grown = new Int32Array(2 * needed);
      grown.set(this.table);
      this.table = grown;
    }
    return this.table;
  }
}

/** The slot of the corner that comes some places after this one in its triangle. */
const following = (corner: number, places: number): number =>
  corner - (corner % row.size) + (((corner % row.size) + places) % 3);
