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

/** Fills a block by transfinite interpolation: the terms of each corner's three edges, under `weighCorners`' weights. */
export function fillBlock(block: Lattice, edges: readonly DividedEdge[], points: Float64Array): void {
  const { first, strides } = block.points;
  for (let k = 0; k <= block.counts[2]; k++) {
    for (let j = 0; j <= block.counts[1]; j++) {
      const start = 3 * (first + j * strides[1] + k * strides[2]);
      for (let axis = 0; axis < 3; axis++) fillRow(edges, j, k, axis, points, start);
    }
  }
}

/** One coordinate along a row. Only the four edges that run with the row vary, so the other eight are combined first. */
// prettier-ignore
function fillRow(edges: readonly DividedEdge[], j: number, k: number, axis: number, points: Float64Array, start: number): void {
  const y0 = edges[4].fractions[j], y1 = edges[5].fractions[j], y2 = edges[6].fractions[j], y3 = edges[7].fractions[j];
  const z0 = edges[8].fractions[k], z1 = edges[9].fractions[k], z2 = edges[10].fractions[k], z3 = edges[11].fractions[k];
  const y = 3 * j + axis, z = 3 * k + axis;
  const near0 = (1 - y0) * (1 - z0), term0 = edges[4].terms[y] + edges[8].terms[z];
  const near1 = (1 - y1) * (1 - z1), term1 = edges[5].terms[y] + edges[9].terms[z];
  const near2 =      y1  * (1 - z2), term2 = edges[5].terms[y] + edges[10].terms[z];
  const near3 =      y0  * (1 - z3), term3 = edges[4].terms[y] + edges[11].terms[z];
  const near4 = (1 - y3) *      z0,  term4 = edges[7].terms[y] + edges[8].terms[z];
  const near5 = (1 - y2) *      z1,  term5 = edges[6].terms[y] + edges[9].terms[z];
  const near6 =      y2  *      z2,  term6 = edges[6].terms[y] + edges[10].terms[z];
  const near7 =      y3  *      z3,  term7 = edges[7].terms[y] + edges[11].terms[z];
  const x0 = edges[0].fractions, x1 = edges[1].fractions, x2 = edges[2].fractions, x3 = edges[3].fractions;
  const terms0 = edges[0].terms, terms1 = edges[1].terms, terms2 = edges[2].terms, terms3 = edges[3].terms;
  for (let i = 0, x = axis; i < x0.length; i++, x += 3) {
    const w0 = (1 - x0[i]) * near0, w1 = x0[i] * near1, w3 = (1 - x1[i]) * near3, w2 = x1[i] * near2;
    const w7 = (1 - x2[i]) * near7, w6 = x2[i] * near6, w4 = (1 - x3[i]) * near4, w5 = x3[i] * near5;
    const along = (w0 + w1) * terms0[x] + (w3 + w2) * terms1[x] + (w7 + w6) * terms2[x] + (w4 + w5) * terms3[x];
    const across = w0 * term0 + w1 * term1 + (w2 * term2 + w3 * term3) + (w4 * term4 + w5 * term5 + (w6 * term6 + w7 * term7));
    points[start + x] = (along + across) / (w0 + w1 + (w3 + w2) + (w7 + w6 + (w4 + w5)));
  }
}

/** Puts the corners exactly on their vertices, which the blend meets only to round-off. */
export function pinCorners(block: Lattice, vertices: readonly Vector[], points: Float64Array): void {
  for (const [corner, vertex] of block.vertices.entries()) {
    points.set(vertices[vertex], 3 * cornerLabel(block, "points", corner));
  }
}
