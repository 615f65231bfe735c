import { Field, Shape } from "@spume/fields";
import type { CompactList } from "@spume/mesh";
import type { FvMesh } from "../mesh/fv-mesh.js";
import { sharedPoints } from "../mesh/shared-points.js";
import { constrainPoints } from "./point-constraints.js";
import type { VolField } from "./vol-field.js";

/** For each of a run of a volume field's values, the points that it has a share in, and those shares. */
interface Shares {
  /** The place of the first among the field's values. */
  readonly first: number;
  readonly offsets: Int32Array;
  readonly points: Int32Array;
  readonly weights: Float64Array;
}

interface Interpolation {
  readonly cells: Shares;
  /** The points that take their values from boundary faces, so that what cells give them is dropped. */
  readonly boundary: Int32Array;
  readonly patches: readonly Shares[];
}

/** `marks` is room for a number at each point, which it leaves at zero. */
function boundaryPoints(mesh: FvMesh, marks: Float64Array): Int32Array {
  const { offsets, values } = mesh.poly.faces;
  for (const { context, size } of mesh.uncoupledPatches) {
    const end = offsets[context.poly.start + size];
    for (let corner = offsets[context.poly.start]; corner < end; corner++) marks[values[corner]] = 1;
  }
  mesh.cached(sharedPoints).sum(marks, Shape.scalar);
  const points = new Int32Array(marks.length);
  let count = 0;
  for (let point = 0; point < marks.length; point++) if (marks[point] > 0) points[count++] = point;
  marks.fill(0);
  return points.slice(0, count);
}

function clear(values: Float64Array, points: Int32Array, width: number): void {
  for (let at = 0; at < points.length; at++) for (let i = 0; i < width; i++) values[points[at] * width + i] = 0;
}

/** Gives values that lie at `centres` their inverse distances to their points, and adds those to `sums`. */
function weigh(
  first: number,
  { offsets, values: points }: CompactList,
  centres: Float64Array,
  positions: Float64Array,
  sums: Float64Array,
  weights = new Float64Array(points.length),
): Shares {
  for (let value = 0, at = 0; value < offsets.length - 1; value++) {
    const centreX = centres[3 * value];
    const centreY = centres[3 * value + 1];
    const centreZ = centres[3 * value + 2];
    for (const end = offsets[value + 1]; at < end; at++) {
      const point = points[at];
      const x = positions[3 * point] - centreX;
      const y = positions[3 * point + 1] - centreY;
      const z = positions[3 * point + 2] - centreZ;
      // The floor serves a face that has collapsed on to a point.
      sums[point] += weights[at] = 1 / Math.sqrt(x * x + y * y + z * z + 1e-300);
    }
  }
  return { first, offsets, points, weights };
}

function normalise({ points, weights }: Shares, sums: Float64Array): void {
  for (let at = 0; at < weights.length; at++) weights[at] /= sums[points[at]];
}

type Allocate = (byteLength: number) => ArrayBuffer;

const knownOn: (mesh: FvMesh) => { interpolation?: Interpolation } = () => ({});

function interpolationOf(mesh: FvMesh, allocate: Allocate | undefined): Interpolation {
  const { poly, nCells, nInternalFaces } = mesh;
  const sums = new Float64Array(poly.nPoints);
  const boundary = boundaryPoints(mesh, sums);
  const { points } = poly.cellShapes;
  const { cellCentres } = poly;
  const weights = allocate && new Float64Array(allocate(8 * points.values.length), 0, points.values.length);
  const cells = weigh(0, points, cellCentres, poly.points, sums, weights);
  clear(sums, boundary, 1);
  const patches = mesh.uncoupledPatches.map(({ context, start, size }) => {
    const ends = poly.faces.offsets.subarray(context.poly.start, context.poly.start + size + 1);
    const faces = {
      offsets: ends.map((end) => end - ends[0]),
      values: poly.faces.values.subarray(ends[0], ends[size]),
    };
    const centres = poly.boundaryFaceCentres.subarray(3 * (context.poly.start - nInternalFaces));
    return weigh(nCells + start - nInternalFaces, faces, centres, poly.points, sums);
  });
  mesh.cached(sharedPoints).sum(sums, Shape.scalar);
  for (const shares of [cells, ...patches]) normalise(shares, sums);
  return { cells, boundary, patches };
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

function spread(shares: Shares, values: Float64Array, width: number, out: Float64Array): void {
  const own = values.subarray(shares.first * width);
  let component = 0;
  for (; component + 3 <= width; component += 3) spreadThree(shares, own, width, component, out);
  for (; component < width; component++) spreadOne(shares, own, width, component, out);
}

/**
 * A volume field's values at the points of its mesh, by inverse distance: from the boundary faces around a point of an
 * uncoupled patch, and otherwise from the cells around it, on every side of coupled patches. Every rank must call it.
 * The values go to the start of `into`, if that is given. `allocate` gives the memory for the weights, which the first
 * call on a mesh works out and keeps.
 */
export function pointValues<S extends string>(field: VolField<S>, into?: Float64Array, allocate?: Allocate): Field<S> {
  const { mesh, name, shape, dimensions } = field;
  const { width } = shape;
  const { cells, boundary, patches } = (mesh.cached(knownOn).interpolation ??= interpolationOf(mesh, allocate));
  const length = mesh.poly.nPoints * width;
  const data = into?.subarray(0, length).fill(0) ?? new Float64Array(length);
  spread(cells, field.data, width, data);
  clear(data, boundary, width);
  for (const patch of patches) spread(patch, field.data, width, data);
  mesh.cached(sharedPoints).sum(data, shape);
  constrainPoints(mesh, data, shape);
  return new Field({ name, shape, dimensions, data });
}
