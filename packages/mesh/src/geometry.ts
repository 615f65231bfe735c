import type { Bounds, CompactList, MeshParts } from "./parts.js";

/** Centres and area vectors, three numbers for each face. */
export interface FaceGeometry {
  readonly centres: Float64Array;
  readonly areas: Float64Array;
}

/** Centres (three numbers for each cell) and volumes. */
export interface CellGeometry {
  readonly centres: Float64Array;
  readonly volumes: Float64Array;
}

export const third = 1 / 3;
// Below these a face or cell has collapsed, and a weighted mean would divide by zero.
const leastArea = 1e-150;
export const leastVolume = 1e-300;

/** A polygon is a fan of triangles about the mean of its points; its centre is weighted by their unsigned areas. */
export function faceGeometry(points: Float64Array, { offsets, values }: CompactList): FaceGeometry {
  const nFaces = offsets.length - 1;
  const centres = new Float64Array(3 * nFaces);
  const areas = new Float64Array(3 * nFaces);
  for (let face = 0; face < nFaces; face++) {
    measureFace(points, values, offsets[face], offsets[face + 1] - offsets[face], centres, areas, 3 * face);
  }
  return { centres, areas };
}

/** The face whose `count` corners start at `first` in `labels`. Its centre and area go to the place `at`. */
// prettier-ignore
export function measureFace(
  points: Float64Array, labels: Int32Array, first: number, count: number,
  centres: Float64Array, areas: Float64Array, at: number,
): void {
  if (count === 4) measureQuadrilateral(points, labels, first, centres, areas, at);
  else if (count === 3) measureTriangle(points, labels, first, centres, areas, at);
  else measurePolygon(points, labels, first, count, centres, areas, at);
}

function measureTriangle(
  points: Float64Array,
  labels: Int32Array,
  first: number,
  centres: Float64Array,
  areas: Float64Array,
  at: number,
): void {
  const a = 3 * labels[first];
  const b = 3 * labels[first + 1];
  const c = 3 * labels[first + 2];
  for (let x = 0; x < 3; x++) {
    const y = (x + 1) % 3;
    const z = (x + 2) % 3;
    centres[at + x] = third * (points[a + x] + points[b + x] + points[c + x]);
    areas[at + x] =
      0.5 *
      ((points[b + y] - points[a + y]) * (points[c + z] - points[a + z]) -
        (points[b + z] - points[a + z]) * (points[c + y] - points[a + y]));
  }
}

/** `measurePolygon` unrolled, with the same roundings. Most faces are of this kind. */
// prettier-ignore
function measureQuadrilateral(
  points: Float64Array, labels: Int32Array, first: number, centres: Float64Array, areas: Float64Array, at: number,
): void {
  const a = 3 * labels[first], b = 3 * labels[first + 1], c = 3 * labels[first + 2], d = 3 * labels[first + 3];
  const ax = points[a], ay = points[a + 1], az = points[a + 2], bx = points[b], by = points[b + 1], bz = points[b + 2];
  const cx = points[c], cy = points[c + 1], cz = points[c + 2], dx = points[d], dy = points[d + 1], dz = points[d + 2];
  // A sum that starts from 0 is never -0.
  const x = 0.25 * (0 + ax + bx + cx + dx), y = 0.25 * (0 + ay + by + cy + dy), z = 0.25 * (0 + az + bz + cz + dz);

  const abX = (by - ay) * (z - az) - (bz - az) * (y - ay), bcX = (cy - by) * (z - bz) - (cz - bz) * (y - by);
  const cdX = (dy - cy) * (z - cz) - (dz - cz) * (y - cy), daX = (ay - dy) * (z - dz) - (az - dz) * (y - dy);
  const abY = (bz - az) * (x - ax) - (bx - ax) * (z - az), bcY = (cz - bz) * (x - bx) - (cx - bx) * (z - bz);
  const cdY = (dz - cz) * (x - cx) - (dx - cx) * (z - cz), daY = (az - dz) * (x - dx) - (ax - dx) * (z - dz);
  const abZ = (bx - ax) * (y - ay) - (by - ay) * (x - ax), bcZ = (cx - bx) * (y - by) - (cy - by) * (x - bx);
  const cdZ = (dx - cx) * (y - cy) - (dy - cy) * (x - cx), daZ = (ax - dx) * (y - dy) - (ay - dy) * (x - dx);
  const ab = Math.sqrt(abX * abX + abY * abY + abZ * abZ), bc = Math.sqrt(bcX * bcX + bcY * bcY + bcZ * bcZ);
  const cd = Math.sqrt(cdX * cdX + cdY * cdY + cdZ * cdZ), da = Math.sqrt(daX * daX + daY * daY + daZ * daZ);
  const total = ab + bc + cd + da;
  if (total < leastArea) return measurePolygon(points, labels, first, 4, centres, areas, at);

  const momentX = 0 + ab * (ax + bx + x) + bc * (bx + cx + x) + cd * (cx + dx + x) + da * (dx + ax + x);
  const momentY = 0 + ab * (ay + by + y) + bc * (by + cy + y) + cd * (cy + dy + y) + da * (dy + ay + y);
  const momentZ = 0 + ab * (az + bz + z) + bc * (bz + cz + z) + cd * (cz + dz + z) + da * (dz + az + z);
  centres[at] = (third * momentX) / total;
  centres[at + 1] = (third * momentY) / total;
  centres[at + 2] = (third * momentZ) / total;
  areas[at] = 0.5 * (0 + abX + bcX + cdX + daX);
  areas[at + 1] = 0.5 * (0 + abY + bcY + cdY + daY);
  areas[at + 2] = 0.5 * (0 + abZ + bcZ + cdZ + daZ);
}

