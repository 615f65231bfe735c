import { Field, Shape } from "@spume/fields";
import type { FvMesh } from "../mesh/fv-mesh.js";
import { sharedPoints } from "../mesh/shared-points.js";
import { constrainPoints } from "./point-constraints.js";
import type { VolField } from "./vol-field.js";

/** For each value of a volume field, the points that it has a share in, and those shares. */
interface Shares {
  readonly offsets: Int32Array;
  readonly points: Int32Array;
  readonly weights: Float64Array;
}

/** For each point, more than zero if it takes its value from boundary faces and not from cells. */
function boundaryPoints(mesh: FvMesh): Float64Array {
  const { offsets, values } = mesh.poly.faces;
  const marks = new Float64Array(mesh.poly.nPoints);
  for (const { context, size } of mesh.uncoupledPatches) {
    const end = offsets[context.poly.start + size];
    for (let corner = offsets[context.poly.start]; corner < end; corner++) marks[values[corner]] = 1;
  }
  mesh.cached(sharedPoints).sum(marks, Shape.scalar);
  return marks;
}

function pointsOfValues(mesh: FvMesh): Omit<Shares, "weights"> {
  const { nCells, nInternalFaces, poly } = mesh;
  const { offsets: firstCorners, values: corners } = poly.faces;
  const { offsets: firstFaces, values: faces } = poly.cellFaces;
  const offsets = new Int32Array(mesh.nValues + 1);
  // The last cell to list each point. No cell lists one on the boundary.
  const listedBy = new Int32Array(poly.nPoints);
  const marks = boundaryPoints(mesh);
  for (let point = 0; point < listedBy.length; point++) listedBy[point] = marks[point] > 0 ? nCells : -1;
  // A bound, since a face serves two cells at most. Pages that are never written cost no memory.
  const points = new Int32Array(2 * corners.length);
  let count = 0;
  for (let cell = 0; cell < nCells; cell++) {
    for (let at = firstFaces[cell], last = firstFaces[cell + 1]; at < last; at++) {
      for (let corner = firstCorners[faces[at]], end = firstCorners[faces[at] + 1]; corner < end; corner++) {
        const point = corners[corner];
        if (listedBy[point] >= cell) continue;
        listedBy[point] = cell;
        points[count++] = point;
      }
    }
    offsets[cell + 1] = count;
  }
  offsets.fill(count, nCells);
  for (const { context, start, size } of mesh.uncoupledPatches) {
    for (let at = 0, face = context.poly.start; at < size; at++, face++) {
      for (let corner = firstCorners[face]; corner < firstCorners[face + 1]; corner++)
        points[count++] = corners[corner];
      offsets[nCells + start - nInternalFaces + at + 1] = count;
    }
  }
  return { offsets, points: points.subarray(0, count) };
}

/** Gives a run of values, which lie at `centres`, their inverse distances to their points. */
function weigh(
  shares: Shares,
  first: number,
  centres: Float64Array,
  positions: Float64Array,
  sums: Float64Array,
): void {
  const { offsets, points, weights } = shares;
  for (let centre = 0, value = first; centre < centres.length; centre += 3, value++) {
    for (let at = offsets[value], end = offsets[value + 1]; at < end; at++) {
      const point = points[at];
      const x = positions[3 * point] - centres[centre];
      const y = positions[3 * point + 1] - centres[centre + 1];
      const z = positions[3 * point + 2] - centres[centre + 2];
      // The floor serves a face that has collapsed on to a point.
      sums[point] += weights[at] = 1 / Math.sqrt(x * x + y * y + z * z + 1e-300);
    }
  }
}

function sharesOf(mesh: FvMesh): Shares {
  const { poly, nCells, nInternalFaces } = mesh;
  const { offsets, points } = pointsOfValues(mesh);
  const weights = new Float64Array(points.length);
  const shares = { offsets, points, weights };
  const sums = new Float64Array(poly.nPoints);
  weigh(shares, 0, poly.cellCentres, poly.points, sums);
  for (const { context, start, size } of mesh.uncoupledPatches) {
    const from = 3 * (context.poly.start - nInternalFaces);
    const centres = poly.boundaryFaceCentres.subarray(from, from + 3 * size);
    weigh(shares, nCells + start - nInternalFaces, centres, poly.points, sums);
  }
  mesh.cached(sharedPoints).sum(sums, Shape.scalar);
  normalise(shares, sums);
  return shares;
}

function normalise({ points, weights }: Shares, sums: Float64Array): void {
  for (let at = 0; at < weights.length; at++) weights[at] /= sums[points[at]];
}

function spreadOne(
  { offsets, points, weights }: Shares,
  values: Float64Array,
  width: number,
  i: number,
  out: Float64Array,
): void {
  for (let source = 0, at = 0; source < offsets.length - 1; source++) {
    const value = values[source * width + i];
    for (const end = offsets[source + 1]; at < end; at++) out[points[at] * width + i] += weights[at] * value;
  }
}

function spreadThree(
  { offsets, points, weights }: Shares,
  values: Float64Array,
  width: number,
  i: number,
  out: Float64Array,
): void {
  for (let source = 0, at = 0; source < offsets.length - 1; source++) {
    const x = values[source * width + i];
    const y = values[source * width + i + 1];
    const z = values[source * width + i + 2];
    for (const end = offsets[source + 1]; at < end; at++) {
      const to = points[at] * width + i;
      const weight = weights[at];
      out[to] += weight * x;
      out[to + 1] += weight * y;
      out[to + 2] += weight * z;
    }
  }
}

/**
 * A volume field's values at the points of its mesh, by inverse distance: from the boundary faces around a point of an
 * uncoupled patch, and otherwise from the cells around it, on every side of coupled patches. Every rank must call it.
 * The values go to the start of `into`, if that is given.
 */
export function pointValues<S extends string>(field: VolField<S>, into?: Float64Array): Field<S> {
  const { mesh, name, shape, dimensions } = field;
  const { width } = shape;
  const shares = mesh.cached(sharesOf);
  const length = mesh.poly.nPoints * width;
  const data = into?.subarray(0, length).fill(0) ?? new Float64Array(length);
  let component = 0;
  for (; component + 3 <= width; component += 3) spreadThree(shares, field.data, width, component, data);
  for (; component < width; component++) spreadOne(shares, field.data, width, component, data);
  mesh.cached(sharedPoints).sum(data, shape);
  constrainPoints(mesh, data, shape);
  return new Field({ name, shape, dimensions, data });
}
