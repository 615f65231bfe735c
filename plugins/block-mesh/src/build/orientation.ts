import { PolyMesh } from "@spume/mesh";
import type { Block } from "../description/blocks.js";
import type { Description } from "../description/description.js";
import { refuse } from "../description/labels.js";
import { sideCorners } from "../hexahedron.js";
import { distance, dot, magnitude, minus, pointOf, type Vector } from "../vector.js";

const oneCell = {
  faces: { offsets: Int32Array.of(0, 4, 8, 12, 16, 20, 24), values: Int32Array.from(sideCorners.flat()) },
  owner: new Int32Array(6),
  neighbour: new Int32Array(0),
  patches: [{ name: "sides", type: "patch", start: 0, size: 6, groups: [] }],
};

/** The greatest distance from a block's first corner to another. */
export function spanOf(block: Block, vertices: readonly Vector[]): number {
  return Math.max(...block.vertices.map((vertex) => distance(vertices[vertex], vertices[block.vertices[0]])));
}

/** Checks that every side of a block, taken with straight edges, faces away from its centre. */
export function checkOrientation(block: Block, { vertices, labels }: Description): void {
  const corners = block.vertices.flatMap((vertex) => minus(vertices[vertex], vertices[block.vertices[0]]));
  const { faceAreas, faceCentres, cellCentres } = new PolyMesh({ ...oneCell, points: Float64Array.from(corners) });
  const leastArea = 1e-14 * spanOf(block, vertices) ** 2;
  const sides = [0, 1, 2, 3, 4, 5].filter((side) => magnitude(pointOf(faceAreas, side)) > leastArea);
  const heights = sides.map((side) =>
    dot(pointOf(faceAreas, side), minus(pointOf(faceCentres, side), [...cellCentres])),
  );
  if (sides.length >= 4 && heights.every((height) => height > 0)) return;

  const { title, places } = block;
  const show = (corners: readonly number[]): string =>
    labels.vertices.showAll(corners.map((each) => block.vertices[each]));
  if (sides.length < 4 || heights.every((height) => height === 0)) {
    refuse(places.vertices, "flat-block", `Block ${title} has no volume.`, "Check the coordinates of its vertices.");
  }
  if (heights.every((height) => height < 0)) {
    const fix = `Its three directions must be right-handed. Swap its two ends: hex ${show([4, 5, 6, 7, 0, 1, 2, 3])}`;
    refuse(places.vertices, "inside-out-block", `Block ${title} is inside out.`, fix);
  }
  const inward = sides.filter((_, i) => !(heights[i] > 0)).map((side) => show(sideCorners[side]));
  const fix =
    "List four vertices round one end, then the four opposite them in the same order. Check their coordinates.";
  refuse(
    places.vertices,
    "twisted-block",
    `Block ${title} is twisted: ${inward.join(" and ")} would face inward.`,
    fix,
  );
}
