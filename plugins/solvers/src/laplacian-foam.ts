import { Application, param, VolField, type MeshField } from "@spume/core";
import { Shape } from "@spume/fields";
import { fvc, fvm, SimpleControl, Sources } from "@spume/finite-volume";

const units = "m^2/s";

export class LaplacianFoam extends Application.define({
  typeName: "laplacianFoam",
  description: "Diffusion of a scalar T, such as heat in a solid.",
  properties: "constant/transportProperties",
  example: "DT 4e-5;",
  params: {
    DT: param.dimensioned({
      units,
      min: 0,
      optional: true,
      description: "The diffusivity, unless there is a field DT.",
    }),
  },
}) {
  readonly simple = new SimpleControl(this.mesh);
  readonly T = VolField.read(this.mesh, "T", { shape: Shape.scalar });
  readonly DT = VolField.readIfPresent(this.mesh, "DT", { shape: Shape.scalar, units }) ?? this.#uniformDiffusivity();
  readonly sources = Sources.of(this.mesh);

  step(): void {
    const { simple, T, DT, sources } = this;
    for (const _pass of simple.nonOrthogonalCorrectors()) {
      sources.constrain(fvm.ddt(T).minus(fvm.laplacian(DT, T)).equals(sources.for(T))).solve();
      sources.correct(T);
    }
    sources.warnOfUnused();
    simple.endIfConverged();
  }

  protected override derivedFields(): MeshField[] {
    const gradient = fvc.grad(this.T);
    const components = gradient.shape.components.map((axis, index) => gradient.component(index).named(`gradT${axis}`));
    return [...components, this.DT.times(gradient).named("flux")];
  }

  #uniformDiffusivity(): VolField<"scalar"> {
    const value =
      this.params.DT ?? this.fail('laplacianFoam needs "DT", here or as a field.', `Add "DT <scalar in ${units}>;".`);
    return VolField.blank(this.mesh, "DT", Shape.scalar, units).assign(value).register({ write: true });
  }
}
