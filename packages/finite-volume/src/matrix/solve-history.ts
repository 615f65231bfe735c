import type { FvMesh } from "@spume/core";
import type { SolverPerformance } from "../linear-solver.js";

/** The linear solves of the current time step. */
export class SolveHistory {
  static of(mesh: FvMesh): SolveHistory {
    return mesh.cached(historyOf);
  }

  readonly #solves = new Map<string, (readonly SolverPerformance[])[]>();

  /** @internal */
  constructor(mesh: FvMesh) {
    mesh.runtime.time.onAdvance(() => this.#solves.clear());
  }

  /** The names of the fields solved for so far. */
  get fields(): string[] {
    return [...this.#solves.keys()];
  }

  /** Each solve for a field, in order, with one performance for each solved component. */
  solves(field: string): readonly (readonly SolverPerformance[])[] {
    return this.#solves.get(field) ?? [];
  }

  /** @internal */
  record(field: string, components: readonly SolverPerformance[]): void {
    this.#solves.set(field, [...this.solves(field), components]);
  }
}

const historyOf = (mesh: FvMesh): SolveHistory => new SolveHistory(mesh);
