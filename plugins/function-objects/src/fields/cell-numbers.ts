// Dimensionless numbers that compare the flux with the size of the cells.
import { DerivedField, param, SurfaceField, VolField, type MeshField } from "@spume/core";
import { mag, Shape } from "@spume/fields";
import { FlowProperties, fvc } from "@spume/finite-volume";
import { densityOf } from "./density.js";

abstract class OfFlux extends DerivedField.withParams({
  field: param.word({ default: "phi", description: "The flux, of volume or of mass." }),
  rho: param.word({ default: "rho", description: "The density, for a flux of mass." }),
}) {
  /** The size of the flux, and the density if it is one of mass. */
  protected inputs(): { readonly flux: SurfaceField<"scalar">; readonly rho?: VolField<"scalar"> } {
    const phi = this.surfaceField(this.params.field, Shape.scalar);
    if (phi.dimensions.equals("m^3/s")) return { flux: mag(phi) };
    if (phi.dimensions.equals("kg/s")) return { flux: mag(phi), rho: densityOf(this, this.params.rho) };
    return this.fail(`"${phi.name}" is in ${phi.dimensions.describe()}.`, "Name a flux in m^3/s or kg/s.");
  }
}

export class CourantNo extends OfFlux.define({
  typeName: "CourantNo",
  description: "The Courant number of each cell.",
}) {
  protected override usualName(): string {
    return super.usualName("Co");
  }

  protected calculate(): MeshField {
    const { flux, rho } = this.inputs();
    const sums = (rho ? fvc.surfaceSum(flux).dividedBy(rho) : fvc.surfaceSum(flux)).data;
    const result = VolField.blank(this.mesh, "Co", Shape.scalar);
    const [out, volumes, halfStep] = [result.data, this.mesh.volumes.data, this.time.deltaT / 2];
    for (let cell = 0; cell < volumes.length; cell++) out[cell] = (halfStep * sums[cell]) / volumes[cell];
    return result.extrapolate();
  }
}

export class PecletNo extends OfFlux.define({
  typeName: "PecletNo",
  description: "The Péclet number of each face.",
}) {
  protected override usualName(): string {
    return super.usualName("Pe");
  }

  protected calculate(): MeshField {
    const { mesh } = this;
    const { flux, rho } = this.inputs();
    const viscosity = fvc.interpolate(FlowProperties.of(mesh, { place: this.place }).nuEff());
    const ofVolume = rho ? flux.dividedBy(fvc.interpolate(rho)) : flux;
    return ofVolume.dividedBy(mesh.magAreas.times(mesh.deltaCoefficients).times(viscosity));
  }
}
