import { param, type MeshField } from "@spume/core";
import { dev2, Shape, transpose } from "@spume/fields";
import { FlowProperties, fvc } from "@spume/finite-volume";
import { ZonedField } from "./zoned-field.js";

export class MomentumError extends ZonedField.define({
  typeName: "momentumError",
  description: "What is left over in the steady momentum equation.",
  params: {
    p: param.word({ default: "p", description: "The pressure." }),
    U: param.word({ default: "U", description: "The velocity." }),
    phi: param.word({ default: "phi", description: "The flux." }),
  },
}) {
  /** OpenFOAM's spelling. */
  protected override usualName(): string {
    return this.params.cellZones?.length ? "momentErrorMap" : "momentError";
  }

  protected calculate(): MeshField {
    const { params } = this;
    const flow = FlowProperties.of(this.mesh, { U: params.U, place: this.place });
    const U = this.inZones(flow.U);
    const p = this.inZones(this.volField(params.p, Shape.scalar));
    const phi = this.inZones(this.surfaceField(params.phi, Shape.scalar));
    const rho = flow.isCompressible ? flow.rho() : undefined;
    const viscosity = this.inZones(rho ? rho.times(flow.nuEff()) : flow.nuEff());
    const stress = viscosity.times(dev2(transpose(fvc.grad(U))));
    const error = fvc
      .div(phi, U, "div(phi,U)")
      .plus(fvc.grad(p))
      .minus(fvc.div(stress, `div((${rho ? "(rho*nuEff)" : "nuEff"}*dev2(T(grad(U)))))`))
      .minus(fvc.laplacian(viscosity, U, "laplacian(nuEff,U)"));
    return this.onWholeMesh(error);
  }
}
