import { param, readParams, type Declared, type FvMesh } from "@spume/core";
import { compilePattern, read, type Entry } from "@spume/dictionary";
import type { SolverPerformance } from "../linear-solver.js";
import { SolveHistory } from "../matrix/solve-history.js";

/** An entry of `residualControl`. */
export interface ResidualLimit {
  matches(field: string): boolean;
  readonly tolerance: number;
  /** Given only for outer correctors. */
  readonly relTol?: number;
}

/** The initial residuals of a field's first and latest solves in this step, each for its worst component. */
export interface LimitedResiduals {
  readonly limit: ResidualLimit;
  readonly first: number;
  readonly latest: number;
}

const outerParams = { tolerance: param.scalar({ min: 0 }), relTol: param.scalar({ min: 0 }) };

/** A dictionary of limits by field or pattern: numbers, or with `outer` also `{ tolerance; relTol; }`. */
export function residualLimits({ outer = false } = {}): Declared<readonly ResidualLimit[], false> {
  return param.custom<readonly ResidualLimit[]>(
    {
      kind: "dictionary",
      read: (tokens, context) => {
        const limitOf = (entry: Entry): ResidualLimit => ({
          matches: entry.isPattern ? compilePattern(entry.keyword, entry.place) : (field) => field === entry.keyword,
          ...(outer && entry.dictionary
            ? readParams(outerParams, entry.dictionary, context)
            : { tolerance: entry.read(read.scalar) }),
        });
        return [...tokens.dictionary()].map(limitOf);
      },
      write: () => undefined,
    },
    { default: [] },
  );
}

const worst = (components: readonly SolverPerformance[]): number =>
  Math.max(...components.map(({ initialResidual }) => initialResidual));

/** The residuals of each field solved so far that has a limit. As in OpenFOAM, the first entry that matches counts. */
export function limitedResiduals(mesh: FvMesh, limits: readonly ResidualLimit[]): Map<string, LimitedResiduals> {
  const history = SolveHistory.of(mesh);
  const found = new Map<string, LimitedResiduals>();
  for (const field of history.fields) {
    const limit = limits.find((candidate) => candidate.matches(field));
    const solves = history.solves(field);
    if (limit) found.set(field, { limit, first: worst(solves[0]), latest: worst(solves[solves.length - 1]) });
  }
  return found;
}

/** Ends the run after this step if every field that has a limit began the step below it. */
export function endIfConverged(mesh: FvMesh, algorithm: string, limits: readonly ResidualLimit[]): void {
  const { time, log } = mesh.runtime;
  const residuals = [...limitedResiduals(mesh, limits).values()];
  if (residuals.length === 0 || !residuals.every(({ first, limit }) => first < limit.tolerance)) return;
  log.info(`\n${algorithm} solution converged in ${time.name} iterations\n`);
  time.writeAndEnd();
}
