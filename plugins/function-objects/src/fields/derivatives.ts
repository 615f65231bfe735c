import { DerivedField, param, SurfaceField, VolField, type MeshField } from "@spume/core";
import { Dimensioned, Shape } from "@spume/fields";
import { fvc } from "@spume/finite-volume";
import { ZonedField } from "./zoned-field.js";

export class Grad extends DerivedField.define({
  typeName: "grad",
  description: "The gradient of a field.",
  params: { field: param.word({ example: "U", description: "A volume or surface field of scalars or vectors." }) },
}) {
  protected calculate(): MeshField {
    const field = this.anyField<string>(this.params.field, Shape.scalar, Shape.vector);
    return field instanceof VolField ? fvc.grad(field) : fvc.div(this.mesh.areas.times(field));
  }
}

export class Div extends ZonedField.define({
  typeName: "div",
  description: "The divergence of a field.",
  params: {
    field: param.word({ example: "phi", description: "A flux, or a volume field of vectors or tensors." }),
  },
}) {
  protected calculate(): MeshField {
    const { field: name } = this.params;
    if (this.anyField(name) instanceof SurfaceField) {
      return this.onWholeMesh(fvc.div(this.inZones(this.surfaceField(name))));
    }
    const field = this.volField<string>(name, Shape.vector, Shape.symmTensor, Shape.tensor);
    return this.onWholeMesh(fvc.div(this.inZones(field), this.#term));
  }

  /** OpenFOAM names a field afresh on a sub-mesh, so a case may list its scheme under that name. */
  get #term(): string {
    const { field, cellZones } = this.params;
    const renamed = `div(subset${field})`;
    const schemes = cellZones && this.runtime.dictionary(this.mesh.path("system/fvSchemes")).findDict("divSchemes");
    return schemes?.has(renamed, { patterns: false }) ? renamed : `div(${field})`;
  }
}

export class Ddt extends DerivedField.define({
  typeName: "ddt",
  description: "The time derivative of a field.",
  params: { field: param.word({ example: "U", description: "A volume field." }) },
}) {
  #before: { readonly time: number; readonly field: VolField } | undefined;

  override start(): void {
    if (!this.time.isSaved) this.mesh.objects.find(this.params.field, VolField)?.oldTime();
  }

  protected calculate(): MeshField {
    const field = this.volField(this.params.field);
    if (!this.time.isSaved) return fvc.ddt(field);
    // Saved times have no old levels, so the time that was visited before stands in.
    const before = this.#before ?? { time: this.time.value - 1, field };
    this.#before = { time: this.time.value, field: field.copy() };
    return field.minus(before.field).dividedBy(Dimensioned.scalar(this.time.value - before.time, "s"));
  }
}
