import type { FvMesh, VolField } from "@spume/core";
import type { LinearSystem, SolverPerformance } from "../linear-solver.js";

type SystemListener = (field: VolField, systems: readonly LinearSystem[]) => void;

/** The linear solves of the current time step. */
export class SolveHistory {
  static of(mesh: FvMesh): SolveHistory {
    return mesh.cached(historyOf);
  }

  readonly #solves = new Map<string, (readonly SolverPerformance[])[]>();
  readonly #listeners = new Set<SystemListener>();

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

  /**
   * Shows `listener` each equation's systems before they are solved; it must not change or keep them. Returns a
   * function that removes the listener.
   */
  beforeSolve(listener: SystemListener): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** @internal */
  announce(field: VolField, systems: readonly LinearSystem[]): void {
    for (const listener of this.#listeners) listener(field, systems);
  }

  /** @internal */
  record(field: string, components: readonly SolverPerformance[]): void {
    this.#solves.set(field, [...this.solves(field), components]);
  }
}

const historyOf = (mesh: FvMesh): SolveHistory => new SolveHistory(mesh);
