import { Application } from "@spume/core";
import { fvc, fvm, PisoControl, reportCourantNumber, Viscosity } from "@spume/finite-volume";
import { IncompressibleFlow } from "./incompressible-flow.js";

export class NonNewtonianIcoFoam extends Application.define({
  typeName: "nonNewtonianIcoFoam",
  description: "Transient, laminar flow of an incompressible fluid whose viscosity varies, by the PISO algorithm.",
}) {
  readonly piso = new PisoControl(this.mesh);
  readonly flow = new IncompressibleFlow(this.mesh, this.piso);
  readonly viscosity = Viscosity.forFlow(this.flow);

  step(): void {
    const { piso, flow, viscosity } = this;
    const { U, phi } = flow;
    const { nu } = viscosity;
    reportCourantNumber(phi);
    viscosity.correct();

    const inertia = fvm.ddt(U).plus(fvm.div(phi, U));
    const momentum = inertia.minus(fvm.laplacian(nu, U)).minus(fvc.grad(U).dot(fvc.grad(nu)));
    flow.predictVelocity(momentum);
    for (const corrector of piso.correctors()) {
      const prediction = flow.predictFlux(momentum, { ddtCorr: true });
      flow.solvePressure(prediction, { final: corrector.isLast });
      flow.correctVelocity(prediction);
    }
  }
}
