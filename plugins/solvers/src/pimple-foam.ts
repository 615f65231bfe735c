import { Application, type ModelInput, type RuntimeContext } from "@spume/core";
import { max } from "@spume/fields";
import { PimpleControl, PreviousIteration, TimeStepControl, type FvMatrix } from "@spume/finite-volume";
import type { Prediction } from "./incompressible-flow.js";
import { refuseLocalTimeSteps, refuseMovingMesh } from "./unsupported.js";
import { TurbulentFlow } from "./turbulent-flow.js";

export class PimpleFoam extends Application.define({
  typeName: "pimpleFoam",
  description: "Transient, incompressible flow with long or adjusted time steps, by the PIMPLE algorithm.",
}) {
  readonly pimple: PimpleControl;
  readonly flow: TurbulentFlow;
  readonly timeStep: TimeStepControl;

  /** With `steady`, it iterates to a steady state, as Foundation's solver does. */
  constructor(input: ModelInput, context: RuntimeContext, { steady = false } = {}) {
    refuseMovingMesh(context.runtime);
    refuseLocalTimeSteps(context.runtime);
    super(input, context);
    this.pimple = new PimpleControl(this.mesh, { steady });
    this.flow = new TurbulentFlow(this.mesh, this.pimple);
    this.timeStep = new TimeStepControl(this.flow.phi);
  }

  override beforeStep(): void {
    this.timeStep.adjust();
  }

  step(): void {
    const { pimple, flow } = this;
    for (const outer of pimple.outerCorrectors()) {
      const previousPressure = new PreviousIteration(flow.p);
      const momentum = flow.momentum({ transient: true });
      flow.predictVelocity(momentum);

      for (const corrector of pimple.correctors()) {
        const prediction = this.#predictFlux(momentum);
        flow.solvePressure(prediction, { final: corrector.isFinal });
        previousPressure.relax();
        flow.correctVelocity(prediction);
      }
      if (outer.correctsTurbulence) flow.turbulence.correct();
    }
    flow.sources.warnOfUnused();
    pimple.endIfConverged();
  }

  #predictFlux(momentum: FvMatrix<"vector">): Prediction {
    const { pimple, flow } = this;
    const prediction = flow.predictFlux(momentum, { ddtCorr: pimple.ddtCorr });
    if (!pimple.consistent) return prediction;
    // Without relaxation, A − H1 may be next to nothing.
    const A = prediction.rAU.reciprocal();
    return flow.withCoefficient(prediction, max(A.minus(momentum.H1()), A.times(0.1)).reciprocal());
  }
}
