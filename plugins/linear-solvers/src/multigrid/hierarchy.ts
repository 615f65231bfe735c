import type { Agglomerator } from "../agglomerators.js";
import { Heap } from "../matrix/heap.js";
import type { Layout } from "../matrix/layout.js";
import type { Matrix } from "../matrix/matrix.js";
import { CoarseLevel } from "./coarse-level.js";
import { contract, groupCells, type Graph } from "./graph.js";

/** How the levels are made. */
export interface Coarsening {
  readonly agglomerator: Agglomerator;
  readonly nCellsInCoarsestLevel: number;
  readonly mergeLevels: number;
  readonly cacheAgglomeration: boolean;
}

/** A level that keeps more than this share of the cells is not worth its cost. */
const stalledShare = 0.8;

const hierarchies = new WeakMap<Layout, Map<unknown, Hierarchy>>();

/** The coarse levels under a mesh's matrices. Every rank has the same number, even one with no cells. */
export class Hierarchy {
  /** From fine to coarse. */
  readonly levels: CoarseLevel[] = [];
  private readonly heap: Heap;

  /** All ranks must call it together. */
  static of(matrix: Matrix, coarsening: Coarsening): Hierarchy {
    const { agglomerator, nCellsInCoarsestLevel, mergeLevels, cacheAgglomeration } = coarsening;
    const known = hierarchies.get(matrix.layout) ?? new Map<unknown, Hierarchy>();
    hierarchies.set(matrix.layout, known);
    // Levels that depend only on the mesh serve every equation, and would come out the same if made again.
    const { geometric, typeName, params } = agglomerator;
    const settings = [typeName, nCellsInCoarsestLevel, mergeLevels, matrix.couplings.patches.length];
    const key = geometric ? [...settings, ...Object.values(params)].join() : agglomerator;
    const cached = known.get(key);
    if (cached && (geometric || cacheAgglomeration)) return cached;
    cached?.heap.free();
    const hierarchy = new Hierarchy(matrix, coarsening);
    known.set(key, hierarchy);
    return hierarchy;
  }

  private constructor(finest: Matrix, { agglomerator, nCellsInCoarsestLevel, mergeLevels }: Coarsening) {
    this.heap = new Heap(finest.layout.heap);
    let graph: Graph = { ...finest.layout.addressing, weights: agglomerator.faceWeights(finest) };
    for (let matrix = finest; ;) {
      const grouping = groupCells(graph, mergeLevels);
      const [cells, groups, busyRanks] = finest.total(graph.size, grouping.count, Math.min(graph.size, 1));
      // A single cell would hold nothing but round-off if the matrix is singular.
      if (groups < Math.max(nCellsInCoarsestLevel * busyRanks, 2) || groups > stalledShare * cells) return;
      const contraction = contract(graph, grouping);
      const level = new CoarseLevel(matrix, grouping, contraction, this.heap);
      this.levels.push(level);
      matrix = level.restrictMatrix(matrix);
      ({ graph } = contraction);
    }
  }
}
