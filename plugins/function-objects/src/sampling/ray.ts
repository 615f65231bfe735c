import type { PolyMesh } from "@spume/mesh";

/** How far outside a triangle, as a share of its size, a ray may pass and still hit it. */
const slack = 1e-9;

/** A straight line through a mesh whose faces are fans of triangles. Set `origin` and `direction`, then ask. */
export class Ray {
  readonly origin = new Float64Array(3);
  readonly direction = new Float64Array(3);
  /** How many times `direction` lies between the origin and what was last found. */
  distance = 0.5;
  readonly #mesh: PolyMesh;
  /** Of the last triangle: the distance to its plane, the least barycentric weight there, and the direction's flux. */
  readonly #hit = new Float64Array(3);

  constructor(mesh: PolyMesh) {
    this.#mesh = mesh;
  }

  /** 1 if the line passes through a face along its normal, -1 if against it, or else 0. */
  crosses(face: number): number {
    const { offsets } = this.#mesh.faces;
    for (let triangle = 1; triangle < offsets[face + 1] - offsets[face] - 1; triangle++) {
      if (!this.#meet(face, triangle) || this.#hit[1] < -slack) continue;
      this.distance = this.#hit[0];
      return Math.sign(this.#hit[2]);
    }
    return 0;
  }

  /** The face by which it leaves the cell that holds its origin. Only a cell with no volume gives -1. */
  exit(cell: number): number {
    const { cellFaces, faces, owner, cellVolumes } = this.#mesh;
    const hit = this.#hit;
    const behind = -slack * Math.cbrt(Math.abs(cellVolumes[cell]));
    let [pierced, toPierced, nearest, toNearest] = [-1, Infinity, -1, Infinity];
    for (let at = cellFaces.offsets[cell]; at < cellFaces.offsets[cell + 1]; at++) {
      const face = cellFaces.values[at];
      for (let triangle = 1; triangle < faces.offsets[face + 1] - faces.offsets[face] - 1; triangle++) {
        if (!this.#meet(face, triangle) || hit[2] > 0 !== (owner[face] === cell)) continue;
        if (hit[0] < toNearest) {
          nearest = face;
          toNearest = hit[0];
        }
        if (hit[0] < toPierced && hit[0] >= behind && hit[1] >= -slack) {
          pierced = face;
          toPierced = hit[0];
        }
      }
    }
    // An origin that round-off has put outside its cell leaves at once, by the plane that it is furthest beyond.
    this.distance = Math.max(0, pierced < 0 ? toNearest : toPierced);
    return pierced < 0 ? nearest : pierced;
  }

  /** Meets the plane of one of a face's triangles, unless the two are parallel. */
  // prettier-ignore
  #meet(face: number, triangle: number): boolean {
    const { points, faces: { offsets, values } } = this.#mesh;
    const first = offsets[face], count = offsets[face + 1] - first, base = this.#mesh.fanBase(face);
    const a = 3 * values[first + base];
    const b = 3 * values[first + ((base + triangle) % count)];
    const c = 3 * values[first + ((base + triangle + 1) % count)];
    const x = points[a], y = points[a + 1], z = points[a + 2];
    const bx = points[b] - x, by = points[b + 1] - y, bz = points[b + 2] - z;
    const cx = points[c] - x, cy = points[c + 1] - y, cz = points[c + 2] - z;
    const px = this.origin[0] - x, py = this.origin[1] - y, pz = this.origin[2] - z;
    const dx = this.direction[0], dy = this.direction[1], dz = this.direction[2];
    const nx = by * cz - bz * cy, ny = bz * cx - bx * cz, nz = bx * cy - by * cx;
    const flux = nx * dx + ny * dy + nz * dz;
    if (!(flux * flux > 1e-24 * (nx * nx + ny * ny + nz * nz) * (dx * dx + dy * dy + dz * dz))) return false;
    const qx = dy * pz - dz * py, qy = dz * px - dx * pz, qz = dx * py - dy * px;
    const ofB = (cx * qx + cy * qy + cz * qz) / flux;
    const ofC = -(bx * qx + by * qy + bz * qz) / flux;
    this.#hit[0] = -(nx * px + ny * py + nz * pz) / flux;
    this.#hit[1] = Math.min(ofB, ofC, 1 - ofB - ofC);
    this.#hit[2] = flux;
    return true;
  }
}
