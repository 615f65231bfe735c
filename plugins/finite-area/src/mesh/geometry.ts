// The geometry of a curved surface, after Tuković and Jasak, Computers & Fluids 55 (2012).
import { SpumeError } from "@spume/dictionary";
import type { AreaMesh } from "./area-mesh.js";
import { sharedPoints, sideAt, type Surface } from "./surface.js";
import { across, cross, dot, length, minus, plus, pointKey, scaled, unit, vectorAt, type Vector } from "./vectors.js";

/** Flat arrays, with three numbers for a vector. None may be changed. */
export interface AreaGeometry {
  /** Of each face. */
  readonly areas: Float64Array;
  /** As an area field: of faces, and then of outer edges or the faces beyond them. */
  readonly centres: Float64Array;
  /** Likewise. They are unit vectors, out of the volume mesh. */
  readonly normals: Float64Array;
  /** Of each edge. */
  readonly lengths: Float64Array;
  readonly edgeCentres: Float64Array;
  /** @internal For two-sided edges, the distance between the centres on either side, along the surface. */
  readonly arcs: Float64Array;
  /** Along the surface, across each edge and out of its owner, and as long as the edge: OpenFOAM's Le. */
  readonly edgeVectors: Float64Array;
  /** The owner's share in linear interpolation. It is 0 on the rim. */
  readonly weights: Float64Array;
  /** One over the distance between the centres on either side, along the surface and across the edge. */
  readonly deltaCoefficients: Float64Array;
  /** For two-sided edges, what a gradient is multiplied by to make up for non-orthogonality. Undefined if there is none. */
  readonly corrections: Float64Array | undefined;
  /**
   * For two-sided edges, the tensors that turn the owner's and the neighbour's values into the edge's plane.
   * @internal
   */
  readonly turns: readonly [Float64Array, Float64Array];
}

/** With Max's (1999) weights, which are exact for points on a sphere. */
function pointNormals(mesh: AreaMesh, surface: Surface): Map<number, Vector> {
  const { poly, faces } = surface;
  const { offsets, values } = faces;
  const sums = new Map<number, Vector>();
  for (let face = 0; face < mesh.nFaces; face++) {
    for (let corner = offsets[face]; corner < offsets[face + 1]; corner++) {
      const point = values[corner];
      let sum = sums.get(point) ?? [0, 0, 0];
      for (let other = offsets[face]; other < offsets[face + 1]; other++) {
        const [a, b] = sideAt(faces, face, other).map((end) =>
          minus(vectorAt(poly.points, end), vectorAt(poly.points, point)),
        );
        const scale = dot(a, a) * dot(b, b);
        if (scale > 0) sum = plus(sum, cross(a, b), 1 / scale);
      }
      sums.set(point, sum);
    }
  }
  const shared = sharedPoints(poly);
  const own = [...sums].filter(([point]) => shared[point]);
  const all = mesh.runtime.communicator.allGatherValues(
    new Map(own.map(([point, sum]) => [pointKey(poly.points, point), sum])),
  );
  for (const [point] of own) {
    const key = pointKey(poly.points, point);
    sums.set(
      point,
      all.reduce<Vector>((sum, each) => plus(sum, each.get(key) ?? [0, 0, 0]), [0, 0, 0]),
    );
  }
  for (const { plane, context } of mesh.patches) {
    if (!plane) continue;
    for (const point of [...context.layout.edgeLabels].flatMap((edge) => surface.ends(edge))) {
      sums.set(point, across(sums.get(point) ?? plane, plane));
    }
  }
  return sums;
}

/** Unit vectors along a path, across it, and normal to the surface. */
function frame(path: Vector, normal: Vector): Vector[] {
  const along = unit(across(path, normal));
  return [along, cross(normal, along), normal];
}

function setTurn(turns: Float64Array, edge: number, from: Vector[], to: Vector[]): void {
  for (let at = 0; at < 9; at++) {
    const [row, column] = [Math.floor(at / 3), at % 3];
    turns[9 * edge + at] = to[0][row] * from[0][column] + to[1][row] * from[1][column] + to[2][row] * from[2][column];
  }
}

/** As an area field. The lower of two faces sets their edge's frame, so that every decomposition gives it the same. */
function orderInWhole(mesh: AreaMesh): Float64Array {
  const { files, communicator } = mesh.runtime;
  const order = new Float64Array(mesh.nValues);
  if (communicator.size === 1) return order;
  const labels = files.find(mesh.volumeMesh.path("constant/polyMesh/faceProcAddressing"))?.tokens().labels();
  mesh.faceLabels.forEach((label, face) => (order[face] = labels ? Math.abs(labels[label]) : communicator.rank));
  mesh.exchange(order, 1);
  return order;
}

/** As in OpenFOAM, a mesh counts as unskewed or orthogonal while its worst edge is within these. */
const [skewLimit, orthogonalLimit] = [0.1, Math.sin((0.1 * Math.PI) / 180)];

