// A field's values on faces, which are given by their labels in the mesh's files.
import type { FvMesh, SurfaceField, VolField } from "@spume/core";
import type { Surface } from "./parts.js";

/** For each boundary face, its number in the FvMesh; -1 on empty patches. */
function boundaryNumbers({ poly, patches }: FvMesh): Int32Array {
  const numbers = new Int32Array(poly.nFaces - poly.nInternalFaces).fill(-1);
  for (const { context, start, size } of patches) {
    for (let i = 0, at = context.poly.start - poly.nInternalFaces; i < size; i++) numbers[at + i] = start + i;
  }
  return numbers;
}

/** A patch's own values, or with `nearCell` those of the cells behind it. Between two cells they are interpolated. */
export function valuesOnFaces(field: VolField, faces: Int32Array, nearCell = false): Float64Array {
  const { mesh, data } = field;
  const { width } = field.shape;
  const { nCells, nInternalFaces, nTwoSidedFaces } = mesh;
  const { owner, neighbour } = mesh.poly;
  const numbers = mesh.cached(boundaryNumbers);
  const values = new Float64Array(faces.length * width);
  // Asked for only if needed, since they take all of the mesh's geometry.
  let weights: Float64Array | undefined;
  for (let i = 0; i < faces.length; i++) {
    const isInternal = faces[i] < nInternalFaces;
    const face = isInternal ? faces[i] : nearCell ? -1 : numbers[faces[i] - nInternalFaces];
    const own = width * owner[faces[i]];
    const far = face < 0 ? own : width * (isInternal ? neighbour[face] : nCells + face - nInternalFaces);
    const weight = face >= 0 && face < nTwoSidedFaces ? (weights ??= mesh.weights.data)[face] : 0;
    for (let c = 0; c < width; c++) {
      values[i * width + c] = weight === 0 ? data[far + c] : weight * data[own + c] + (1 - weight) * data[far + c];
    }
  }
  return values;
}

/** Faces of empty patches get zero. */
export function surfaceValues({ mesh, data, shape: { width } }: SurfaceField, faces: Int32Array): Float64Array {
  const numbers = mesh.cached(boundaryNumbers);
  const values = new Float64Array(faces.length * width);
  for (let i = 0; i < faces.length; i++) {
    const face = faces[i] < mesh.nInternalFaces ? faces[i] : numbers[faces[i] - mesh.nInternalFaces];
    for (let c = 0; face >= 0 && c < width; c++) values[i * width + c] = data[face * width + c];
  }
  return values;
}

/** For each corner of some boundary faces, the face's share in that point: by inverse distance from its centre. */
export function cornerWeights({ poly }: FvMesh, { faces, points, polygons }: Surface): Float64Array {
  const { boundaryFaceCentres: centres, points: positions, nInternalFaces } = poly;
  const { offsets, values } = polygons;
  const weights = new Float64Array(values.length);
  const sums = new Float64Array(points.length);
  for (let i = 0; i < faces.length; i++) {
    for (let at = offsets[i], centre = 3 * (faces[i] - nInternalFaces); at < offsets[i + 1]; at++) {
      const point = 3 * points[values[at]];
      const x = positions[point] - centres[centre];
      const y = positions[point + 1] - centres[centre + 1];
      const z = positions[point + 2] - centres[centre + 2];
      sums[values[at]] += weights[at] = 1 / Math.sqrt(x * x + y * y + z * z + 1e-300);
    }
  }
  for (let at = 0; at < weights.length; at++) weights[at] /= sums[values[at]];
  return weights;
}

/** Values at a surface's points, from those on its own faces alone. */
export function spreadToPoints(
  surface: Surface,
  weights: Float64Array,
  onFaces: Float64Array,
  width: number,
): Float64Array {
  const { offsets, values } = surface.polygons;
  const atPoints = new Float64Array(surface.points.length * width);
  for (let face = 0; face < surface.faces.length; face++) {
    for (let at = offsets[face]; at < offsets[face + 1]; at++) {
      for (let c = 0; c < width; c++) atPoints[values[at] * width + c] += weights[at] * onFaces[face * width + c];
    }
  }
  return atPoints;
}
