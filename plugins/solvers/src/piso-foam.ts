import { Application } from "@spume/core";
import { PisoControl, reportCourantNumber } from "@spume/finite-volume";
import { TurbulentFlow } from "./turbulent-flow.js";

export class PisoFoam extends Application.define({
  typeName: "pisoFoam",
  description: "Transient, incompressible flow, laminar or turbulent, by the PISO algorithm.",
}) {
  readonly piso = new PisoControl(this.mesh);
  readonly flow = new TurbulentFlow(this.mesh, this.piso);

  step(): void {
    const { piso, flow } = this;
    reportCourantNumber(flow.phi);

    const momentum = flow.momentum({ transient: true });
    flow.predictVelocity(momentum);
    for (const corrector of piso.correctors()) {
      const prediction = flow.predictFlux(momentum, { ddtCorr: true });
      flow.solvePressure(prediction, { final: corrector.isLast });
      flow.correctVelocity(prediction);
    }

    flow.turbulence.correct();
    flow.sources.warnOfUnused();
  }
}
