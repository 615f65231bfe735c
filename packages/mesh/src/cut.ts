import type { BitSet } from "@spume/fields";
import type { CompactList } from "./parts.js";
import type { PolyMesh } from "./poly-mesh.js";

/** The polygons where a level is zero. They share their points, and face the way that the level rises. */
export interface MeshCut {
  readonly points: Float64Array;
  readonly faces: CompactList;
  /** The cell of each polygon, in ascending order. A cell may have several. */
  readonly cells: Int32Array;
  /** For each point, the two points of the mesh that it lies between. */
  readonly edges: Int32Array;
  /** For each point, the share of the second of those. */
  readonly weights: Float64Array;
}

/** For each cell, 1 if the level is above zero at some of its points but not all. */
function crossedCells({ faces, owner, neighbour, nCells, nFaces }: PolyMesh, level: Float64Array): Uint8Array {
  const { offsets, values } = faces;
  const crossed = new Uint8Array(nCells);
  for (let face = 0; face < nFaces; face++) {
    let above = 0;
    for (let corner = offsets[face]; corner < offsets[face + 1]; corner++) if (level[values[corner]] > 0) above++;
    if (above === 0 || above === offsets[face + 1] - offsets[face]) continue;
    crossed[owner[face]] = 1;
    if (face < neighbour.length) crossed[neighbour[face]] = 1;
  }
  return crossed;
}

/**
 * Lists the segments that cross a cell's faces, each as the edges that it runs from and to. An edge is its low point
 * times the number of points, plus its high one. A segment cuts off a run of high corners, so both cells agree on it.
 */
function findSegments(mesh: PolyMesh, level: Float64Array, cell: number, from: number[], to: number[]): void {
  const { faces, cellFaces, owner, nPoints } = mesh;
  for (let at = cellFaces.offsets[cell]; at < cellFaces.offsets[cell + 1]; at++) {
    const face = cellFaces.values[at];
    const first = faces.offsets[face];
    const count = faces.offsets[face + 1] - first;
    let start = 0;
    while (start < count && level[faces.values[first + start]] > 0) start++;
    const rising = owner[face] === cell ? to : from;
    const falling = owner[face] === cell ? from : to;
    for (let corner = start; corner < start + count; corner++) {
      const a = faces.values[first + (corner % count)];
      const b = faces.values[first + ((corner + 1) % count)];
      if (level[a] > 0 === level[b] > 0) continue;
      if (level[b] > 0) rising.push(a * nPoints + b);
      else falling.push(b * nPoints + a);
    }
  }
}

/**
 * Cuts a mesh, or the cells of a `selection`, where a level that is given at its points is zero. Where the level is
 * zero over a whole face, the polygon belongs to the cell on the higher side.
 */
export function cutMesh(mesh: PolyMesh, level: Float64Array, selection?: BitSet): MeshCut {
  const { nPoints } = mesh;
  const crossed = crossedCells(mesh, level);
  const [offsets, corners, cells, edges, from, to, loop]: number[][] = [[0], [], [], [], [], [], []];
  const numbers = new Map<number, number>();
  for (let cell = 0; cell < crossed.length; cell++) {
    if (crossed[cell] === 0 || selection?.test(cell) === false) continue;
    from.length = to.length = 0;
    findSegments(mesh, level, cell, from, to);
    for (let first = 0; first < from.length; first++) {
      loop.length = 0;
      for (let segment = first; segment >= 0 && from[segment] >= 0; segment = from.indexOf(to[segment])) {
        const low = Math.floor(from[segment] / nPoints);
        // All the edges that are cut at a point of the mesh give one point.
        const edge = level[low] === 0 ? low * nPoints + low : from[segment];
        if (edge !== loop[loop.length - 1]) loop.push(edge);
        from[segment] = -1;
      }
      if (loop[0] === loop[loop.length - 1]) loop.pop();
      if (loop.length < 3) continue;
      for (const edge of loop) {
        if (!numbers.has(edge)) {
          numbers.set(edge, numbers.size);
          edges.push(Math.floor(edge / nPoints), edge % nPoints);
        }
        corners.push(numbers.get(edge) ?? 0);
      }
      offsets.push(corners.length);
      cells.push(cell);
    }
  }
  const points = new Float64Array(3 * numbers.size);
  const weights = new Float64Array(numbers.size);
  for (let point = 0; point < weights.length; point++) {
    const low = edges[2 * point];
    const high = edges[2 * point + 1];
    weights[point] = low === high ? 0 : level[low] / (level[low] - level[high]);
    for (let axis = 0; axis < 3; axis++) {
      const start = mesh.points[3 * low + axis];
      points[3 * point + axis] = start + weights[point] * (mesh.points[3 * high + axis] - start);
    }
  }
  const faces = { offsets: Int32Array.from(offsets), values: Int32Array.from(corners) };
  return { points, faces, cells: Int32Array.from(cells), edges: Int32Array.from(edges), weights };
}
