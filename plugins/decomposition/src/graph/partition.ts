// Multilevel recursive bisection: merge neighbours until the graph is small, cut that, and refine on the way back.
import { gather, identity, positionsMarked } from "../arrays.js";
import { Bisection, type Balance } from "./bisection.js";
import { contract, subgraph, weigh, type Graph } from "./graph.js";

/** A graph this small is cut directly, by growing one side from each of several seeds. */
const smallest = 48;
const seeds = 8;
/** From this size down, coarsening is tried in several orders, since it costs little and decides the cut's course. */
const trialSize = 3000;
const trials = 5;

/** A fixed sequence of labels below `limit`, so that the same graph always gives the same parts. */
type Draw = (limit: number) => number;

function sequence(): Draw {
  let state = 1;
  return (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
}

function shuffled(size: number, draw: Draw): Int32Array {
  const order = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    const other = draw(i + 1);
    order[i] = order[other];
    order[other] = i;
  }
  return order;
}

/** Pairs each vertex, in the given order, with the free neighbour that it is most strongly joined to for its weight. */
function pairUp(graph: Graph, order: Int32Array, limit: number): { groups: Int32Array; count: number } {
  const { offsets, targets, edgeWeights, weights } = graph;
  const groups = new Int32Array(order.length).fill(-1);
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    const vertex = order[i];
    if (groups[vertex] >= 0) continue;
    let best = vertex;
    let bestRating = 0;
    for (let edge = offsets[vertex]; edge < offsets[vertex + 1]; edge++) {
      const other = targets[edge];
      if (groups[other] >= 0 || weights[vertex] + weights[other] > limit) continue;
      const rating = (edgeWeights[edge] * edgeWeights[edge]) / weights[other];
      if (rating <= bestRating) continue;
      best = other;
      bestRating = rating;
    }
    groups[vertex] = groups[best] = count++;
  }
  return { groups, count };
}

function bestOf(count: number, attempt: (index: number) => Bisection): Bisection {
  let best = attempt(0);
  for (let index = 1; index < count; index++) {
    const other = attempt(index);
    if ((other.excess - best.excess || other.cut - best.cut) < 0) best = other;
  }
  return best;
}

/** `trial` is the number of the trial that this graph belongs to, once trials have begun. */
function bisect(graph: Graph, balance: Balance, draw: Draw, trial?: number): Bisection {
  const size = graph.weights.length;
  if (trial === undefined && size <= trialSize) return bestOf(trials, (index) => bisect(graph, balance, draw, index));
  // A mesh's own order keeps memory close together, and merges the cells of a block into neat boxes.
  const order = trial ? shuffled(size, draw) : identity(size);
  const { groups, count } = pairUp(graph, order, Math.ceil((3 * weigh(graph).total) / smallest));
  if (size <= smallest || count > 0.95 * size) {
    return bestOf(seeds, () => {
      const sides = new Uint8Array(size).fill(1);
      sides[draw(size)] = 0;
      return new Bisection(graph, sides, balance).refine();
    });
  }
  const coarse = contract(graph, groups, count);
  const slack = Math.max(balance.slack, weigh(coarse).heaviest);
  const coarseSides = bisect(coarse, { ...balance, slack }, draw, trial).sides;
  const sides = new Uint8Array(size);
  for (let vertex = 0; vertex < size; vertex++) sides[vertex] = coarseSides[groups[vertex]];
  return new Bisection(graph, sides, balance).refine();
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Each vertex's part. Parts weigh in proportion to `shares`, to within the fraction `imbalance` or a few vertices. */
export function partitionGraph(graph: Graph, shares: readonly number[], imbalance: number): Int32Array {
  const parts = new Int32Array(graph.weights.length);
  const tolerance = (1 + imbalance) ** (1 / Math.ceil(Math.log2(shares.length))) - 1;
  const draw = sequence();
  const divide = (own: Graph, vertices: Int32Array, first: number, end: number): void => {
    const middle = (first + end) >> 1;
    const { total } = weigh(own);
    const target = Math.round((total * sum(shares.slice(first, middle))) / sum(shares.slice(first, end)));
    const slack = Math.floor(tolerance * Math.min(target, total - target));
    const { sides } = bisect(own, { target, slack }, draw);
    const all = identity(sides.length);
    for (const [from, to] of [
      [middle, end],
      [first, middle],
    ]) {
      const chosen = positionsMarked(all, sides);
      const labels = gather(vertices, chosen);
      if (to - from > 1 && chosen.length > 0) divide(subgraph(own, chosen), labels, from, to);
      else for (let i = 0; i < labels.length; i++) parts[labels[i]] = from;
      for (let i = 0; i < sides.length; i++) sides[i] ^= 1;
    }
  };
  if (shares.length > 1 && parts.length > 0) divide(graph, identity(parts.length), 0, shares.length);
  return parts;
}
