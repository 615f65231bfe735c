// Facts of the mesh, as fields.
import { DerivedField, VolField, type MeshField } from "@spume/core";
import { Shape } from "@spume/fields";
import { componentsOf } from "./algebra.js";

export class WriteCellCentres extends DerivedField.define({
  typeName: "writeCellCentres",
  description: "The centres of the cells, as C, Cx, Cy and Cz.",
}) {
  protected calculate(): MeshField[] {
    return [this.mesh.centres, ...componentsOf(this.mesh.centres)];
  }
}

export class WriteCellVolumes extends DerivedField.define({
  typeName: "writeCellVolumes",
  description: "The volumes of the cells, as V.",
}) {
  protected calculate(): MeshField[] {
    const volumes = VolField.blank(this.mesh, "V", Shape.scalar, "m^3").fill(0);
    volumes.internal.assign(this.mesh.volumes);
    return [volumes.correctCoupledPatches()];
  }
}

export class ProcessorField extends DerivedField.define({
  typeName: "processorField",
  description: "The rank that has each cell, as processorID.",
}) {
  protected calculate(): MeshField[] {
    const ranks = VolField.blank(this.mesh, "processorID", Shape.scalar).fill(this.runtime.communicator.rank);
    return [ranks.correctCoupledPatches()];
  }
}
