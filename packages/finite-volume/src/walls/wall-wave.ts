import type { FvMesh, Patch } from "@spume/core";
import { Shape } from "@spume/fields";
import { nearWalls, type NearCells } from "./near-walls.js";

/** A wall's face replaces the one that a place knows only if its squared distance is less by this share. */
const worthwhileGain = 0.01;
/** Squared distances within this share of each other are equal. */
const roundOff = 1e-10;

/** For each cell or face: the centre of the nearest wall face that it has heard of, and that face's value. */
class Knowledge {
  readonly origins: Float64Array;
  readonly values: Float64Array;
  readonly distancesSqr: Float64Array;
  /** The places that have learnt something since they last passed it on, in that order. */
  readonly #news: Int32Array;
  readonly hasNews: Uint8Array;
  readonly #centres: Float64Array;
  readonly #reach: number;
  readonly #ignoresOrder: boolean;
  count = 0;

  /** With `ignoresOrder`, any gain is taken and ties go by position, so the order of telling does not matter. */
  constructor(size: number, centres: Float64Array, reach: number, ignoresOrder = false) {
    this.#ignoresOrder = ignoresOrder;
    this.origins = new Float64Array(3 * size);
    this.values = new Float64Array(size);
    this.distancesSqr = new Float64Array(size).fill(Infinity);
    this.#news = new Int32Array(size);
    this.hasNews = new Uint8Array(size);
    this.#centres = centres;
    this.#reach = reach;
  }