/** `labels` gives the surface's edge for each of the mesh's. Every rank must call it. */
export function measure(mesh: AreaMesh, surface: Surface, labels: readonly number[]): AreaGeometry {
  const { nFaces, nValues, nEdges, nTwoSidedEdges, owner, neighbour, runtime } = mesh;
  const { points, faceAreas, faceCentres } = surface.poly;
  const zeros = (size: number): Float64Array => new Float64Array(size);
  const [areas, centres, normals] = [nFaces, 3 * nValues, 3 * nValues].map(zeros);
  mesh.faceLabels.forEach((label, face) => {
    areas[face] = length(vectorAt(faceAreas, label));
    normals.set(unit(vectorAt(faceAreas, label)), 3 * face);
    centres.set(vectorAt(faceCentres, label), 3 * face);
    if (areas[face] > 0) return;
    const message = `The face ${label} of the volume mesh has no area, so it cannot be part of an area mesh.`;
    throw new SpumeError({ code: "bad-area-mesh", message, fix: "Leave its patch out of polyMeshPatches." });
  });
  mesh.exchange(centres, 3);
  mesh.exchange(normals, 3);

  const atPoints = pointNormals(mesh, surface);
  const [lengths, weights, deltaCoefficients, edgeVectors, edgeNormals] = [
    nEdges,
    nEdges,
    nEdges,
    3 * nEdges,
    3 * nEdges,
  ].map(zeros);
  const [middles, crossings] = [3 * nEdges, 3 * nTwoSidedEdges].map(zeros);
  let skewness = 0;
  for (let edge = 0; edge < nEdges; edge++) {
    const ends = surface.ends(labels[edge]);
    const [from, to] = ends.map((point) => vectorAt(points, point));
    const [side, own] = [minus(to, from), vectorAt(centres, owner[edge])];
    const [first, second] = ends.map((point) => unit(atPoints.get(point) ?? [0, 0, 0]));
    const [middle, normal] = [plus(from, side, 0.5), unit(across(plus(first, second), unit(side)))];
    const outward = unit(cross(side, normal));
    lengths[edge] = length(side);
    edgeVectors.set(scaled(outward, lengths[edge] * (dot(outward, minus(middle, own)) < 0 ? -1 : 1)), 3 * edge);
    middles.set(middle, 3 * edge);
    edgeNormals.set(normal, 3 * edge);
    if (edge >= nTwoSidedEdges) {
      centres.set(middle, 3 * neighbour[edge]);
      normals.set(normal, 3 * neighbour[edge]);
      deltaCoefficients[edge] = 1 / (Math.abs(dot(outward, minus(middle, own))) || length(minus(middle, own)));
      continue;
    }
    // The point of the edge that is nearest to the line between the centres.
    const far = vectorAt(centres, neighbour[edge]);
    const sweep = cross(minus(far, own), side);
    const crossing = plus(from, side, -dot(cross(minus(far, own), minus(from, own)), sweep) / (dot(sweep, sweep) || 1));
    crossings.set(crossing, 3 * edge);
    skewness = Math.max(
      skewness,
      length(minus(middle, crossing)) / (length(minus(crossing, own)) + length(minus(far, crossing))),
    );
  }

  const waypoints = runtime.communicator.max(skewness) < skewLimit ? middles : crossings;
  const [arcs, corrections, ownTurns, farTurns] = [1, 3, 9, 9].map((width) => zeros(width * nTwoSidedEdges));
  const order = orderInWhole(mesh);
  let worst = 0;
  for (let edge = 0; edge < nTwoSidedEdges; edge++) {
    const [own, far] = [vectorAt(centres, owner[edge]), vectorAt(centres, neighbour[edge])];
    const [near, beyond] = [minus(vectorAt(waypoints, edge), own), minus(far, vectorAt(waypoints, edge))];
    const [normal, outward] = [vectorAt(edgeNormals, edge), unit(vectorAt(edgeVectors, edge))];
    const [arc, direction] = [length(near) + length(beyond), unit(across(minus(far, own), normal))];
    const cosine = Math.max(dot(direction, outward), 0.05);
    arcs[edge] = arc;
    weights[edge] = length(beyond) / arc;
    deltaCoefficients[edge] = 1 / (arc * cosine);
    corrections.set(plus(outward, direction, -1 / cosine), 3 * edge);
    worst = Math.max(worst, length(cross(direction, outward)));
    const atEdge = frame(order[owner[edge]] > order[neighbour[edge]] ? beyond : near, normal);
    setTurn(ownTurns, edge, frame(near, vectorAt(normals, owner[edge])), atEdge);
    setTurn(farTurns, edge, frame(beyond, vectorAt(normals, neighbour[edge])), atEdge);
  }
  const isOrthogonal = runtime.communicator.max(worst) < orthogonalLimit;
  return {
    areas,
    centres,
    normals,
    lengths,
    edgeCentres: middles,
    arcs,
    edgeVectors,
    weights,
    deltaCoefficients,
    corrections: isOrthogonal ? undefined : corrections,
    turns: [ownTurns, farTurns],
  };
}
