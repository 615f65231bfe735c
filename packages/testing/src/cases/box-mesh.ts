import { parseDictionary } from "@spume/dictionary";
import { PolyMesh, type PolyPatch } from "@spume/mesh";

/** x, y and z. */
export type Point = readonly number[];

const sides = ["xMin", "xMax", "yMin", "yMax", "zMin", "zMax"] as const;

/** A patch made of whole sides of a box. */
export interface BoxPatch {
  readonly sides: readonly (typeof sides)[number][];
  /** Default: "patch". */
  readonly type?: string;
  /** Further entries, such as "neighbourPatch right;". */
  readonly settings?: string;
}

/** The shape and patches of a box. */
export interface BoxOptions {
  /** The number of cells along each axis. Default: 4, 3, 2. */
  readonly cells?: readonly number[];
  /** Moves each point of the unit cube, to stretch, grade or bend it. */
  readonly move?: (point: Point) => Point;
  /** By name. A side that none of them takes is a patch with the side's name. */
  readonly patches?: Readonly<Record<string, BoxPatch>>;
}

const positions = ([x, y, z]: Point): Point[] =>
  Array.from({ length: x * y * z }, (_, index) => [index % x, Math.floor(index / x) % y, Math.floor(index / x / y)]);

const step = (position: Point, axis: number): Point => position.with(axis % 3, position[axis % 3] + 1);

/** Hexahedra that fill the unit cube, numbered along x, then y, then z. */
export function boxMesh({ cells = [4, 3, 2], move = (point) => point, patches = {} }: BoxOptions = {}): PolyMesh {
  const pointAt = ([i, j, k]: Point): number => i + (cells[0] + 1) * (j + (cells[1] + 1) * k);
  const cellAt = ([i, j, k]: Point): number => i + cells[0] * (j + cells[1] * k);
  const square = (corner: Point, axis: number): number[] =>
    [corner, step(corner, axis + 1), step(step(corner, axis + 1), axis + 2), step(corner, axis + 2)].map(pointAt);

  const [faces, owner, neighbour]: number[][] = [[], [], []];
  for (const cell of positions(cells)) {
    for (const axis of [0, 1, 2].filter((each) => cell[each] + 1 < cells[each])) {
      faces.push(...square(step(cell, axis), axis));
      owner.push(cellAt(cell));
      neighbour.push(cellAt(step(cell, axis)));
    }
  }

  const taken = Object.values(patches).flatMap((patch) => patch.sides);
  const rest = sides
    .filter((side) => !taken.includes(side))
    .map((side): [string, BoxPatch] => [side, { sides: [side] }]);
  const boundary = [...Object.entries(patches), ...rest].map(([name, patch]): PolyPatch => {
    const start = owner.length;
    for (const side of patch.sides) {
      const [axis, far] = [sides.indexOf(side) >> 1, side.endsWith("Max")];
      for (const cell of positions(cells).filter((each) => each[axis] === (far ? cells[axis] - 1 : 0))) {
        faces.push(...(far ? square(step(cell, axis), axis) : square(cell, axis).reverse()));
        owner.push(cellAt(cell));
      }
    }
    const settings = patch.settings === undefined ? undefined : parseDictionary(patch.settings, { name });
    return { name, type: patch.type ?? "patch", start, size: owner.length - start, groups: [], settings };
  });

  const corners = positions(cells.map((count) => count + 1));
  return new PolyMesh({
    points: Float64Array.from(corners.flatMap((corner) => move(corner.map((index, axis) => index / cells[axis])))),
    faces: {
      offsets: Int32Array.from({ length: owner.length + 1 }, (_, face) => 4 * face),
      values: Int32Array.from(faces),
    },
    owner: Int32Array.from(owner),
    neighbour: Int32Array.from(neighbour),
    patches: boundary,
  });
}
