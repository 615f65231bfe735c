import { Field, Shape } from "@spume/fields";
import { faceGeometry } from "@spume/mesh";
import type { FvMesh } from "./fv-mesh.js";
import type { Patch } from "./patch.js";

/** A value for each face of the PolyMesh, in the FvMesh's numbering. Shared, not copied, where the two agree. */
export function gatherFaces<Data extends Float64Array | Int32Array>(mesh: FvMesh, values: Data, width = 3): Data {
  if (mesh.patches.every((patch) => patch.size === 0 || patch.start === patch.context.poly.start)) {
    return values.subarray(0, width * mesh.nFaces) as Data;
  }
  const gathered = values.slice(0, width * mesh.nFaces) as Data;
  for (const patch of mesh.patches) {
    const from = width * patch.context.poly.start;
    gathered.set(values.subarray(from, from + width * patch.size), width * patch.start);
  }
  return gathered;
}

export function neighboursWithBoundary({ poly, nCells, nInternalFaces, nFaces }: FvMesh): Int32Array {
  const neighbour = new Int32Array(nFaces);
  neighbour.set(poly.neighbour);
  for (let face = nInternalFaces; face < nFaces; face++) neighbour[face] = nCells + face - nInternalFaces;
  return neighbour;
}

export function magnitudes(vectors: Float64Array): Float64Array {
  const result = new Float64Array(vectors.length / 3);
  for (let i = 0, at = 0; i < result.length; i++, at += 3) {
    result[i] = Math.sqrt(
      vectors[at] * vectors[at] + vectors[at + 1] * vectors[at + 1] + vectors[at + 2] * vectors[at + 2],
    );
  }
  return result;
}

export type PatchGeometry = Pick<Patch, "areas" | "magAreas" | "centres">;

export function patchGeometry({ mesh: { poly }, context, size }: Patch): PatchGeometry {
  const offsets = poly.faces.offsets.subarray(context.poly.start, context.poly.start + size + 1);
  const { areas, centres } = faceGeometry(poly.points, { offsets, values: poly.faces.values });
  return {
    areas: new Field({ name: "S", shape: Shape.vector, dimensions: "m^2", data: areas }),
    magAreas: new Field({ name: "magSf", shape: Shape.scalar, dimensions: "m^2", data: magnitudes(areas) }),
    centres: new Field({ name: "Cf", shape: Shape.vector, dimensions: "m", data: centres }),
  };
}

export function centresWithBoundary(mesh: FvMesh): Float64Array {
  const { cellCentres } = mesh.poly;
  const centres = new Float64Array(3 * mesh.nValues);
  centres.set(cellCentres);
  centres.set(mesh.faceCentres.data.subarray(3 * mesh.nInternalFaces), 3 * mesh.nCells);

  // Each side sends the way from its faces to its cells, which the other side follows from its own faces.
  for (const patch of mesh.coupledPatches) {
    const { faceCells, centres: faces } = patch;
    patch.send(faces.data.map((face, at) => cellCentres[3 * faceCells[Math.floor(at / 3)] + (at % 3)] - face));
  }
  for (const patch of mesh.coupledPatches) {
    const offsets = new Float64Array(3 * patch.size);
    patch.receiveTurned(Shape.vector, offsets);
    const first = 3 * (mesh.nCells + patch.start - mesh.nInternalFaces);
    for (let at = 0; at < offsets.length; at++) centres[first + at] += offsets[at];
  }
  return centres;
}

/** The distance from a face to a centre along the normal, times the area. */
function normalSpan(
  areas: Float64Array,
  faceCentres: Float64Array,
  face: number,
  centres: Float64Array,
  cell: number,
): number {
  const f = 3 * face;
  const c = 3 * cell;
  return Math.abs(
    areas[f] * (faceCentres[f] - centres[c]) +
      areas[f + 1] * (faceCentres[f + 1] - centres[c + 1]) +
      areas[f + 2] * (faceCentres[f + 2] - centres[c + 2]),
  );
}

export function faceWeights(mesh: FvMesh): Float64Array {
  const { owner, neighbour, nTwoSidedFaces } = mesh;
  const [areas, faceCentres, centres] = [mesh.areas.data, mesh.faceCentres.data, mesh.centres.data];
  const weights = new Float64Array(mesh.nFaces);
  for (let face = 0; face < nTwoSidedFaces; face++) {
    const toOwner = normalSpan(areas, faceCentres, face, centres, owner[face]);
    const toNeighbour = normalSpan(areas, faceCentres, face, centres, neighbour[face]);
    weights[face] = toOwner + toNeighbour > 0 ? toNeighbour / (toOwner + toNeighbour) : 0.5;
  }
  return weights;
}

export function faceDistances(mesh: FvMesh): Float64Array {
  const { owner, neighbour, nTwoSidedFaces, nFaces } = mesh;
  const [areas, faceCentres, centres] = [mesh.areas.data, mesh.faceCentres.data, mesh.centres.data];
  const magAreas = mesh.magAreas.data;
  const distances = new Float64Array(nFaces);
  for (let face = 0; face < nTwoSidedFaces; face++) {
    const from = 3 * owner[face];
    const to = 3 * neighbour[face];
    const x = centres[to] - centres[from];
    const y = centres[to + 1] - centres[from + 1];
    const z = centres[to + 2] - centres[from + 2];
    distances[face] = Math.sqrt(x * x + y * y + z * z);
  }
  for (let face = nTwoSidedFaces; face < nFaces; face++) {
    distances[face] = normalSpan(areas, faceCentres, face, centres, owner[face]) / magAreas[face];
  }
  return distances;
}

/** Those of one uncoupled patch. */
export function patchDeltaCoefficients({ mesh, faceCells, areas, magAreas, centres }: Patch): Field<"scalar"> {
  const [vectors, faceCentres, { cellCentres }] = [areas.data, centres.data, mesh.poly];
  const data = magAreas.data.map(
    (area, face) => 1 / (normalSpan(vectors, faceCentres, face, cellCentres, faceCells[face]) / area),
  );
  return new Field({ name: "deltaCoeffs", shape: Shape.scalar, dimensions: "m^-1", data });
}

export function solvedDirections({ patches, poly, runtime }: FvMesh): boolean[] {
  const facing = new Float64Array(3);
  for (const patch of patches.filter(({ size }) => size === 0)) {
    const { start, size } = patch.context.poly;
    const areas = poly.faceAreas;
    for (let at = 3 * start; at < 3 * (start + size); at++) facing[at % 3] += Math.abs(areas[at]);
  }
  runtime.communicator.allReduce(facing, "sum");
  const total = Math.hypot(...facing);
  return [...facing].map((share) => share <= 1e-6 * total);
}