// prettier-ignore
function measurePolygon(
  points: Float64Array, labels: Int32Array, first: number, count: number,
  centres: Float64Array, areas: Float64Array, at: number,
): void {
  const end = first + count;
  let meanX = 0, meanY = 0, meanZ = 0;
  for (let i = first; i < end; i++) {
    const point = 3 * labels[i];
    meanX += points[point]; meanY += points[point + 1]; meanZ += points[point + 2];
  }
  meanX /= count; meanY /= count; meanZ /= count;

  let normalX = 0, normalY = 0, normalZ = 0, momentX = 0, momentY = 0, momentZ = 0, total = 0;
  const start = 3 * labels[first];
  let x = points[start], y = points[start + 1], z = points[start + 2];
  for (let i = first + 1; i <= end; i++) {
    const next = i < end ? 3 * labels[i] : start;
    const nextX = points[next], nextY = points[next + 1], nextZ = points[next + 2];
    const edgeX = nextX - x, edgeY = nextY - y, edgeZ = nextZ - z;
    const spokeX = meanX - x, spokeY = meanY - y, spokeZ = meanZ - z;
    const crossX = edgeY * spokeZ - edgeZ * spokeY;
    const crossY = edgeZ * spokeX - edgeX * spokeZ;
    const crossZ = edgeX * spokeY - edgeY * spokeX;
    const weight = Math.sqrt(crossX * crossX + crossY * crossY + crossZ * crossZ);
    normalX += crossX; normalY += crossY; normalZ += crossZ;
    momentX += weight * (x + nextX + meanX);
    momentY += weight * (y + nextY + meanY);
    momentZ += weight * (z + nextZ + meanZ);
    total += weight;
    x = nextX; y = nextY; z = nextZ;
  }
  if (total < leastArea) {
    centres[at] = meanX; centres[at + 1] = meanY; centres[at + 2] = meanZ;
    areas.fill(0, at, at + 3);
    return;
  }
  centres[at] = (third * momentX) / total;
  centres[at + 1] = (third * momentY) / total;
  centres[at + 2] = (third * momentZ) / total;
  areas[at] = 0.5 * normalX; areas[at + 1] = 0.5 * normalY; areas[at + 2] = 0.5 * normalZ;
}

/** A cell is a pyramid on each face, with the apex at the mean of its face centres. */
export function cellGeometry({ owner, neighbour }: MeshParts, nCells: number, faces: FaceGeometry): CellGeometry {
  const apexes = new Float64Array(3 * nCells);
  const counts = new Int32Array(nCells);
  addFaceCentres(owner, faces.centres, apexes, counts);
  addFaceCentres(neighbour, faces.centres, apexes, counts);
  for (let cell = 0; cell < nCells; cell++) {
    for (let at = 3 * cell; at < 3 * cell + 3; at++) apexes[at] /= counts[cell];
  }
  const cells = { centres: new Float64Array(3 * nCells), volumes: new Float64Array(nCells) };
  addPyramids(owner, 1, faces, apexes, cells);
  addPyramids(neighbour, -1, faces, apexes, cells);
  const { centres, volumes } = cells;
  for (let cell = 0; cell < nCells; cell++) {
    const tripled = volumes[cell];
    const solid = Math.abs(tripled) > leastVolume;
    for (let at = 3 * cell; at < 3 * cell + 3; at++) centres[at] = solid ? centres[at] / tripled : apexes[at];
    volumes[cell] = tripled * third;
  }
  return cells;
}

function addFaceCentres(cells: Int32Array, centres: Float64Array, sums: Float64Array, counts: Int32Array): void {
  for (let face = 0; face < cells.length; face++) {
    const cell = cells[face];
    sums[3 * cell] += centres[3 * face];
    sums[3 * cell + 1] += centres[3 * face + 1];
    sums[3 * cell + 2] += centres[3 * face + 2];
    counts[cell]++;
  }
}

/** Adds three times each pyramid's volume, and that times its centroid, a quarter of the way from base to apex. */
// prettier-ignore
function addPyramids(cells: Int32Array, sign: number, faces: FaceGeometry, apexes: Float64Array, sums: CellGeometry): void {
  const { centres: bases, areas } = faces;
  const { centres, volumes } = sums;
  for (let face = 0; face < cells.length; face++) {
    const cell = cells[face], c = 3 * cell, f = 3 * face;
    const x = bases[f], y = bases[f + 1], z = bases[f + 2];
    const apexX = apexes[c], apexY = apexes[c + 1], apexZ = apexes[c + 2];
    const tripled = sign * (areas[f] * (x - apexX) + areas[f + 1] * (y - apexY) + areas[f + 2] * (z - apexZ));
    centres[c] += tripled * (0.75 * x + 0.25 * apexX);
    centres[c + 1] += tripled * (0.75 * y + 0.25 * apexY);
    centres[c + 2] += tripled * (0.75 * z + 0.25 * apexZ);
    volumes[cell] += tripled;
  }
}

/** The box around the points. With no points it is inverted, so that it is neutral in a union of boxes. */
export function boundsOf(points: Float64Array): Bounds {
  const bounds: Bounds = { min: [], max: [] };
  for (let axis = 0; axis < 3; axis++) {
    let min = Infinity;
    let max = -Infinity;
    for (let at = axis; at < points.length; at += 3) {
      if (points[at] < min) min = points[at];
      if (points[at] > max) max = points[at];
    }
    bounds.min.push(min);
    bounds.max.push(max);
  }
  return bounds;
}
