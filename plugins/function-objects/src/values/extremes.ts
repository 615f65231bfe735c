import type { VolField } from "@spume/core";
import { pool } from "@spume/fields";

/** The least or greatest of some values, over all ranks, and where it lies. */
export interface Extreme {
  readonly value: number;
  /** On the boundary, the cell behind the face. */
  readonly cell: number;
  readonly position: readonly number[];
  readonly rank: number;
}

/** A field whose coupled patches hold values on their faces, as OpenFOAM's do, rather than the far cells'. */
export function withFaceValues(field: VolField): VolField {
  const { mesh, shape, dimensions, name, data: original } = field;
  if (mesh.nTwoSidedFaces === mesh.nInternalFaces) return field;
  const { owner, neighbour } = mesh;
  const { width } = shape;
  const weights = mesh.weights.data;
  const data = pool.take(original.length);
  data.set(original);
  for (let face = mesh.nInternalFaces; face < mesh.nTwoSidedFaces; face++) {
    const near = owner[face] * width;
    const far = neighbour[face] * width;
    // In this form equal values stay exactly equal, so a face never beats its cell by round-off.
    for (let i = 0; i < width; i++) data[far + i] += weights[face] * (data[near + i] - data[far + i]);
  }
  return field.derive({ name, shape, dimensions, data });
}

/** The index of this rank's least `sign` × value. Ties go to the first: cells, then patches in the mesh's order. */
function findLeast({ mesh, data, shape: { width } }: VolField, component: number, sign: number): number {
  const ranges = [
    [0, mesh.nCells],
    ...mesh.patches.map(({ start, size }) => [mesh.nCells + start - mesh.nInternalFaces, size]),
  ];
  let least = Infinity;
  let found = -1;
  for (const [first, size] of ranges) {
    for (let index = first; index < first + size; index++) {
      const value = sign * data[index * width + component];
      if (value < least) {
        least = value;
        found = index;
      }
    }
  }
  return found;
}

/** The least (`sign` 1) or greatest (-1) value of one component, in the cells and on the boundary. */
export function findExtreme(field: VolField, component: number, sign: 1 | -1): Extreme {
  const { mesh, data, shape } = field;
  const { communicator } = mesh.runtime;
  const index = findLeast(field, component, sign);
  const own = index < 0 ? Infinity : sign * data[index * shape.width + component];
  const least = communicator.min(own);
  const rank = communicator.min(own === least ? communicator.rank : Infinity);

  const where = new Float64Array(4);
  if (rank === communicator.rank && index >= 0) {
    const face = index - mesh.nCells + mesh.nInternalFaces;
    where.set(
      index < mesh.nCells ? [index, ...mesh.centres.at(index)] : [mesh.owner[face], ...mesh.faceCentres.at(face)],
    );
  }
  communicator.allReduce(where, "sum");
  const [cell, ...position] = where;
  return { value: sign * least, cell, position, rank };
}