  /** Tells the place `to` of the wall face at `from` in some arrays. */
  tell(to: number, origins: Float64Array, values: Float64Array, from: number): void {
    const x = origins[3 * from] - this.#centres[3 * to];
    const y = origins[3 * from + 1] - this.#centres[3 * to + 1];
    const z = origins[3 * from + 2] - this.#centres[3 * to + 2];
    const distanceSqr = x * x + y * y + z * z;
    const known = this.distancesSqr[to];
    if (!this.#ignoresOrder) {
      if (distanceSqr >= (1 - worthwhileGain) * known) return;
    } else if (!(distanceSqr <= (1 + roundOff) * known)) return;
    else if (distanceSqr >= (1 - roundOff) * known && !this.#winsTie(to, origins, from)) return;
    if (distanceSqr >= (this.#reach * values[from]) ** 2) return;
    for (let axis = 0; axis < 3; axis++) this.origins[3 * to + axis] = origins[3 * from + axis];
    this.values[to] = values[from];
    this.distancesSqr[to] = distanceSqr;
    if (!this.hasNews[to]) this.#news[this.count++] = to;
    this.hasNews[to] = 1;
  }

  /** Whether a wall face lies before the known one, along a direction that no regular mesh shares. */
  #winsTie(to: number, origins: Float64Array, from: number): boolean {
    const x = this.origins[3 * to] - origins[3 * from];
    const y = this.origins[3 * to + 1] - origins[3 * from + 1];
    const z = this.origins[3 * to + 2] - origins[3 * from + 2];
    return x + Math.SQRT2 * y + Math.PI * z > Math.sqrt(roundOff * this.distancesSqr[to]);
  }

  /** The places with news, which then have none. The result lasts until the next `tell`. */
  takeNews(): Int32Array {
    const news = this.#news.subarray(0, this.count);
    for (let index = 0; index < news.length; index++) this.hasNews[news[index]] = 0;
    this.count = 0;
    return news;
  }
}

/** Each cell's faces in the FvMesh's numbering: those that it owns, then the rest. */
function facesByCell({ owner, neighbour, nCells, nFaces, nInternalFaces }: FvMesh): [Int32Array, Int32Array] {
  const offsets = new Int32Array(nCells + 1);
  for (let face = 0; face < nFaces; face++) offsets[owner[face] + 1]++;
  for (let face = 0; face < nInternalFaces; face++) offsets[neighbour[face] + 1]++;
  for (let cell = 0; cell < nCells; cell++) offsets[cell + 1] += offsets[cell];
  const [next, faces] = [offsets.slice(), new Int32Array(offsets[nCells])];
  for (let face = 0; face < nFaces; face++) faces[next[owner[face]]++] = face;
  for (let face = 0; face < nInternalFaces; face++) faces[next[neighbour[face]]++] = face;
  return [offsets, faces];
}

/** Passes the news of coupled faces to their far sides. Origins travel relative to the face; NaN means no news. */
function crossCoupledPatches({ coupledPatches }: FvMesh, faces: Knowledge): void {
  for (const patch of coupledPatches) {
    patch.send(patch.centres.data.map((centre, at) => faces.origins[3 * patch.start + at] - centre));
  }
  const origins = coupledPatches.map((patch) => {
    const offsets = new Float64Array(3 * patch.size);
    patch.receiveTurned(Shape.vector, offsets);
    return patch.centres.data.map((centre, at) => centre + offsets[at]);
  });
  for (const patch of coupledPatches) {
    const own = faces.values.subarray(patch.start, patch.start + patch.size);
    patch.send(own.map((value, face) => (faces.hasNews[patch.start + face] ? value : NaN)));
  }
  coupledPatches.forEach((patch, index) => {
    const values = new Float64Array(patch.size);
    patch.receive(values);
    for (let face = 0; face < values.length; face++) {
      if (!Number.isNaN(values[face])) faces.tell(patch.start + face, origins[index], values, face);
    }
  });
}

function spread(mesh: FvMesh, faces: Knowledge, cells: Knowledge): void {
  const { owner, neighbour, nInternalFaces, runtime } = mesh;
  const [offsets, cellFaces] = mesh.cached(facesByCell);
  while (runtime.communicator.any(faces.count > 0)) {
    for (const face of faces.takeNews()) {
      cells.tell(owner[face], faces.origins, faces.values, face);
      if (face < nInternalFaces) cells.tell(neighbour[face], faces.origins, faces.values, face);
    }
    for (const cell of cells.takeNews()) {
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++)
        faces.tell(cellFaces[at], cells.origins, cells.values, cell);
    }
    crossCoupledPatches(mesh, faces);
  }
}

/** For each cell, how far the nearest wall is (Infinity if none is in reach), and the value on that wall's face. */
export interface NearestWalls {
  readonly distances: Float64Array;
  readonly values: Float64Array;
}

/**
 * Spreads a positive value from each face of some walls, cell by cell, to the cells that it is nearest to, and no
 * further than `reach` times that value. Distances are to face centres, but exact for the cells that touch a wall.
 */
export function wallWave(mesh: FvMesh, walls: ReadonlyMap<Patch, Float64Array>, reach = Infinity): NearestWalls {
  const faces = new Knowledge(mesh.nFaces, mesh.faceCentres.data, reach);
  const cells = new Knowledge(mesh.nCells, mesh.centres.data, reach);
  for (const [{ start, size, centres }, values] of walls) {
    for (let face = 0; face < size; face++) faces.tell(start + face, centres.data, values, face);
  }
  spread(mesh, faces, cells);

  const distances = cells.distancesSqr.map(Math.sqrt);
  const isExact = new Uint8Array(mesh.nCells);
  const correct = (near: NearCells, values: Float64Array, overrides: boolean): void =>
    near.cells.forEach((cell, index) => {
      if (overrides || !isExact[cell]) distances[cell] = near.distances[index];
      if (!isExact[cell]) cells.values[cell] = values[near.faces[index]];
      isExact[cell] = 1;
    });
  // As in OpenFOAM, a cell in a corner has the distance to its last wall and the value of its first.
  for (const [patch, values] of walls) correct(nearWalls(patch).behind, values, true);
  for (const [patch, values] of walls) correct(nearWalls(patch).touching, values, false);
  return { distances, values: cells.values };
}

/**
 * For each cell and then each boundary face, the distance to the nearest wall face's centre that a wave from the walls
 * brings to it. Unlike `wallWave`'s, it does not depend on how cells are numbered or shared between ranks.
 */
export function distancesByWave(mesh: FvMesh, walls: readonly Patch[]): Float64Array {
  const faces = new Knowledge(mesh.nFaces, mesh.faceCentres.data, Infinity, true);
  const cells = new Knowledge(mesh.nCells, mesh.centres.data, Infinity, true);
  for (const { start, size, centres } of walls) {
    const ones = new Float64Array(size).fill(1);
    for (let face = 0; face < size; face++) faces.tell(start + face, centres.data, ones, face);
  }
  spread(mesh, faces, cells);
  const distancesSqr = new Float64Array(mesh.nValues);
  distancesSqr.set(cells.distancesSqr);
  distancesSqr.set(faces.distancesSqr.subarray(mesh.nInternalFaces), mesh.nCells);
  return distancesSqr.map(Math.sqrt);
}
