import { type Description, edgeKey } from "../description/description.js";
import { edgeCorners } from "../hexahedron.js";
import { between, minus, plus, times, type Vector } from "../vector.js";
import { cornerLabel, type Lattice } from "./lattice.js";

/** One edge of a block, divided. */
export interface DividedEdge {
  /** How far along the edge each point is. */
  readonly fractions: Float64Array;
  /** What it offers to the blend at each point: a third of the straight edge, and all of the curve's departure from it. */
  readonly terms: Float64Array;
}

/** The twelve edges of a block. */
export function divideEdges(block: Lattice, { vertices, edges }: Description): DividedEdge[] {
  return edgeCorners.map(([a, b], index) => {
    const [from, to] = [block.vertices[a], block.vertices[b]];
    const count = block.counts[index >> 2];
    const curve = edges.get(edgeKey(from, to));
    const backwards = curve !== undefined && curve.params.from !== from;
    const grading = backwards ? block.gradings[index].reversed() : block.gradings[index];
    const along = grading.divide(count);
    const curved = curve?.pointsAt([...along]);
    const fractions = backwards ? along.toReversed().map((fraction) => 1 - fraction) : along;
    const terms = new Float64Array(3 * (count + 1));
    for (let i = 0; i <= count; i++) {
      const straight = between(vertices[from], vertices[to], fractions[i]);
      const departure: Vector =
        curved && i > 0 && i < count ? minus(curved[backwards ? count - i : i], straight) : [0, 0, 0];
      terms.set(plus(times(straight, 1 / 3), departure), 3 * i);
    }
    return { fractions, terms };
  });
}

/** A corner's weight at a point is the product of the point's nearness to it along its three edges. They sum to 1. */
// prettier-ignore
export function weighCorners(edges: readonly DividedEdge[], i: number, j: number, k: number, weights: Float64Array): void {
  const x0 = edges[0].fractions[i], x1 = edges[1].fractions[i], x2 = edges[2].fractions[i], x3 = edges[3].fractions[i];
  const y0 = edges[4].fractions[j], y1 = edges[5].fractions[j], y2 = edges[6].fractions[j], y3 = edges[7].fractions[j];
  const z0 = edges[8].fractions[k], z1 = edges[9].fractions[k], z2 = edges[10].fractions[k], z3 = edges[11].fractions[k];
  let total = 0;
  total += weights[0] = (1 - x0) * (1 - y0) * (1 - z0);
  total += weights[1] =      x0  * (1 - y1) * (1 - z1);
  total += weights[2] =      x1  *      y1  * (1 - z2);
  total += weights[3] = (1 - x1) *      y0  * (1 - z3);
  total += weights[4] = (1 - x3) * (1 - y3) *      z0;
  total += weights[5] =      x3  * (1 - y2) *      z1;
  total += weights[6] =      x2  *      y2  *      z2;
  total += weights[7] = (1 - x2) *      y3  *      z3;
  for (let corner = 0; corner < 8; corner++) weights[corner] /= total;
}

/** Fills a block by transfinite interpolation, in which an edge weighs as much as its two corners. */
// prettier-ignore
export function fillBlock(block: Lattice, edges: readonly DividedEdge[], points: Float64Array): void {
  const [nI, nJ, nK] = block.counts;
  const [x0, x1, x2, x3, y0, y1, y2, y3, z0, z1, z2, z3] = edges.map(({ terms }) => terms);
  const w = new Float64Array(8);
  let at = 3 * block.points.first;
  for (let k = 0; k <= nK; k++) {
    for (let j = 0; j <= nJ; j++) {
      for (let i = 0; i <= nI; i++) {
        weighCorners(edges, i, j, k, w);
        for (let axis = 0; axis < 3; axis++) {
          const x = 3 * i + axis, y = 3 * j + axis, z = 3 * k + axis;
          points[at++] =
            (w[0] + w[1]) * x0[x] + (w[3] + w[2]) * x1[x] + (w[7] + w[6]) * x2[x] + (w[4] + w[5]) * x3[x] +
            (w[0] + w[3]) * y0[y] + (w[1] + w[2]) * y1[y] + (w[5] + w[6]) * y2[y] + (w[4] + w[7]) * y3[y] +
            (w[0] + w[4]) * z0[z] + (w[1] + w[5]) * z1[z] + (w[2] + w[6]) * z2[z] + (w[3] + w[7]) * z3[z];
        }
      }
    }
  }
}

/** Puts the corners exactly on their vertices, which the blend meets only to round-off. */
export function pinCorners(block: Lattice, vertices: readonly Vector[], points: Float64Array): void {
  for (const [corner, vertex] of block.vertices.entries()) {
    points.set(vertices[vertex], 3 * cornerLabel(block, "points", corner));
  }
}
