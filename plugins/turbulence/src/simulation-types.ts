import { param } from "@spume/core";
import { LaminarModel, LESModel, RASModel, SimulationType, type Turbulence } from "@spume/finite-volume";

export class Stokes extends LaminarModel.define({
  typeName: "Stokes",
  description: "Stress in proportion to the rate of strain, by the fluid's own viscosity.",
}) {}

export class Laminar extends SimulationType.define({
  typeName: "laminar",
  description: "No turbulence.",
  params: { laminar: param.dictionary({ optional: true, description: "Selects a laminarModel. Default: Stokes." }) },
}) {
  select(): Turbulence {
    return LaminarModel.New(this.params.laminar ?? Stokes.declaration.typeName, this.context);
  }
}

export class ReynoldsAveraged extends SimulationType.define({
  typeName: "RAS",
  description: "Reynolds-averaged simulation: all of the turbulence is modelled.",
  params: { RAS: param.dictionary({ description: "It selects a RASModel." }) },
  example: "RAS { RASModel kEpsilon; }",
}) {
  select(): Turbulence {
    return RASModel.New(this.params.RAS, this.context);
  }
}

export class LargeEddy extends SimulationType.define({
  typeName: "LES",
  description: "Large-eddy simulation: only the eddies that the mesh cannot resolve are modelled.",
  params: { LES: param.dictionary({ description: "It selects a LESModel and a delta." }) },
  example: "LES { LESModel WALE; delta cubeRootVol; }",
}) {
  select(): Turbulence {
    return LESModel.New(this.params.LES, this.context);
  }
}
