import { Application, param, VolField, type ModelInput, type RuntimeContext } from "@spume/core";
import { Shape } from "@spume/fields";
import { readFlux, Viscosity } from "@spume/finite-volume";
import { CloudFunction } from "./cloud-function.js";

export class ParcelSolver extends Application.define({
  typeName: "icoUncoupledKinematicParcelFoam",
  description: "Carries a cloud of parcels through a flow that stays as it is.",
  properties: "constant/transportProperties",
  params: { cloud: param.option(param.word({ default: "kinematicCloud", description: "The name of the cloud." })) },
}) {
  readonly U = VolField.read(this.mesh, "U", { shape: Shape.vector, units: "m/s" });
  readonly phi = readFlux(this.U);
  readonly viscosity = Viscosity.forFlow(this);
  readonly #cloud = new CloudFunction(
    { kinematicCloud: this.params.cloud },
    { runtime: this.runtime, mesh: this.mesh, name: this.params.cloud },
  );

  constructor(input: ModelInput, context: RuntimeContext) {
    super(input, context);
    this.#cloud.isFrozen = true;
    this.#cloud.start();
    this.mesh.objects.add(
      { name: `${this.params.cloud}:files`, write: () => this.#cloud.writeState() },
      { write: true },
    );
  }

  step(): void {
    this.log.info(`Evolving ${this.params.cloud}`);
    this.viscosity.correct();
    this.#cloud.execute();
    this.#cloud.write();
  }
}
