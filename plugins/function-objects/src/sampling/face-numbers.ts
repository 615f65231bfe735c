import type { FvMesh, VolField } from "@spume/core";

function renumber({ poly, nInternalFaces, patches }: FvMesh): Int32Array {
  const numbers = new Int32Array(poly.nFaces - nInternalFaces).fill(-1);
  for (const { context, start, size } of patches) {
    for (let at = 0; at < size; at++) numbers[context.poly.start - nInternalFaces + at] = start + at;
  }
  return numbers;
}

/** A face of the PolyMesh in the FvMesh's numbering, or -1 if it holds no values. */
export function fvFace(mesh: FvMesh, face: number): number {
  return face < mesh.nInternalFaces ? face : mesh.cached(renumber)[face - mesh.nInternalFaces];
}

/** Where a volume field has its value on a face of the PolyMesh, or -1 unless that is on an uncoupled patch. */
export function boundaryValue(mesh: FvMesh, face: number): number {
  const renumbered = fvFace(mesh, face);
  return renumbered < mesh.nTwoSidedFaces ? -1 : mesh.neighbour[renumbered];
}

/** A field's components on faces of the PolyMesh: linear between two cells, and the cell's own on an empty patch. */
export function valuesOnFaces({ mesh, data, shape: { width } }: VolField, faces: Int32Array): Float64Array {
  const values = new Float64Array(faces.length * width);
  const shares = mesh.weights.data;
  for (let at = 0; at < faces.length; at++) {
    const face = fvFace(mesh, faces[at]);
    const own = mesh.poly.owner[faces[at]];
    const far = face < 0 ? own : mesh.neighbour[face];
    const share = face < 0 ? 0 : shares[face];
    for (let i = 0; i < width; i++)
      values[at * width + i] = share * data[own * width + i] + (1 - share) * data[far * width + i];
  }
  return values;
}
