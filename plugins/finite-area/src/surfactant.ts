import { Application, param, type MeshField } from "@spume/core";
import { Dimensioned, Shape } from "@spume/fields";
import * as fac from "./equations/fac.js";
import * as fam from "./equations/fam.js";
import { AreaField } from "./field/area-field.js";
import { AreaMesh } from "./mesh/area-mesh.js";
import { across, scaled, unit, vectorAt } from "./mesh/vectors.js";

/** A concentration that a steady velocity carries along a surface, and that diffuses. */
abstract class Surfactant extends Application {
  protected readonly areaMesh = AreaMesh.of(this.mesh);
  protected readonly Cs = AreaField.read(this.areaMesh, "Cs", { shape: Shape.scalar });
  /** A copy on the volume mesh's patches, for programs that cannot show area fields. OpenFOAM gives it these units. */
  readonly #Cvf = this.Cs.toVolume("Cvf", "m^-1").register({ write: true });
  protected abstract readonly Us: AreaField<"vector">;
  protected abstract readonly phis: ReturnType<typeof fac.flux>;
  protected abstract get Ds(): Dimensioned<"scalar">;

  step(): void {
    const { Cs, phis, Ds, log } = this;
    fam.ddt(Cs).plus(fam.div(phis, Cs)).minus(fam.laplacian(Ds, Cs)).solve();
    this.#Cvf.data.set(Cs.toVolume("Cvf").data);
    const { name, dimensions, data } = fac.areaIntegral(Cs);
    log.info(`Total mass of surfactant: ${name} ${dimensions.toString()} ${log.number(data[0])}`);
  }

  protected override derivedFields(): MeshField[] {
    return [this.Us.toVolume("U")];
  }
}

export class SurfactantFoam extends Surfactant.define({
  typeName: "surfactantFoam",
  description: "A surfactant that a given velocity carries along a surface, and that diffuses.",
  properties: "constant/transportProperties",
  params: { Ds: param.dimensioned({ units: "m^2/s", min: 0, description: "The diffusivity along the surface." }) },
}) {
  protected readonly Us = AreaField.read(this.areaMesh, "Us", { shape: Shape.vector, units: "m/s" });
  protected readonly phis = fac.flux(this.Us).named("phis").register();

  protected get Ds(): Dimensioned<"scalar"> {
    return this.params.Ds;
  }
}

export class SphereSurfactantFoam extends Surfactant.define({
  typeName: "sphereSurfactantFoam",
  description: "A test problem: a surfactant on a drop about the origin, which rises along x at 1 m/s.",
}) {
  protected readonly Us = this.#velocity();
  protected readonly phis = fac.flux(this.Us).named("phis").register();

  protected get Ds(): Dimensioned<"scalar"> {
    return Dimensioned.scalar(1, "m^2/s", "Ds");
  }

  /** That of a drop as viscous as its surroundings. The concentration starts as 1 + cos θ, except on a restart. */
  #velocity(): AreaField<"vector"> {
    const { areaMesh, Cs, time } = this;
    const Us = AreaField.blank(areaMesh, "Us", Shape.vector, "m/s");
    for (let face = 0; face < areaMesh.nFaces; face++) {
      const radial = unit(vectorAt(areaMesh.geometry.centres, face));
      if (time.startIndex === 0) Cs.data[face] = 1 + radial[0];
      Us.set(face, across(scaled(across([1, 0, 0], radial), -0.25), vectorAt(areaMesh.geometry.normals, face)));
    }
    Cs.correctBoundaryConditions();
    return Us.correctBoundaryConditions().register();
  }
}
