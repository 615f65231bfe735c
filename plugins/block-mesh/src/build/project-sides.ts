import { sideCorners } from "../hexahedron.js";
import type { Projection } from "../projection/geometry.js";
import { enoughProgress, mostRounds, respace } from "../projection/respace.js";
import { lengthFractions, minus, pointOf, type Vector } from "../vector.js";
import { type DividedEdge, weighCorners } from "./block-points.js";
import type { Lattice } from "./lattice.js";

/** Points on a side, as rows. */
type Grid = Vector[][];

/** For the sides across each direction: the direction along a row, and from row to row. */
// prettier-ignore
const gridDirections = [[1, 2], [0, 2], [0, 1]];

/**
 * Projects sides of a block. One direction at a time, what remains of each side's movement is faded to nothing at the
 * opposite side. Edges, and sides that are not projected, stay where they are.
 */
export function projectSides(
  block: Lattice,
  projections: readonly (Projection | undefined)[],
  edges: readonly DividedEdge[],
  points: Float64Array,
): void {
  const targets = projections.map((projection, side) => projection && drape(gridOf(block, side, points), projection));
  for (const direction of [0, 1, 2]) {
    const shifts = [2 * direction, 2 * direction + 1].flatMap((side) => {
      const now = gridOf(block, side, points);
      const shift = targets[side]?.flatMap((row, j) => row.flatMap((target, i) => minus(target, now[j][i])));
      return shift ? { side, shift: Float64Array.from(shift) } : [];
    });
    for (const { side, shift } of shifts) fadeIn(block, side, shift, { projections, edges, points });
  }
}

function fadeIn(
  { counts, points: { first } }: Lattice,
  side: number,
  shift: Float64Array,
  {
    projections,
    edges,
    points,
  }: { projections: readonly unknown[]; edges: readonly DividedEdge[]; points: Float64Array },
): void {
  const [along, across] = gridDirections[side >> 1];
  const weights = new Float64Array(8);
  const position = new Int32Array(3);
  let at = 3 * first;
  for (position[2] = 0; position[2] <= counts[2]; position[2]++) {
    for (position[1] = 0; position[1] <= counts[1]; position[1]++) {
      for (position[0] = 0; position[0] <= counts[0]; position[0]++, at += 3) {
        if (isFixed(position, counts, projections)) continue;
        weighCorners(edges, position[0], position[1], position[2], weights);
        const from = 3 * (position[along] + (counts[along] + 1) * position[across]);
        let weight = 0;
        for (const corner of sideCorners[side]) weight += weights[corner];
        for (let axis = 0; axis < 3; axis++) points[at + axis] += weight * shift[from + axis];
      }
    }
  }
}

/** Whether a point is on an edge, or on a side that is not projected. */
function isFixed(position: Int32Array, counts: readonly number[], projections: readonly unknown[]): boolean {
  let onSides = 0;
  for (let side = 0; side < 6; side++) {
    if (position[side >> 1] !== (side % 2) * counts[side >> 1]) continue;
    if (!projections[side] || ++onSides > 1) return true;
  }
  return false;
}

function gridOf(block: Lattice, side: number, points: Float64Array): Grid {
  const { counts } = block;
  const { first, strides } = block.points;
  const [along, across] = gridDirections[side >> 1];
  const origin = first + (side % 2) * counts[side >> 1] * strides[side >> 1];
  return Array.from({ length: counts[across] + 1 }, (_, row) =>
    Array.from({ length: counts[along] + 1 }, (_, i) =>
      pointOf(points, origin + i * strides[along] + row * strides[across]),
    ),
  );
}

function drape(start: Grid, projection: Projection): Grid {
  const [rowSpacing, columnSpacing] = [start, transposed(start)].map((grid) => grid.map(lengthFractions));
  let grid = start;
  const slides: number[] = [];
  for (let round = 0; round < mostRounds; round++) {
    grid = grid.map((row) => row.map(projection.project));
    if (slides[round - 1] < enoughProgress * slides[0]) break;
    const rows = respaceInnerRows(grid, rowSpacing);
    const columns = respaceInnerRows(transposed(rows.grid), columnSpacing);
    grid = transposed(columns.grid);
    slides.push(rows.moved + columns.moved);
  }
  return grid;
}

function respaceInnerRows(grid: Grid, spacing: readonly number[][]): { grid: Grid; moved: number } {
  const rows = grid.map((chain, j) =>
    j > 0 && j < grid.length - 1 ? respace(chain, spacing[j]) : { chain, moved: 0 },
  );
  return { grid: rows.map(({ chain }) => chain), moved: rows.reduce((sum, { moved }) => sum + moved, 0) };
}

function transposed(grid: Grid): Grid {
  return grid[0].map((_, i) => grid.map((row) => row[i]));
}
