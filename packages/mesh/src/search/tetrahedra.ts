import type { PolyMesh } from "../poly-mesh.js";

type Vector = readonly [number, number, number];
type Tetrahedron = readonly [apex: Vector, a: Vector, b: Vector, c: Vector];

// OpenFOAM's thresholds. They decide which cell gets a probe that lies on a face.
const outsideBy = 1e-15;
const leastQuality = 1e-30;

const vectorAt = (data: ArrayLike<number>, i: number): Vector => [data[3 * i], data[3 * i + 1], data[3 * i + 2]];
const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Whether a point is in one of the tetrahedra that join a cell's centre to a fan of triangles on each face. */
export function cellContains(mesh: PolyMesh, cell: number, position: ArrayLike<number>): boolean {
  const point = vectorAt(position, 0);
  const { offsets, values } = mesh.cellFaces;
  for (let i = offsets[cell]; i < offsets[cell + 1]; i++) {
    const face = values[i];
    if (fan(mesh, cell, face, mesh.fanBase(face)).some((tetrahedron) => holds(tetrahedron, point))) return true;
  }
  return false;
}

/** The tetrahedra between a cell's centre and a face that is split from its corner `base`. */
function fan(mesh: PolyMesh, cell: number, face: number, base: number): Tetrahedron[] {
  const first = mesh.faces.offsets[face];
  const count = mesh.faces.offsets[face + 1] - first;
  const corner = (i: number): Vector => vectorAt(mesh.points, mesh.faces.values[first + ((base + i) % count)]);
  const [apex, hub] = [vectorAt(mesh.cellCentres, cell), corner(0)];
  const tetrahedra: Tetrahedron[] = [];
  for (let i = 1; i < count - 1; i++) {
    const [b, c] = [corner(i), corner(i + 1)];
    tetrahedra.push(mesh.owner[face] === cell ? [apex, hub, b, c] : [apex, hub, c, b]);
  }
  return tetrahedra;
}

/** The first corner whose fan gives no flat or inverted tetrahedron on either side, so both cells split the face alike. */
export function findFanBase(mesh: PolyMesh, face: number, farCentre?: ArrayLike<number>): number {
  const { points, cellCentres } = mesh;
  const [farCentres, far] = face < mesh.nInternalFaces ? [cellCentres, mesh.neighbour[face]] : [farCentre, 0];
  const { offsets, values } = mesh.faces;
  const first = offsets[face];
  const count = offsets[face + 1] - first;
  for (let base = 0; base < count; base++) {
    let isSound = true;
    for (let i = 1; isSound && i < count - 1; i++) {
      const hub = values[first + base];
      const b = values[first + ((base + i) % count)];
      const c = values[first + ((base + i + 1) % count)];
      isSound =
        quality(points, cellCentres, mesh.owner[face], hub, b, c) > leastQuality &&
        (!farCentres || quality(points, farCentres, far, hub, c, b) > leastQuality);
    }
    if (isSound) return base;
  }
  return 0;
}

/** Signed volume, over that of the regular tetrahedron with the same circumsphere. */
// prettier-ignore
function quality(points: Float64Array, cellCentres: ArrayLike<number>, cell: number, a: number, b: number, c: number): number {
  const x = cellCentres[3 * cell], y = cellCentres[3 * cell + 1], z = cellCentres[3 * cell + 2];
  const ax = points[3 * a] - x, ay = points[3 * a + 1] - y, az = points[3 * a + 2] - z;
  const bx = points[3 * b] - x, by = points[3 * b + 1] - y, bz = points[3 * b + 2] - z;
  const cx = points[3 * c] - x, cy = points[3 * c + 1] - y, cz = points[3 * c + 2] - z;
  const sixVolumes = (ay * bz - az * by) * cx + (az * bx - ax * bz) * cy + (ax * by - ay * bx) * cz;
  if (sixVolumes === 0) return 0;
  const aa = ax * ax + ay * ay + az * az, bb = bx * bx + by * by + bz * bz, cc = cx * cx + cy * cy + cz * cz;
  const u = aa * (by * cz - bz * cy) + bb * (cy * az - cz * ay) + cc * (ay * bz - az * by);
  const v = aa * (bz * cx - bx * cz) + bb * (cz * ax - cx * az) + cc * (az * bx - ax * bz);
  const w = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx);
  const radius = Math.sqrt(u * u + v * v + w * w) / Math.abs(2 * sixVolumes);
  return sixVolumes / 6 / ((8 / (9 * Math.sqrt(3))) * radius ** 3);
}

function holds([apex, a, b, c]: Tetrahedron, point: Vector): boolean {
  return (
    height(point, a, a, b, c) <= outsideBy &&
    height(point, b, apex, c, b) <= outsideBy &&
    height(point, a, apex, a, c) <= outsideBy &&
    height(point, a, apex, b, a) <= outsideBy
  );
}

/** How far a point is above the plane of triangle `a b c`, measured from its corner `from`. */
function height(point: Vector, from: Vector, a: Vector, b: Vector, c: Vector): number {
  const normal = cross(minus(b, a), minus(c, a));
  const length = Math.sqrt(dot(normal, normal)) + Number.MIN_VALUE;
  return dot(minus(point, from), [normal[0] / length, normal[1] / length, normal[2] / length]);
}
