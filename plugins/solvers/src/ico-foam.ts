import { Application, param } from "@spume/core";
import { pool } from "@spume/fields";
import { fvm, PisoControl, reportCourantNumber } from "@spume/finite-volume";
import { IncompressibleFlow } from "./incompressible-flow.js";

export class IcoFoam extends Application.define({
  typeName: "icoFoam",
  description: "Transient, laminar flow of an incompressible Newtonian fluid, by the PISO algorithm.",
  properties: "constant/transportProperties",
  params: { nu: param.dimensioned({ units: "m^2/s", min: 0, description: "The kinematic viscosity." }) },
}) {
  readonly piso = new PisoControl(this.mesh);
  readonly flow = new IncompressibleFlow(this.mesh, this.piso);

  step(): void {
    const { piso, flow } = this;
    const { U, phi } = flow;
    reportCourantNumber(phi);

    // Each scope frees the terms that its result was summed from.
    const momentum = pool.scope(() => {
      const inertia = pool.scope(() => fvm.ddt(U).plus(fvm.div(phi, U)));
      return inertia.minus(fvm.laplacian(this.params.nu, U));
    });
    flow.predictVelocity(momentum);
    for (const corrector of piso.correctors()) {
      const prediction = flow.predictFlux(momentum, { ddtCorr: true });
      flow.solvePressure(prediction, { final: corrector.isLast });
      flow.correctVelocity(prediction);
    }
  }
}
