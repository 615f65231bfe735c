import { GainHeap } from "./gain-heap.js";
import type { Graph } from "./graph.js";

/** What side 0 should weigh, and by how much it may miss. */
export interface Balance {
  readonly target: number;
  readonly slack: number;
}

const maxPasses = 8;

/** A graph's vertices on two sides, which Fiduccia and Mattheyses' moves of one vertex at a time improve. */
export class Bisection {
  /** The weight of the edges between the sides. */
  cut = 0;
  readonly #graph: Graph;
  readonly #slack: number;
  /** Side 0's weight less its target. */
  #surplus: number;
  /** The weight of each vertex's edges to the other side, and of all its edges. */
  readonly #outward: Int32Array;
  readonly #degree: Int32Array;

  constructor(
    graph: Graph,
    readonly sides: Uint8Array,
    { target, slack }: Balance,
  ) {
    const { offsets, targets, edgeWeights, weights } = (this.#graph = graph);
    this.#slack = slack;
    this.#surplus = -target;
    this.#outward = new Int32Array(sides.length);
    this.#degree = new Int32Array(sides.length);
    for (let vertex = 0; vertex < sides.length; vertex++) {
      let degree = 0;
      let outward = 0;
      for (let edge = offsets[vertex]; edge < offsets[vertex + 1]; edge++) {
        degree += edgeWeights[edge];
        if (sides[targets[edge]] !== sides[vertex]) outward += edgeWeights[edge];
      }
      this.#degree[vertex] = degree;
      this.#outward[vertex] = outward;
      if (sides[vertex] === 1) continue;
      this.#surplus += weights[vertex];
      this.cut += outward;
    }
  }

  /** How far the balance is outside its slack. */
  get excess(): number {
    return Math.max(0, Math.abs(this.#surplus) - this.#slack);
  }

  /** Restores the balance, and then shortens the cut for as long as that succeeds. */
  refine(): this {
    const size = this.sides.length;
    const heaps = [new GainHeap(size), new GainHeap(size)];
    const moves = new Int32Array(size);
    for (let pass = 0; pass < maxPasses && this.#pass(heaps, moves);) pass++;
    return this;
  }

  /** Moves vertices off the heavier side, each at most once, and goes back to the best state. True if that is new. */
  #pass(heaps: readonly GainHeap[], moves: Int32Array): boolean {
    const { sides } = this;
    const { offsets, targets } = this.#graph;
    const outward = this.#outward;
    const degree = this.#degree;
    const size = sides.length;
    const moved = new Uint8Array(size);
    for (const heap of heaps) heap.clear();
    for (let vertex = 0; vertex < size; vertex++) {
      if (outward[vertex] > 0) heaps[sides[vertex]].set(vertex, 2 * outward[vertex] - degree[vertex]);
    }
    // Straightening a step in the cut gains nothing until a whole row of vertices has moved.
    const patience = Math.max(30, (heaps[0].size + heaps[1].size) >> 1);
    const spare = [0, 0];
    let [bestExcess, bestCut, bestCount, count] = [this.excess, this.cut, 0, 0];
    while (count - bestCount < patience) {
      const from = this.#surplus > 0 ? 0 : 1;
      let vertex: number;
      if (heaps[from].size > 0) vertex = heaps[from].pop();
      else {
        // The heavier side has no border, as when a mesh is in several pieces.
        while (spare[from] < size && (moved[spare[from]] || sides[spare[from]] !== from)) spare[from]++;
        if (this.excess === 0 || spare[from] === size) break;
        vertex = spare[from];
      }
      this.#move((moves[count++] = vertex));
      moved[vertex] = 1;
      for (let edge = offsets[vertex]; edge < offsets[vertex + 1]; edge++) {
        const other = targets[edge];
        if (!moved[other]) heaps[sides[other]].set(other, 2 * outward[other] - degree[other]);
      }
      const { excess, cut } = this;
      if (excess > bestExcess || (excess === bestExcess && cut >= bestCut)) continue;
      bestExcess = excess;
      bestCut = cut;
      bestCount = count;
    }
    while (count > bestCount) this.#move(moves[--count]);
    return bestCount > 0;
  }

  #move(vertex: number): void {
    const { sides } = this;
    const { offsets, targets, edgeWeights, weights } = this.#graph;
    const outward = this.#outward;
    const to = (sides[vertex] ^= 1);
    this.#surplus += to === 0 ? weights[vertex] : -weights[vertex];
    this.cut += this.#degree[vertex] - 2 * outward[vertex];
    outward[vertex] = this.#degree[vertex] - outward[vertex];
    for (let edge = offsets[vertex]; edge < offsets[vertex + 1]; edge++) {
      outward[targets[edge]] += sides[targets[edge]] === to ? -edgeWeights[edge] : edgeWeights[edge];
    }
  }
}
