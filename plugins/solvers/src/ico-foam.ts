import { Application, param, VolField } from "@spume/core";
import { Shape } from "@spume/fields";
import {
  adjustPhi,
  constrainHbyA,
  fvc,
  fvm,
  PisoControl,
  readFlux,
  reportContinuityErrors,
  reportCourantNumber,
} from "@spume/finite-volume";

export class IcoFoam extends Application.define({
  typeName: "icoFoam",
  description: "Transient, laminar flow of an incompressible Newtonian fluid, by the PISO algorithm.",
  properties: "constant/transportProperties",
  params: { nu: param.dimensioned({ units: "m^2/s", min: 0, description: "The kinematic viscosity." }) },
}) {
  readonly piso = new PisoControl(this.mesh);
  readonly p = VolField.read(this.mesh, "p", { shape: Shape.scalar, units: "m^2/s^2" });
  readonly U = VolField.read(this.mesh, "U", { shape: Shape.vector, units: "m/s" });
  readonly phi = readFlux(this.U);
  readonly reference = this.piso.pressureReference(this.p);

  step(): void {
    const { piso, p, U, phi } = this;
    reportCourantNumber(phi);

    const momentum = fvm.ddt(U).plus(fvm.div(phi, U)).minus(fvm.laplacian(this.params.nu, U));
    if (piso.momentumPredictor) momentum.equals(fvc.grad(p).negated()).solve();

    for (const corrector of piso.correctors()) {
      const rAU = momentum.A().reciprocal();
      const HbyA = constrainHbyA(rAU.times(momentum.H()), U);
      const phiHbyA = fvc.flux(HbyA).plus(fvc.interpolate(rAU).times(fvc.ddtCorr(U, phi)));
      adjustPhi(phiHbyA, U, p);

      for (const pass of piso.nonOrthogonalCorrectors()) {
        const pressure = fvm.laplacian(rAU, p).equals(fvc.div(phiHbyA));
        pressure.setReference(this.reference).solve({ final: corrector.isLast && pass.isLast });
        if (pass.isLast) phi.assign(phiHbyA).subtract(pressure.flux());
      }
      reportContinuityErrors(phi);
      U.assign(HbyA.minus(rAU.times(fvc.grad(p)))).correctBoundaryConditions();
    }
  }
}
