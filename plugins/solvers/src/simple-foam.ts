import { Application } from "@spume/core";
import { pool } from "@spume/fields";
import { PreviousIteration, SimpleControl } from "@spume/finite-volume";
import { TurbulentFlow } from "./turbulent-flow.js";

export class SimpleFoam extends Application.define({
  typeName: "simpleFoam",
  description: "Steady, incompressible flow, laminar or turbulent, by the SIMPLE or SIMPLEC algorithm.",
}) {
  readonly simple = new SimpleControl(this.mesh);
  readonly flow = new TurbulentFlow(this.mesh, this.simple);

  step(): void {
    const { simple, flow } = this;
    // The scope frees the momentum equation's memory for the turbulence model's.
    pool.scope(() => this.#couplePressureAndVelocity());
    flow.turbulence.correct();
    flow.sources.warnOfUnused();
    simple.endIfConverged();
  }

  #couplePressureAndVelocity(): void {
    const { simple, flow } = this;
    const previousPressure = new PreviousIteration(flow.p);
    const momentum = flow.momentum({ transient: false });
    flow.predictVelocity(momentum);

    let prediction = flow.predictFlux(momentum, { ddtCorr: false });
    if (simple.consistent) {
      prediction = flow.withCoefficient(prediction, prediction.rAU.reciprocal().minus(momentum.H1()).reciprocal());
    }
    flow.solvePressure(prediction, { final: false });
    previousPressure.relax();
    flow.correctVelocity(prediction);
  }
}
