import type { PolyMesh } from "@spume/mesh";

/** A point whose least weight is above this needs no further search. */
const inside = -1e-14;

/** Finds the tetrahedron around a point, among those that join its cell's centre to triangles on the cell's faces. */
export class Tetrahedron {
  /** The points of its triangle. With `throughFaceCentres`, the first is instead the face whose centre it has. */
  readonly corners = new Int32Array(3);
  /** The shares of those, and then of the cell's centre. */
  readonly weights = new Float64Array(4);
  readonly #mesh: PolyMesh;
  readonly #throughFaceCentres: boolean;
  /** The points that first corners are taken from. */
  readonly #hubs: Float64Array;
  /** The least weight of the best tetrahedron so far. An array holds it without allocating. */
  readonly #best = new Float64Array(1);

  constructor(mesh: PolyMesh, { throughFaceCentres = false } = {}) {
    this.#mesh = mesh;
    this.#throughFaceCentres = throughFaceCentres;
    this.#hubs = throughFaceCentres ? mesh.faceCentres : mesh.points;
  }

  /** A point on a `face` is projected on to it. One outside them all gets the tetrahedron that it is least outside. */
  locate(point: Float64Array, cell: number, face: number): void {
    const { offsets, values } = this.#mesh.cellFaces;
    const best = this.#best;
    best[0] = -Infinity;
    if (face >= 0) this.#tryFace(point, -1, face);
    else
      for (let at = offsets[cell]; at < offsets[cell + 1] && best[0] < inside; at++)
        this.#tryFace(point, cell, values[at]);
    if (best[0] > -Infinity) return;
    this.corners.fill(0);
    this.weights.fill(0)[3] = 1;
  }

  #tryFace(point: Float64Array, cell: number, face: number): void {
    const { offsets, values } = this.#mesh.faces;
    const first = offsets[face];
    const count = offsets[face + 1] - first;
    const spare = this.#throughFaceCentres ? 0 : 1;
    const base = spare && this.#mesh.fanBase(face);
    const hub = spare ? values[first + base] : face;
    for (let i = spare; i < count - spare && this.#best[0] < inside; i++) {
      this.#try(point, cell, hub, values[first + ((base + i) % count)], values[first + ((base + i + 1) % count)]);
    }
  }

  /** With no cell, the triangle's normal stands for the edge to the cell's centre, which gets no share. */
  // prettier-ignore
  #try(point: Float64Array, cell: number, a: number, b: number, c: number): void {
    const { points, cellCentres } = this.#mesh;
    const x = this.#hubs[3 * a], y = this.#hubs[3 * a + 1], z = this.#hubs[3 * a + 2];
    const bx = points[3 * b] - x, by = points[3 * b + 1] - y, bz = points[3 * b + 2] - z;
    const cx = points[3 * c] - x, cy = points[3 * c + 1] - y, cz = points[3 * c + 2] - z;
    const px = point[0] - x, py = point[1] - y, pz = point[2] - z;
    const nx = by * cz - bz * cy, ny = bz * cx - bx * cz, nz = bx * cy - by * cx;
    const dx = cell < 0 ? nx : cellCentres[3 * cell] - x;
    const dy = cell < 0 ? ny : cellCentres[3 * cell + 1] - y;
    const dz = cell < 0 ? nz : cellCentres[3 * cell + 2] - z;
    const volume = nx * dx + ny * dy + nz * dz;
    const sides = (bx * bx + by * by + bz * bz) * (cx * cx + cy * cy + cz * cz);
    if (volume === 0 || nx * nx + ny * ny + nz * nz < 1e-24 * sides) return;
    const qx = dy * pz - dz * py, qy = dz * px - dx * pz, qz = dx * py - dy * px;
    const ofB = (cx * qx + cy * qy + cz * qz) / volume;
    const ofC = -(bx * qx + by * qy + bz * qz) / volume;
    const ofCell = cell < 0 ? 0 : (nx * px + ny * py + nz * pz) / volume;
    const ofA = 1 - ofB - ofC - ofCell;
    const least = Math.min(ofA, ofB, ofC, ofCell);
    if (!(least > this.#best[0])) return;
    const { corners, weights } = this;
    this.#best[0] = least;
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
    weights[0] = ofA;
    weights[1] = ofB;
    weights[2] = ofC;
    weights[3] = ofCell;
  }
}
