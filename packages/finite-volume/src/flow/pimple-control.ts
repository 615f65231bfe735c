import { param, type FvMesh } from "@spume/core";
import { pool } from "@spume/fields";
import { outerIteration } from "../settings/fv-solution.js";
import { flowParams, passes, SolutionControl, type Pass, type SettingsOf } from "./controls.js";
import { endIfConverged, limitedResiduals, residualLimits, type ResidualLimit } from "./residual-limits.js";

/** Cases set it whether or not their mesh moves. */
const forMovingMeshes = param.boolean({ optional: true, description: "No effect on a mesh that does not move." });

const params = {
  ...flowParams,
  nOuterCorrectors: param.integer({ min: 1, default: 1 }),
  nCorrectors: param.integer({ min: 0, default: 1 }),
  turbOnFinalIterOnly: param.boolean({ default: true, aliases: [{ name: "transportCorrectionFinal" }] }),
  finalOnLastPimpleIterOnly: param.boolean({ default: false }),
  ddtCorr: param.boolean({ default: true }),
  residualControl: residualLimits({ outer: true }),
  outerCorrectorResidualControl: residualLimits({ outer: true }),
  correctPhi: forMovingMeshes,
  checkMeshCourantNo: forMovingMeshes,
  moveMeshOuterCorrectors: forMovingMeshes,
};

/** One outer corrector. */
export interface OuterPass extends Pass {
  /** Whether the turbulence model advances in it. */
  readonly correctsTurbulence: boolean;
}

/** The `PIMPLE` section of fvSolution. */
export class PimpleControl extends SolutionControl {
  readonly #steady: boolean;
  #isLastOuterPass = false;

  /** With `steady`, no pass uses the entries of fvSolution that end in `Final`. */
  constructor(mesh: FvMesh, { steady = false }: { readonly steady?: boolean } = {}) {
    super(mesh, "PIMPLE", params);
    this.#steady = steady;
    if (this.#settings.nOuterCorrectors === 1) mesh.runtime.log.info("\nPIMPLE: Operating solver in PISO mode\n");
  }

  /** Whether the pressure equation allows for the neighbours' velocity corrections. */
  get consistent(): boolean {
    return this.#settings.consistent;
  }

  /** Whether the predicted flux takes `fvc.ddtCorr`. */
  get ddtCorr(): boolean {
    return this.#settings.ddtCorr;
  }

  /**
   * The outer correctors of one time step. One more follows the first that meets `residualControl`. In the last,
   * equations take their solvers and relaxation factors from `<field>Final`.
   */
  *outerCorrectors(): Iterable<OuterPass> {
    const { log } = this.mesh.runtime;
    const { nOuterCorrectors, turbOnFinalIterOnly, residualControl, outerCorrectorResidualControl } = this.#settings;
    const limits = [...outerCorrectorResidualControl, ...residualControl.filter(({ relTol }) => relTol !== undefined)];
    const initial = new Map<ResidualLimit, number>();
    const iteration = this.mesh.cached(outerIteration);
    for (let pass = 1; pass <= nOuterCorrectors; pass++) {
      const converged = pass > 1 && pass < nOuterCorrectors && this.#meets(limits, initial);
      const isLast = (this.#isLastOuterPass = converged || pass === nOuterCorrectors);
      log.info(`PIMPLE: iteration ${pass}`);
      const close = pool.open();
      try {
        iteration.isFinal = isLast && !this.#steady;
        yield { isLast, correctsTurbulence: isLast || !turbOnFinalIterOnly };
      } finally {
        iteration.isFinal = false;
        close();
      }
      if (converged) return log.info(`PIMPLE: converged in ${pass} iterations`);
    }
    if (limits.length > 0 && nOuterCorrectors > 1)
      log.info(`PIMPLE: not converged within ${nOuterCorrectors} iterations`);
  }

  /** The pressure corrections of one outer corrector. `isFinal` marks the one that ends with the solver `pFinal`. */
  *correctors(): Iterable<Pass & { readonly isFinal: boolean }> {
    const { nCorrectors, finalOnLastPimpleIterOnly } = this.#settings;
    const mayBeFinal = !this.#steady && (this.#isLastOuterPass || !finalOnLastPimpleIterOnly);
    for (const { isLast } of passes(nCorrectors)) yield { isLast, isFinal: isLast && mayBeFinal };
  }

  /** Ends the run after this step if it met the plain numbers in `residualControl`, as Foundation's solvers do. */
  endIfConverged(): void {
    const limits = this.#settings.residualControl.filter(({ relTol }) => relTol === undefined);
    endIfConverged(this.mesh, "PIMPLE", limits);
  }

  /** The first call of a step fills `initial`. As in OpenFOAM, fields that share an entry share its initial residual. */
  #meets(limits: readonly ResidualLimit[], initial: Map<ResidualLimit, number>): boolean {
    const residuals = [...limitedResiduals(this.mesh, limits).values()];
    const met = residuals.every(
      ({ limit, latest }) => latest < limit.tolerance || latest < (limit.relTol ?? 0) * (initial.get(limit) ?? 0),
    );
    if (initial.size === 0) for (const { limit, first } of residuals) initial.set(limit, first);
    return met && residuals.length > 0;
  }

  get #settings(): SettingsOf<typeof params> {
    return this.settings as SettingsOf<typeof params>;
  }
}
