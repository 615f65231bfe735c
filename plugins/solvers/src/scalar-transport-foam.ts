import { Application, param, VolField, type ModelInput, type RuntimeContext } from "@spume/core";
import { Shape } from "@spume/fields";
import { fvm, readFlux, reportCourantNumber, SimpleControl, Sources } from "@spume/finite-volume";

export class ScalarTransportFoam extends Application.define({
  typeName: "scalarTransportFoam",
  description: "Convection and diffusion of a scalar T in a given flow.",
  properties: "constant/transportProperties",
  params: { DT: param.dimensioned({ units: "m^2/s", min: 0, description: "The diffusivity." }) },
}) {
  readonly simple = new SimpleControl(this.mesh);
  readonly T = VolField.read(this.mesh, "T", { shape: Shape.scalar });
  readonly U = VolField.read(this.mesh, "U", { shape: Shape.vector, units: "m/s" });
  readonly phi = readFlux(this.U);
  readonly sources = Sources.of(this.mesh);

  constructor(input: ModelInput, context: RuntimeContext) {
    super(input, context);
    reportCourantNumber(this.phi);
  }

  step(): void {
    const { simple, T, phi, sources } = this;
    for (const _pass of simple.nonOrthogonalCorrectors()) {
      const transport = fvm.ddt(T).plus(fvm.div(phi, T)).minus(fvm.laplacian(this.params.DT, T));
      sources.constrain(transport.equals(sources.for(T)).relax()).solve();
      sources.correct(T);
    }
    sources.warnOfUnused();
    simple.endIfConverged();
  }
}
