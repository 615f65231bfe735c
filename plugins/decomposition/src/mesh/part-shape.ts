import type { Pieces } from "@spume/dictionary";
import type { CompactList, MeshParts, PolyMesh, WritableMesh } from "@spume/mesh";
import { gather } from "../arrays.js";
import { copyFace } from "./part.js";

type Lists = "points" | "faces" | "owner" | "neighbour";

/** Elements in a piece: few enough to stay in the processor's cache until they are written. */
const pieceSize = 2 ** 13;

function inPieces<T>(labels: Int32Array, make: (some: Int32Array) => T): Pieces<T> {
  const produce = (put: (piece: T) => void): void => {
    for (let at = 0; at < labels.length; at += pieceSize) put(make(labels.subarray(at, at + pieceSize)));
  };
  return { count: labels.length, produce };
}

/** Room for labels, which the next call takes back. */
function reused(): (size: number) => Int32Array {
  let room = new Int32Array(0);
  return (size) => (room.length < size ? (room = new Int32Array(2 * size)) : room).subarray(0, size);
}

/** The points and faces of one part of a mesh, in its own labels. It holds a label for each point of the whole. */
export class PartShape {
  /** The points of the whole that the faces use, ascending. */
  readonly points: Int32Array;
  readonly #whole: PolyMesh;
  readonly #signed: Int32Array;
  readonly #internal: Int32Array;
  readonly #localCell: Int32Array;
  readonly #localPoint: Int32Array;

  /** `signed` is as in `MeshPart.faces`, and `localCell` gives each cell's label on its own rank. */
  constructor(whole: PolyMesh, signed: Int32Array, nInternalFaces: number, localCell: Int32Array) {
    this.#whole = whole;
    this.#signed = signed;
    this.#internal = signed.subarray(0, nInternalFaces);
    this.#localCell = localCell;
    this.#localPoint = new Int32Array(whole.nPoints);
    this.points = numberMarked(this.#localPoint, markPoints(whole.faces, signed, this.#localPoint));
  }

  arrays(): Pick<MeshParts, Lists> {
    const fresh = (size: number): Int32Array => new Int32Array(size);
    return {
      points: gather(this.#whole.points, this.points, 3),
      faces: this.#faces(this.#signed, fresh(this.#signed.length + 1), fresh),
      owner: this.#cells(this.#signed, 1, fresh(this.#signed.length)),
      neighbour: this.#cells(this.#internal, -1, fresh(this.#internal.length)),
    };
  }

  pieces(): Pick<WritableMesh, Lists> {
    const [labels, offsets, coordinates] = [reused(), reused(), new Float64Array(3 * pieceSize)];
    return {
      points: inPieces(this.points, (some) => gather(this.#whole.points, some, 3, coordinates)),
      faces: inPieces(this.#signed, (some) => this.#faces(some, offsets(some.length + 1), labels)),
      owner: inPieces(this.#signed, (some) => this.#cells(some, 1, labels(some.length))),
      neighbour: inPieces(this.#internal, (some) => this.#cells(some, -1, labels(some.length))),
    };
  }

  #faces(signed: Int32Array, offsets: Int32Array, allocate: (size: number) => Int32Array): CompactList {
    const { faces } = this.#whole;
    const values = allocate(sumSizes(faces.offsets, signed, offsets));
    copyFaces(faces, signed, this.#localPoint, values);
    return { offsets, values };
  }

  /** The cells that the faces point away from or, with a `side` of -1, towards. */
  #cells(signed: Int32Array, side: 1 | -1, cells: Int32Array): Int32Array {
    const { owner, neighbour } = this.#whole;
    const local = this.#localCell;
    for (let at = 0; at < signed.length; at++) {
      const face = side * signed[at];
      cells[at] = local[face > 0 ? owner[face - 1] : neighbour[-face - 1]];
    }
    return cells;
  }
}

/** How many points are marked, and the lowest of them. */
interface Marked {
  readonly count: number;
  readonly first: number;
}

function markPoints({ offsets, values }: CompactList, signed: Int32Array, marks: Int32Array): Marked {
  let count = 0;
  let first = marks.length;
  for (let at = 0; at < signed.length; at++) {
    const next = Math.abs(signed[at]);
    for (let i = offsets[next - 1], end = offsets[next]; i < end; i++) {
      const point = values[i];
      if (marks[point] === 1) continue;
      marks[point] = 1;
      count++;
      if (point < first) first = point;
    }
  }
  return { count, first };
}

/** Replaces each mark by its number among them, and returns their positions. */
function numberMarked(marks: Int32Array, { count, first }: Marked): Int32Array {
  const positions = new Int32Array(count);
  for (let at = first, found = 0; found < count; at++) {
    if (marks[at] === 0) continue;
    positions[found] = at;
    marks[at] = found++;
  }
  return positions;
}

function sumSizes(from: Int32Array, signed: Int32Array, offsets: Int32Array): number {
  let sum = 0;
  for (let at = 0; at < signed.length; at++) {
    const next = Math.abs(signed[at]);
    offsets[at + 1] = sum += from[next] - from[next - 1];
  }
  return sum;
}

function copyFaces(from: CompactList, signed: Int32Array, local: Int32Array, to: Int32Array): void {
  const { offsets, values } = from;
  for (let at = 0, size = 0; at < signed.length; at++) {
    const face = Math.abs(signed[at]) - 1;
    const end = offsets[face + 1];
    if (signed[at] > 0) for (let i = offsets[face]; i < end; i++) to[size++] = local[values[i]];
    else {
      copyFace(from, face, true, to, size);
      for (let i = offsets[face]; i < end; i++, size++) to[size] = local[to[size]];
    }
  }
}
