import type { CompactList, PolyMesh } from "@spume/mesh";

/** A kind of cell is its number of corners, and 0 stands for any other polyhedron. */
export const [polyhedron, tetrahedron, pyramid, prism, hexahedron] = [0, 4, 5, 6, 8];

/** The cells of a mesh as the shapes that viewers know. */
export interface CellShapes {
  readonly kinds: Uint8Array;
  /** Eight places for each cell: its base, which faces inwards, then the apex or the corner over each of the base's. */
  readonly corners: Int32Array;
  /** The faces of each cell. */
  readonly cellFaces: CompactList;
}

/** The kind that a cell with so many triangles and quadrilaterals, and no other faces, would be. */
function likelyKind(triangles: number, quadrilaterals: number): number {
  if (triangles === 0) return quadrilaterals === 6 ? hexahedron : polyhedron;
  if (triangles === 2) return quadrilaterals === 3 ? prism : polyhedron;
  return triangles === 4 && quadrilaterals < 2 ? tetrahedron + quadrilaterals : polyhedron;
}

function classify(mesh: PolyMesh): CellShapes {
  const { nCells, owner, cellFaces } = mesh;
  const { offsets, values: vertices } = mesh.faces;
  const { offsets: firstFaces, values: faces } = cellFaces;
  const kinds = new Uint8Array(nCells);
  const corners = new Int32Array(8 * nCells);
  /** For each point of the current cell, one more than its place among the corners. */
  const places = new Uint8Array(mesh.nPoints);

  /** Fills in a cell's corners, and says whether they are those of its kind: a collapsed cell may repeat one. */
  function findCorners(cell: number, kind: number, base: number): boolean {
    const at = 8 * cell;
    const start = offsets[base];
    const size = offsets[base + 1] - start;
    const isReversed = owner[base] === cell;
    let isSound = true;
    for (let i = 0; i < size; i++) {
      const point = vertices[start + (isReversed && i > 0 ? size - i : i)];
      if (places[point] !== 0) isSound = false;
      places[point] = i + 1;
      corners[at + i] = point;
    }
    // Seen from outside, each edge that leaves the base does so in just one face.
    const hasApex = kind <= pyramid;
    let risers = 0;
    let risen = 0;
    for (let k = firstFaces[cell], last = firstFaces[cell + 1]; k < last; k++) {
      const face = faces[k];
      if (face === base) continue;
      const end = offsets[face + 1];
      const pointsOut = owner[face] === cell;
      for (let v = offsets[face], before = vertices[end - 1]; v < end; before = vertices[v++]) {
        const place = places[pointsOut ? before : vertices[v]];
        if (place === 0) continue;
        const to = pointsOut ? vertices[v] : before;
        if (places[to] !== 0) continue;
        if (hasApex && risers > 0 && corners[at + size] !== to) isSound = false;
        corners[at + size + (hasApex ? 0 : place - 1)] = to;
        risers++;
        risen |= 1 << place;
      }
    }
    for (let i = size; i < kind; i++) {
      if (places[corners[at + i]] !== 0) isSound = false;
      places[corners[at + i]] = i + 1;
    }
    for (let i = 0; i < kind; i++) places[corners[at + i]] = 0;
    return isSound && risers === size && risen === (2 << size) - 2;
  }

  for (let cell = 0; cell < nCells; cell++) {
    const first = firstFaces[cell];
    const count = firstFaces[cell + 1] - first;
    if (count > 6) continue;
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
    if (kind !== polyhedron && findCorners(cell, kind, base)) kinds[cell] = kind;
  }
  return { kinds, corners, cellFaces };
}

/** By a mesh's owners, which stay the same object while only its points move. */
const known = new WeakMap<Int32Array, CellShapes>();

export function cellShapes(mesh: PolyMesh): CellShapes {
  const shapes = known.get(mesh.owner) ?? classify(mesh);
  known.set(mesh.owner, shapes);
  return shapes;
}

/** Copies a face's points to `out`, so that it points out of a cell. Returns the place after them. */
export function putOutwardFace(mesh: PolyMesh, face: number, cell: number, out: Int32Array, at: number): number {
  const { offsets, values } = mesh.faces;
  const start = offsets[face];
  const size = offsets[face + 1] - start;
  const isReversed = mesh.owner[face] !== cell;
  for (let i = 0; i < size; i++) out[at + i] = values[start + (isReversed && i > 0 ? size - i : i)];
  return at + size;
}
