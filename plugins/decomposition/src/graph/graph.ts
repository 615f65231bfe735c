import { accumulate, groupByKey } from "../arrays.js";

/** An undirected graph. Vertex `v` has the edges from `offsets[v]` up to `offsets[v + 1]`; each is listed at both ends. */
export interface Graph {
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
  readonly edgeWeights: Int32Array;
  readonly weights: Int32Array;
}

/** Edge `i` joins `first[i]` to `second[i]`. */
export interface Edges {
  readonly first: Int32Array;
  readonly second: Int32Array;
}

/** A graph whose vertices and edges all weigh 1. Loops are left out. */
export function graphOf(size: number, edges: readonly Edges[]): Graph {
  const offsets = new Int32Array(size + 1);
  for (const { first, second } of edges) {
    for (let i = 0; i < second.length; i++) {
      if (first[i] === second[i]) continue;
      offsets[first[i] + 1]++;
      offsets[second[i] + 1]++;
    }
  }
  const targets = new Int32Array(accumulate(offsets));
  const next = offsets.slice();
  for (const { first, second } of edges) {
    for (let i = 0; i < second.length; i++) {
      if (first[i] === second[i]) continue;
      targets[next[first[i]]++] = second[i];
      targets[next[second[i]]++] = first[i];
    }
  }
  return {
    offsets,
    targets,
    edgeWeights: new Int32Array(targets.length).fill(1),
    weights: new Int32Array(size).fill(1),
  };
}

/** Merges the vertices that have the same group, from 0 to `count` - 1, and adds up their weights. */
export function contract({ offsets, targets, edgeWeights, weights }: Graph, groups: Int32Array, count: number): Graph {
  const { offsets: starts, values: members } = groupByKey(groups, count);
  const newOffsets = new Int32Array(count + 1);
  const newTargets = new Int32Array(targets.length);
  const newEdgeWeights = new Int32Array(targets.length);
  const newWeights = new Int32Array(count);
  // Where the edge to each group was last put. One before the current row is stale.
  const slots = new Int32Array(count).fill(-1);
  let end = 0;
  for (let group = 0; group < count; group++) {
    const start = end;
    for (let member = starts[group]; member < starts[group + 1]; member++) {
      const vertex = members[member];
      newWeights[group] += weights[vertex];
      for (let edge = offsets[vertex]; edge < offsets[vertex + 1]; edge++) {
        const far = groups[targets[edge]];
        if (far === group) continue;
        if (slots[far] < start) newTargets[(slots[far] = end++)] = far;
        newEdgeWeights[slots[far]] += edgeWeights[edge];
      }
    }
    newOffsets[group + 1] = end;
  }
  return {
    offsets: newOffsets,
    targets: newTargets.subarray(0, end),
    edgeWeights: newEdgeWeights.subarray(0, end),
    weights: newWeights,
  };
}

/** The graph of some vertices, which are given in ascending order. */
export function subgraph({ offsets, targets, edgeWeights, weights }: Graph, vertices: Int32Array): Graph {
  const local = new Int32Array(weights.length).fill(-1);
  const newWeights = new Int32Array(vertices.length);
  let room = 0;
  for (let i = 0; i < vertices.length; i++) {
    local[vertices[i]] = i;
    newWeights[i] = weights[vertices[i]];
    room += offsets[vertices[i] + 1] - offsets[vertices[i]];
  }
  const newOffsets = new Int32Array(vertices.length + 1);
  const newTargets = new Int32Array(room);
  const newEdgeWeights = new Int32Array(room);
  let end = 0;
  for (let i = 0; i < vertices.length; i++) {
    for (let edge = offsets[vertices[i]]; edge < offsets[vertices[i] + 1]; edge++) {
      if (local[targets[edge]] < 0) continue;
      newTargets[end] = local[targets[edge]];
      newEdgeWeights[end++] = edgeWeights[edge];
    }
    newOffsets[i + 1] = end;
  }
  return {
    offsets: newOffsets,
    targets: newTargets.subarray(0, end),
    edgeWeights: newEdgeWeights.subarray(0, end),
    weights: newWeights,
  };
}

/** The sum of the vertices' weights, and the greatest of them. */
export function weigh({ weights }: Graph): { total: number; heaviest: number } {
  let total = 0;
  let heaviest = 0;
  for (let vertex = 0; vertex < weights.length; vertex++) {
    total += weights[vertex];
    if (weights[vertex] > heaviest) heaviest = weights[vertex];
  }
  return { total, heaviest };
}
