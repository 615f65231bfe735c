import { Application, param, VolField, type BoundaryCondition, type MeshField, type Param } from "@spume/core";
import { Dimensioned, mag, magSqr, Shape, sqr, type Field } from "@spume/fields";
import { adjustPhi, fvc, fvm, PotentialControl, RotatingFrames, type Flux } from "@spume/finite-volume";

const flag = (description: string): Param<boolean> => param.option(param.boolean({ default: false, description }));
const one = Dimensioned.scalar(1, "", "1");

export class PotentialFoam extends Application.define({
  typeName: "potentialFoam",
  description: "Potential flow, as a first guess for another solver. It overwrites U in the start time.",
  timeLoop: false,
  params: {
    writep: flag("Work out and write an approximate pressure."),
    writePhi: flag("Write the velocity potential, Phi."),
    writephi: flag("Write the flux, phi."),
    initialiseUBCs: flag("Evaluate the velocity's boundary conditions first."),
    withFunctionObjects: flag("Run controlDict's functions on the result."),
    pName: param.option(param.word({ default: "p", description: "The name of the pressure field." })),
  },
}) {
  override readonly usesFunctionObjects = this.params.withFunctionObjects;
  readonly control = new PotentialControl(this.mesh, this.params.pName);
  readonly U = VolField.read(this.mesh, "U", { shape: Shape.vector, units: "m/s" });
  readonly phi = this.#boundaryFlux();
  readonly p = this.#readOrInfer(this.params.pName, "m^2/s^2", this.U, ({ fixesValue }) => !fixesValue);
  readonly Phi = this.#readOrInfer("Phi", "m^2/s", this.p, ({ fixesValue }) => fixesValue);
  readonly frames = RotatingFrames.of(this.mesh);

  step(): void {
    const { control, U, phi, p, Phi, frames, log } = this;
    log.info("\nCalculating potential flow");
    adjustPhi(frames.makeRelative(phi), U, p);
    const reference = control.pressureReference(Phi);
    for (const { isLast } of control.nonOrthogonalCorrectors()) {
      const potential = fvm.laplacian(one, Phi).equals(fvc.div(phi));
      potential.setReference(reference).solve();
      if (isLast) phi.subtract(potential.flux());
    }
    frames.makeAbsolute(phi);
    log.info(`Continuity error = ${log.number(this.#volumeMean(mag(fvc.div(phi))))}`);

    U.assign(fvc.reconstruct(phi)).correctBoundaryConditions();
    const misfit = Math.sqrt(this.#total(sqr(fvc.flux(U).minus(phi)).internal));
    log.info(`Interpolated velocity error = ${log.number(misfit / this.#total(this.mesh.magAreas.internal))}`);
    if (this.params.writep) this.#solvePressure();
  }

  protected override derivedFields(): MeshField[] {
    const { writep, writePhi, writephi } = this.params;
    return [this.U, writep ? this.p : [], writePhi ? this.Phi : [], writephi ? this.phi : []].flat();
  }

  /** The pressure that balances the acceleration along streamlines. The part across them is noisy, and is left out. */
  #solvePressure(): void {
    const { control, U, phi, p } = this;
    this.log.info("\nCalculating approximate pressure field");
    const reference = control.pressureReference(p);
    const speedSqr = magSqr(U);
    const floor = Dimensioned.scalar(1e-15 * this.#volumeMean(speedSqr) || Number.MIN_VALUE, "m^2/s^2");
    const alongFlow = sqr(U).dividedBy(speedSqr.plus(floor)).dot(fvc.div(phi, U));
    const forcing = fvc.div(alongFlow, "div(div(phi,U))");
    for (const _pass of control.nonOrthogonalCorrectors()) {
      fvm.laplacian(one, p, `laplacian(${p.name})`).plus(forcing).setReference(reference).solve();
    }
  }

  /** The flux of a fluid at rest but for what its boundary conditions fix. */
  #boundaryFlux(): Flux {
    const { U } = this;
    U.internal.fill(0);
    for (const { value, fixesValue } of U.boundary) if (!fixesValue) value.fill(0);
    if (this.params.initialiseUBCs) U.correctBoundaryConditions();
    const phi = fvc.flux(U).named("phi").register();
    phi.oriented = true;
    return phi;
  }

  /** With no file, the field is zero, and is fixed on the patches where `isFixed` holds for the condition of `other`. */
  #readOrInfer(
    name: string,
    units: string,
    other: VolField,
    isFixed: (condition: BoundaryCondition) => boolean,
  ): VolField<"scalar"> {
    const like = { shape: Shape.scalar, units };
    return (
      VolField.readIfPresent(this.mesh, name, like) ??
      VolField.zero(this.mesh, name, like, (patch) =>
        isFixed(other.conditionOn(patch)) ? "fixedValue" : "zeroGradient",
      )
    );
  }

  #volumeMean(field: VolField<"scalar">): number {
    return this.#total(field.internal.times(this.mesh.volumes)) / this.#total(this.mesh.volumes);
  }

  #total({ data }: Field): number {
    return this.runtime.communicator.sum(data.reduce((sum, value) => sum + value, 0));
  }
}
