// The loops over edges that the operators share.
import { rotate, Shape } from "@spume/fields";
import { AreaField } from "../field/area-field.js";
import { EdgeField } from "../field/edge-field.js";
import type { AreaMesh } from "../mesh/area-mesh.js";
import type { FaMatrix } from "./fa-matrix.js";

/** The vectors across the edges, as a field: OpenFOAM's Le. */
export const edgeVectors = (mesh: AreaMesh): EdgeField<"vector"> =>
  new EdgeField(mesh, { name: "Le", shape: Shape.vector, dimensions: "m", data: mesh.geometry.edgeVectors });

export const edgeLengths = (mesh: AreaMesh): EdgeField<"scalar"> =>
  new EdgeField(mesh, { name: "magLe", shape: Shape.scalar, dimensions: "m", data: mesh.geometry.lengths });

export const faceNormals = (mesh: AreaMesh): AreaField<"vector"> =>
  new AreaField(mesh, { name: "n", shape: Shape.vector, data: mesh.geometry.normals });

/** Blends the two sides' values by the owner's share. Vectors and tensors are first turned into the edge's plane, if it `turns`. */
export function blend<S extends string>(field: AreaField<S>, weights: Float64Array, turns = true): EdgeField<S> {
  const { mesh, shape } = field;
  const { width } = shape;
  const result = EdgeField.blank(mesh, `interpolate(${field.name})`, shape, field.dimensions);
  const [own, far] = [field.gather(mesh.owner).data, field.gather(mesh.neighbour).data];
  const twoSided = mesh.nTwoSidedEdges * width;
  if (turns && shape.rank > 0 && twoSided > 0) {
    [own, far].forEach((values, side) => rotate(shape, values.subarray(0, twoSided), mesh.geometry.turns[side]));
  }
  const { data } = result;
  data.set(far);
  for (let edge = 0, at = 0; edge < mesh.nTwoSidedEdges; edge++) {
    for (const end = at + width; at < end; at++) data[at] += weights[edge] * (own[at] - far[at]);
  }
  return result;
}

/** The net outflow for a unit of area. */
export function integrate<S extends string>(flux: EdgeField<S>, name: string): AreaField<S> {
  const { mesh, shape, data: fluxes } = flux;
  const { owner, neighbour, nEdges, nFaces } = mesh;
  const { width } = shape;
  const result = AreaField.blank(mesh, name, shape, flux.dimensions.dividedBy("m^2"));
  const data = result.data.fill(0);
  for (let edge = 0, at = 0; edge < nEdges; edge++) {
    for (let part = 0; part < width; part++, at++) {
      data[owner[edge] * width + part] += fluxes[at];
      data[neighbour[edge] * width + part] -= fluxes[at];
    }
  }
  const { areas } = mesh.geometry;
  for (let face = 0, at = 0; face < nFaces; face++)
    for (const end = at + width; at < end; at++) data[at] /= areas[face];
  return result.correctBoundaryConditions();
}

/** Adds a flux of `own × (the owner's value) + far × (the neighbour's, or the rim's)` through each edge. */
export function addFluxes(matrix: FaMatrix, own: Float64Array, far: Float64Array): void {
  const { field, diagonal, source, upper, lower } = matrix;
  const { owner, neighbour, nInternalEdges, nTwoSidedEdges } = field.mesh;
  const { width } = field.shape;
  matrix.isCoupled = true;
  for (let edge = 0; edge < nTwoSidedEdges; edge++) {
    upper[edge] += far[edge];
    lower[edge] -= own[edge];
    for (let part = 0; part < width; part++) {
      diagonal[owner[edge] * width + part] += own[edge];
      if (edge < nInternalEdges) diagonal[neighbour[edge] * width + part] -= far[edge];
    }
  }
  for (const condition of field.conditions.filter(({ patch }) => !patch.traits.coupled)) {
    const { start, size } = condition.patch;
    const [internal, boundary] = [new Float64Array(size * width), new Float64Array(size * width)];
    condition.update();
    condition.coefficients({ internal, boundary });
    for (let edge = start, at = 0; edge < start + size; edge++) {
      for (let part = 0; part < width; part++, at++) {
        diagonal[owner[edge] * width + part] += own[edge] + far[edge] * internal[at];
        source[owner[edge] * width + part] -= far[edge] * boundary[at];
      }
    }
  }
}
