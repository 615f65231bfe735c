// Ways to make and reshape the pieces of surfaces.
import type { Bounds, CompactList, PolyMesh } from "@spume/mesh";
import { joined } from "../joined.js";
import type { SurfacePiece } from "./sampled-surface.js";

/** Collects polygons whose points are known by keys, so that they share them. */
export class PieceBuilder {
  readonly #numbers = new Map<number, number>();
  readonly #points: number[] = [];
  readonly #offsets = [0];
  readonly #corners: number[] = [];
  readonly #cells: number[] = [];

  /** Adds a corner to the polygon in hand, the share `weight` of the way from one of `points` to another. */
  corner(key: number, points: Float64Array, from: number, to = from, weight = 0): void {
    let number = this.#numbers.get(key);
    if (number === undefined) {
      this.#numbers.set(key, (number = this.#numbers.size));
      for (let i = 0; i < 3; i++)
        this.#points.push(points[3 * from + i] + weight * (points[3 * to + i] - points[3 * from + i]));
    }
    if (!this.#corners.includes(number, this.#offsets[this.#cells.length])) this.#corners.push(number);
  }

  /** Ends the polygon, or drops it if it has under three corners. Says whether it was kept. */
  close(cell: number): boolean {
    const start = this.#offsets[this.#cells.length];
    if (this.#corners.length - start < 3) {
      this.#corners.length = start;
      return false;
    }
    this.#offsets.push(this.#corners.length);
    this.#cells.push(cell);
    return true;
  }

  /** The polygons, with only the points that they use, in order of use. */
  finish(): SurfacePiece {
    const numbers = new Int32Array(this.#numbers.size).fill(-1);
    const points: number[] = [];
    const values = Int32Array.from(this.#corners, (point) => {
      if (numbers[point] < 0) numbers[point] = points.push(...this.#points.slice(3 * point, 3 * point + 3)) / 3 - 1;
      return numbers[point];
    });
    const faces = { offsets: Int32Array.from(this.#offsets), values };
    return { points: Float64Array.from(points), faces, cells: Int32Array.from(this.#cells) };
  }
}

/** Some faces of the mesh, of which those that `isFlipped` picks are turned over. */
export function pieceOfFaces(
  { faces, points, owner }: PolyMesh,
  wanted: Int32Array,
  isFlipped?: (face: number) => boolean,
): SurfacePiece {
  const builder = new PieceBuilder();
  const meshFaces = wanted.filter((face) => {
    const [first, count] = [faces.offsets[face], faces.offsets[face + 1] - faces.offsets[face]];
    const step = isFlipped?.(face) ? count - 1 : 1;
    for (let corner = 0; corner < count; corner++) {
      const point = faces.values[first + ((corner * step) % count)];
      builder.corner(point, points, point);
    }
    return builder.close(owner[face]);
  });
  return { ...builder.finish(), meshFaces };
}

/** Each polygon as a fan of triangles. */
export function triangulated(piece: SurfacePiece): SurfacePiece {
  const { offsets, values } = piece.faces;
  const parents = new Int32Array(values.length - 2 * piece.cells.length);
  const corners = new Int32Array(3 * parents.length);
  for (let face = 0, triangle = 0; face < piece.cells.length; face++) {
    for (let at = offsets[face] + 1; at < offsets[face + 1] - 1; at++, triangle++) {
      parents[triangle] = face;
      corners[3 * triangle] = values[offsets[face]];
      corners[3 * triangle + 1] = values[at];
      corners[3 * triangle + 2] = values[at + 1];
    }
  }
  const inherited = (items: Int32Array): Int32Array => parents.map((face) => items[face]);
  return {
    points: piece.points,
    faces: { offsets: new Int32Array(parents.length + 1).map((_, at) => 3 * at), values: corners },
    cells: inherited(piece.cells),
    meshFaces: piece.meshFaces && inherited(piece.meshFaces),
  };
}

/** The part of a piece whose coordinate on an axis, times `sense`, is at least `limit` times it. */
function clippedOnce({ points, faces, cells }: SurfacePiece, axis: number, limit: number, sense: number): SurfacePiece {
  const builder = new PieceBuilder();
  const count = points.length / 3;
  const depth = (point: number): number => sense * (points[3 * point + axis] - limit);
  for (let face = 0; face < cells.length; face++) {
    const [first, end] = [faces.offsets[face], faces.offsets[face + 1]];
    for (let at = first; at < end; at++) {
      const [a, b] = [faces.values[at], faces.values[at + 1 < end ? at + 1 : first]];
      if (depth(a) >= 0) builder.corner(a * count + a, points, a);
      if (depth(a) * depth(b) >= 0) continue;
      const [inner, outer] = depth(a) > 0 ? [a, b] : [b, a];
      builder.corner(inner * count + outer, points, inner, outer, depth(inner) / (depth(inner) - depth(outer)));
    }
    builder.close(cells[face]);
  }
  return builder.finish();
}

/** The part of a piece that is in a box. */
export function clipped(piece: SurfacePiece, { min, max }: Bounds): SurfacePiece {
  return min.reduce((part, low, axis) => clippedOnce(clippedOnce(part, axis, low, 1), axis, max[axis], -1), piece);
}

/** Pieces as one, with no points in common. */
export function joinedPieces(pieces: readonly Pick<SurfacePiece, "points" | "faces">[]): {
  points: Float64Array;
  faces: CompactList;
} {
  let [nPoints, nCorners] = [0, 0];
  const shifted = pieces.map(({ points, faces }) => {
    const ends = faces.offsets.subarray(1).map((offset) => offset + nCorners);
    const values = faces.values.map((point) => point + nPoints);
    nPoints += points.length / 3;
    nCorners += values.length;
    return { ends, values };
  });
  const offsets = new Int32Array(joined([[0], ...shifted.map(({ ends }) => ends)]));
  const values = new Int32Array(joined(shifted.map((each) => each.values)));
  return { points: joined(pieces.map(({ points }) => points)), faces: { offsets, values } };
}
