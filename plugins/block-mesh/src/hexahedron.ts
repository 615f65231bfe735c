// The numbering of a block's corners, edges and sides, as blockMeshDict defines it.

/** Where each corner is, in the block's own three directions. */
// prettier-ignore
export const cornerPositions: readonly (readonly number[])[] = [
  [0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1],
];

/** The ends of the edges in the order of `edgeGrading`: four along each direction. */
// prettier-ignore
export const edgeCorners: readonly (readonly number[])[] = [
  [0, 1], [3, 2], [7, 6], [4, 5],
  [0, 3], [1, 2], [5, 6], [4, 7],
  [0, 4], [1, 5], [2, 6], [3, 7],
];

/** The corners of the sides, anticlockwise from outside. Side `2d` is at the start of direction `d`, `2d + 1` at its end. */
// prettier-ignore
export const sideCorners: readonly (readonly number[])[] = [
  [0, 4, 7, 3], [1, 2, 6, 5], [0, 1, 5, 4], [3, 7, 6, 2], [0, 3, 2, 1], [4, 5, 6, 7],
];

/** The direction of the edge between two corners. */
export function directionBetween(from: number, to: number): number {
  return cornerPositions[from].findIndex((position, direction) => position !== cornerPositions[to][direction]);
}
