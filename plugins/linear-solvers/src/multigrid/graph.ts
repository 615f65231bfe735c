import type { Addressing } from "@spume/finite-volume";

/** Cells, and how strongly each face ties its two together. */
export interface Graph extends Addressing {
  readonly weights: Float64Array;
}

/** Cells gathered into `count` groups. */
export interface Grouping {
  readonly count: number;
  readonly groupOfCell: Int32Array;
}

/** A graph of groups. */
export interface Contraction {
  readonly graph: Graph;
  /** For each face of the finer graph, the face that it becomes part of, or -1 inside a group. */
  readonly coarseFaces: Int32Array;
}

/** Weights this close count as equal, so that round-off does not break up the pattern of a regular mesh. */
const tie = 1.001;
/** A cell pairs only across a face with at least this share of the weight of its heaviest. */
const strongShare = 0.5;

/** Pairs each cell with the free neighbour that it is most strongly tied to. Failing that, it joins a pair. */
export function pairCells({ size, owner, neighbour, weights }: Graph): Grouping {
  const groupOfCell = new Int32Array(size).fill(-1);
  // Cells are visited in order, so every earlier neighbour has a group, and tells the cell of it in passing.
  const offers = new Int32Array(size).fill(-1);
  const offerWeights = new Float32Array(size).fill(-1);
  let count = 0;
  for (let cell = 0, end = 0; cell < size; cell++) {
    const start = end;
    while (end < owner.length && owner[end] === cell) end++;
    if (groupOfCell[cell] < 0) {
      let free = -1;
      let freeWeight = -1;
      for (let face = start; face < end; face++) {
        const group = groupOfCell[neighbour[face]];
        if (group < 0 && weights[face] > tie * freeWeight) {
          free = neighbour[face];
          freeWeight = weights[face];
        } else if (group >= 0 && weights[face] > tie * offerWeights[cell]) {
          offers[cell] = group;
          offerWeights[cell] = weights[face];
        }
      }
      const pairs = free >= 0 && tie * freeWeight >= strongShare * offerWeights[cell];
      groupOfCell[cell] = pairs || offers[cell] < 0 ? count++ : offers[cell];
      if (pairs) groupOfCell[free] = groupOfCell[cell];
    }
    for (let face = start; face < end; face++) {
      if (weights[face] <= tie * offerWeights[neighbour[face]]) continue;
      offers[neighbour[face]] = groupOfCell[cell];
      offerWeights[neighbour[face]] = weights[face];
    }
  }
  return { count, groupOfCell };
}

/** The faces between groups, sorted by the lower of their two groups. */
function crossingFaces({ owner, neighbour }: Graph, { count, groupOfCell }: Grouping): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let face = 0; face < owner.length; face++) {
    const first = groupOfCell[owner[face]];
    const second = groupOfCell[neighbour[face]];
    if (first !== second) starts[Math.min(first, second) + 1]++;
  }
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group];
  const faces = new Int32Array(starts[count]);
  for (let face = 0; face < owner.length; face++) {
    const first = groupOfCell[owner[face]];
    const second = groupOfCell[neighbour[face]];
    if (first !== second) faces[starts[Math.min(first, second)]++] = face;
  }
  return faces;
}

/** Makes each group a cell, and all the faces between two groups one face with the sum of their weights. */
export function contract(fine: Graph, grouping: Grouping): Contraction {
  const { count, groupOfCell } = grouping;
  const faces = crossingFaces(fine, grouping);
  const [owner, neighbour] = [new Int32Array(faces.length), new Int32Array(faces.length)];
  const weights = new Float64Array(faces.length);
  const coarseFaces = new Int32Array(fine.owner.length).fill(-1);
  const latestFaceTo = new Int32Array(count).fill(-1);
  let made = 0;
  for (let index = 0; index < faces.length; index++) {
    const face = faces[index];
    const first = groupOfCell[fine.owner[face]];
    const second = groupOfCell[fine.neighbour[face]];
    const low = Math.min(first, second);
    const high = Math.max(first, second);
    if (latestFaceTo[high] < 0 || owner[latestFaceTo[high]] !== low) {
      owner[made] = low;
      neighbour[made] = high;
      latestFaceTo[high] = made++;
    }
    coarseFaces[face] = latestFaceTo[high];
    weights[latestFaceTo[high]] += fine.weights[face];
  }
  return {
    graph: {
      size: count,
      owner: owner.slice(0, made),
      neighbour: neighbour.slice(0, made),
      weights: weights.subarray(0, made),
    },
    coarseFaces,
  };
}

/** Pairs the cells, then the pairs, and so on for `rounds` rounds. */
export function groupCells(graph: Graph, rounds: number): Grouping {
  const pairs = pairCells(graph);
  if (rounds === 1 || pairs.count === graph.size) return pairs;
  const { count, groupOfCell: groupOfPair } = groupCells(contract(graph, pairs).graph, rounds - 1);
  const { groupOfCell } = pairs;
  for (let cell = 0; cell < groupOfCell.length; cell++) groupOfCell[cell] = groupOfPair[groupOfCell[cell]];
  return { count, groupOfCell };
}
