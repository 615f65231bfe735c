import type { CompactList, MeshParts } from "./parts.js";

/** The points of each cell, and which cells are the shapes that viewers know. */
export interface CellShapes {
  /** The number of corners of a tetrahedron, pyramid, prism or hexahedron, and 0 for any other polyhedron. */
  readonly kinds: Uint8Array;
  /** A known shape lists its base, which faces inwards, then the apex or the corner over each of the base's. */
  readonly points: CompactList;
}

const [polyhedron, tetrahedron, pyramid, prism, hexahedron] = [0, 4, 5, 6, 8];

/** The kind that a cell with so many triangles and quadrilaterals, and no other faces, would be. */
function likelyKind(triangles: number, quadrilaterals: number): number {
  if (triangles === 0) return quadrilaterals === 6 ? hexahedron : polyhedron;
  if (triangles === 2) return quadrilaterals === 3 ? prism : polyhedron;
  return triangles === 4 && quadrilaterals < 2 ? tetrahedron + quadrilaterals : polyhedron;
}

export function findCellShapes(mesh: MeshParts, cellFaces: CompactList): CellShapes {
  const { owner } = mesh;
  const { offsets, values: vertices } = mesh.faces;
  const { offsets: firstFaces, values: faces } = cellFaces;
  const nCells = firstFaces.length - 1;
  const kinds = new Uint8Array(nCells);
  const starts = new Int32Array(nCells + 1);
  // A bound, since a face serves two cells at most. Pages that are never written cost no memory.
  const corners = new Int32Array(2 * vertices.length);
  /** For each point of the current cell, one more than its place among the corners. */
  const places = new Uint8Array(mesh.points.length / 3);

  /**
   * Seen from outside, each edge that leaves the base does so in just one face. Puts the end of each over its start,
   * and returns a count for each start, four bits wide.
   */
  function findTops(cell: number, base: number, tops: number): number {
    let risers = 0;
    for (let k = firstFaces[cell], last = firstFaces[cell + 1]; k < last; k++) {
      const face = faces[k];
      if (face === base) continue;
      const start = offsets[face];
      const a = vertices[start];
      const second = vertices[start + 1];
      const c = vertices[start + 2];
      // A triangle is a quadrilateral that ends where it began.
      const fourth = offsets[face + 1] - start === 4 ? vertices[start + 3] : a;
      const pointsOut = owner[face] === cell;
      const b = pointsOut ? second : fourth;
      const d = pointsOut ? fourth : second;
      const placeA = places[a];
      const placeB = places[b];
      const placeC = places[c];
      const placeD = places[d];
      if (placeA !== 0 && placeB === 0) risers += rise(tops, placeA, b);
      if (placeB !== 0 && placeC === 0) risers += rise(tops, placeB, c);
      if (placeC !== 0 && placeD === 0) risers += rise(tops, placeC, d);
      if (placeD !== 0 && placeA === 0) risers += rise(tops, placeD, a);
    }
    return risers;
  }

  function rise(tops: number, place: number, point: number): number {
    corners[tops + place - 1] = point;
    return 1 << (4 * place - 4);
  }

  /** Fills in a cell's corners, and says whether they are those of its kind: a collapsed cell may repeat one. */
  function findCorners(cell: number, kind: number, base: number, at: number): boolean {
    const start = offsets[base];
    const size = offsets[base + 1] - start;
    const isReversed = owner[base] === cell;
    for (let i = 0; i < size; i++) {
      const point = vertices[start + (isReversed && i > 0 ? size - i : i)];
      places[point] = i + 1;
      corners[at + i] = point;
    }
    const tops = at + size;
    // A base that repeats a point has a place from which nothing rises.
    let isSound = findTops(cell, base, tops) === (size === 4 ? 0x1111 : 0x111);
    for (let i = 0; i < size; i++) places[corners[at + i]] = 0;
    const a = corners[tops];
    const b = corners[tops + 1];
    const c = corners[tops + 2];
    const d = size === 4 ? corners[tops + 3] : -1;
    if (kind <= pyramid) isSound &&= a === b && a === c && (size === 3 || a === d);
    else isSound &&= a !== b && a !== c && b !== c && a !== d && b !== d && c !== d;
    return isSound;
  }

  /** The kind of a cell, whose corners it lists if it is a known one. */
  function listShape(cell: number, at: number): number {
    const first = firstFaces[cell];
    const count = firstFaces[cell + 1] - first;
    if (count > 6) return polyhedron;
    let triangles = 0;
    let quadrilaterals = 0;
    let triangle = -1;
    let quadrilateral = -1;
    for (let k = first + count - 1; k >= first; k--) {
      const face = faces[k];
      const size = offsets[face + 1] - offsets[face];
      if (size === 4) {
        quadrilaterals++;
        quadrilateral = face;
      } else if (size === 3) {
        triangles++;
        triangle = face;
      }
    }
    const kind = triangles + quadrilaterals === count ? likelyKind(triangles, quadrilaterals) : polyhedron;
    const base = kind === hexahedron || kind === pyramid ? quadrilateral : triangle;
    return kind !== polyhedron && findCorners(cell, kind, base, at) ? kind : polyhedron;
  }

  /** Lists a cell's points as they appear in its faces, and returns how many. */
  function listPolyhedron(cell: number, at: number): number {
    let end = at;
    for (let k = firstFaces[cell]; k < firstFaces[cell + 1]; k++) {
      for (let v = offsets[faces[k]], last = offsets[faces[k] + 1]; v < last; v++) {
        if (places[vertices[v]] === 0) corners[end++] = vertices[v];
        places[vertices[v]] = 1;
      }
    }
    for (let i = at; i < end; i++) places[corners[i]] = 0;
    return end - at;
  }

  for (let cell = 0, at = 0; cell < nCells; cell++) {
    kinds[cell] = listShape(cell, at);
    starts[cell + 1] = at += kinds[cell] || listPolyhedron(cell, at);
  }
  return { kinds, points: { offsets: starts, values: corners.subarray(0, starts[nCells]) } };
}
