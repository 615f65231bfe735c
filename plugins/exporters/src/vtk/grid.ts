// A mesh's cells as those of VTK's unstructured grid.
import type { CompactList, PolyMesh } from "@spume/mesh";
import { hexahedron, polyhedron, prism, putOutwardFace } from "../geometry/cell-shapes.js";
import { range, type Labels, type Volume } from "../geometry/parts.js";
import type { GridCells } from "./encoding.js";

/** VTK's number for each kind of cell. */
const typeOfKind = Uint8Array.of(42, 0, 0, 0, 10, 14, 13, 0, 12);
/** The base of VTK's wedge faces outwards, unlike those of its other shapes. */
const prismOrder = Uint8Array.of(0, 2, 1, 3, 5, 4);

export interface Grid {
  readonly cells: GridCells;
  /** The mesh's cell for each of the grid's. */
  readonly sources: Labels;
  /** The cells that were split. Each adds its centre after the other points. */
  readonly split: Int32Array;
}

/** The corner at which a face turns least. A fan from there has no sliver, and suits a face with one notch. */
function flattestCorner(mesh: PolyMesh, face: number): number {
  const { points, faceAreas: areas } = mesh;
  const { offsets, values } = mesh.faces;
  const start = offsets[face];
  const size = offsets[face + 1] - start;
  let flattest = 0;
  for (let i = 0, least = Infinity; i < size; i++) {
    const a = 3 * values[start + ((i + size - 1) % size)];
    const b = 3 * values[start + i];
    const c = 3 * values[start + ((i + 1) % size)];
    let turn = 0;
    for (let x = 0, y = 1, z = 2; x < 3; x++, y = z, z = (z + 1) % 3) {
      const cross =
        (points[b + y] - points[a + y]) * (points[c + z] - points[b + z]) -
        (points[b + z] - points[a + z]) * (points[c + y] - points[b + y]);
      turn += areas[3 * face + x] * cross;
    }
    if (turn >= least) continue;
    least = turn;
    flattest = i;
  }
  return flattest;
}

/** Upper bounds on what some cells need. */
function measure(
  mesh: PolyMesh,
  chosen: Labels,
): { corners: number; polyhedra: number; faces: number; faceCorners: number } {
  const { kinds } = mesh.cellShapes;
  const { cellFaces } = mesh;
  const { offsets } = mesh.faces;
  let [corners, polyhedra, faces, faceCorners] = [0, 0, 0, 0];
  for (let i = 0, count = chosen?.length ?? mesh.nCells; i < count; i++) {
    const cell = chosen ? chosen[i] : i;
    corners += kinds[cell];
    if (kinds[cell] !== polyhedron) continue;
    polyhedra++;
    for (let k = cellFaces.offsets[cell]; k < cellFaces.offsets[cell + 1]; k++, faces++) {
      faceCorners += offsets[cellFaces.values[k] + 1] - offsets[cellFaces.values[k]];
    }
  }
  return { corners, polyhedra, faces, faceCorners };
}

/** The corners of a mesh of hexahedra alone are VTK's list as they stand. */
function hexahedralGrid({ offsets, values }: CompactList): Grid {
  const types = new Uint8Array(offsets.length - 1).fill(typeOfKind[hexahedron]);
  return { cells: { types, offsets, values }, sources: undefined, split: new Int32Array() };
}

