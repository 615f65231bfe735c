import { Application } from "@spume/core";
import { PimpleFoam } from "./pimple-foam.js";
import { PisoFoam } from "./piso-foam.js";
import { SimpleFoam } from "./simple-foam.js";
import { refuseMovingMesh, timeSchemeEntry } from "./unsupported.js";

export class IncompressibleFluid extends Application.define({
  typeName: "incompressibleFluid",
  description: "Foundation's solver: simpleFoam or pimpleFoam, as the time scheme and fvSolution's sections say.",
}) {
  readonly solver = this.#choose();

  override beforeStep(): void {
    this.solver.beforeStep();
  }

  step(): void {
    this.solver.step();
  }

  #choose(): Application {
    const { runtime, context } = this;
    refuseMovingMesh(runtime);
    const steady = /\bsteadyState\b/.test(timeSchemeEntry(runtime)?.toString() ?? "");
    const sections = runtime.dictionary("system/fvSolution");
    if (!sections.has("PIMPLE")) {
      if (steady) return new SimpleFoam({}, context);
      if (sections.has("PISO")) return new PisoFoam({}, context);
    }
    return new PimpleFoam({}, context, { steady });
  }
}