/** With `splits`, a polyhedron becomes a pyramid or tetrahedron on each piece of each of its faces. */
export function gridOf(mesh: PolyMesh, { cells: chosen, points, numbers }: Volume, splits: boolean): Grid {
  const { kinds, points: cellPoints } = mesh.cellShapes;
  const { offsets: firstCorners, values: corners } = cellPoints;
  const { cellFaces } = mesh;
  const count = chosen?.length ?? mesh.nCells;
  const needs = measure(mesh, chosen);
  if (!chosen && needs.corners === hexahedron * count) return hexahedralGrid(cellPoints);
  const pieces = splits ? needs.faceCorners >> 1 : 0;
  const types = new Uint8Array(count + pieces);
  const offsets = new Int32Array(types.length + 1);
  const values = new Int32Array(needs.corners + (splits ? 5 * pieces : needs.faceCorners));
  const hasPolyhedra = needs.polyhedra > 0 && !splits;
  const stream = new Int32Array(hasPolyhedra ? needs.polyhedra + needs.faces + needs.faceCorners : 0);
  const ends = new Int32Array(hasPolyhedra ? count : 0).fill(-1);
  const listedBy = new Int32Array(hasPolyhedra ? mesh.nPoints : 0).fill(-1);
  const split = new Int32Array(splits ? needs.polyhedra : 0);
  const sources = new Int32Array(split.length > 0 ? types.length : 0);
  const nPoints = points?.length ?? mesh.nPoints;
  const local = (point: number): number => (numbers ? numbers[point] : point);
  let [made, streamed, centres] = [0, 0, 0];

  function close(cell: number, kind: number, end: number): void {
    if (sources.length > 0) sources[made] = cell;
    types[made] = typeOfKind[kind];
    offsets[++made] = end;
  }

  function addPolyhedron(cell: number): void {
    let at = offsets[made];
    stream[streamed++] = cellFaces.offsets[cell + 1] - cellFaces.offsets[cell];
    for (let k = cellFaces.offsets[cell]; k < cellFaces.offsets[cell + 1]; k++) {
      const end = putOutwardFace(mesh, cellFaces.values[k], cell, stream, streamed + 1);
      stream[streamed] = end - streamed - 1;
      for (streamed++; streamed < end; streamed++) {
        const point = (stream[streamed] = local(stream[streamed]));
        if (listedBy[point] !== cell) values[at++] = point;
        listedBy[point] = cell;
      }
    }
    ends[made] = streamed;
    close(cell, polyhedron, at);
  }

  function addPieces(cell: number): void {
    for (let k = cellFaces.offsets[cell]; k < cellFaces.offsets[cell + 1]; k++) {
      const face = cellFaces.values[k];
      const start = mesh.faces.offsets[face];
      const size = mesh.faces.offsets[face + 1] - start;
      const hub = size > 4 ? flattestCorner(mesh, face) : 0;
      for (let first = 1; first < size - 1; first += 2) {
        const rim = Math.min(3, size - first);
        let at = offsets[made];
        values[at++] = local(mesh.faces.values[start + hub]);
        for (let i = 0; i < rim; i++) {
          const corner = hub + first + (mesh.owner[face] === cell ? rim - 1 - i : i);
          values[at++] = local(mesh.faces.values[start + (corner % size)]);
        }
        values[at++] = nPoints + centres;
        close(cell, rim + 2, at);
      }
    }
    split[centres++] = cell;
  }

  for (let i = 0; i < count; i++) {
    const cell = chosen ? chosen[i] : i;
    const kind = kinds[cell];
    if (kind === polyhedron) {
      (splits ? addPieces : addPolyhedron)(cell);
      continue;
    }
    const at = offsets[made];
    for (let k = 0; k < kind; k++)
      values[at + k] = local(corners[firstCorners[cell] + (kind === prism ? prismOrder[k] : k)]);
    close(cell, kind, at + kind);
  }
  return {
    cells: {
      types: types.subarray(0, made),
      offsets: offsets.subarray(0, made + 1),
      values: values.subarray(0, offsets[made]),
      polyhedra: hasPolyhedra ? { stream, ends } : undefined,
    },
    sources: split.length > 0 ? sources.subarray(0, made) : chosen,
    split,
  };
}

/** The values of the chosen points, then one for each split cell: its own if it has one, or else its corners' mean. */
export function withCentres(
  mesh: PolyMesh,
  chosen: Labels,
  split: Int32Array,
  width: number,
  atPoints: Float64Array,
  inCells?: Float64Array,
): Float64Array {
  const points = chosen ?? range(0, mesh.nPoints);
  const all = new Float64Array((points.length + split.length) * width);
  for (let i = 0; i < points.length; i++) {
    for (let c = 0; c < width; c++) all[i * width + c] = atPoints[points[i] * width + c];
  }
  const { cellFaces } = mesh;
  const { offsets, values } = mesh.faces;
  function mean(cell: number, c: number): number {
    let [sum, count] = [0, 0];
    for (let k = cellFaces.offsets[cell]; k < cellFaces.offsets[cell + 1]; k++) {
      const face = cellFaces.values[k];
      for (let v = offsets[face]; v < offsets[face + 1]; v++, count++) sum += atPoints[values[v] * width + c];
    }
    return sum / count;
  }
  for (let i = 0, at = points.length * width; i < split.length; i++) {
    for (let c = 0; c < width; c++) all[at++] = inCells ? inCells[split[i] * width + c] : mean(split[i], c);
  }
  return all;
}
