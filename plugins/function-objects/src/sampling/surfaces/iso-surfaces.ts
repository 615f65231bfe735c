import { param, pointValues, VolField, type MeshContext, type ModelInput } from "@spume/core";
import { LevelSurface } from "./level-surface.js";
import type { SurfacePiece } from "./sampled-surface.js";

export class IsoSurface extends LevelSurface.define({
  typeName: "isoSurface",
  description: "Where a scalar field, taken to the mesh's points, has a given value.",
  aliases: [{ name: "isoSurfaceCell" }, { name: "isoSurfacePoint" }],
  followsFields: true,
  example: "isoField p; isoValue 0.5;",
  params: {
    isoField: param.word(),
    isoValue: param.scalar({ optional: true }),
    isoValues: param.list(param.scalar(), { optional: true, description: "Several values, in place of isoValue." }),
  },
}) {
  readonly #values = this.params.isoValues ?? [this.params.isoValue ?? []].flat();

  constructor(input: ModelInput, context: MeshContext) {
    super(input, context);
    if (this.#values.length === 0) this.fail("The iso-surface has no value.", 'Add "isoValue <scalar>;".');
  }

  protected build(): SurfacePiece {
    const { isoField } = this.params;
    const field = this.context.mesh.objects.get<VolField>(isoField, VolField, this.dictionary?.find("isoField")?.place);
    if (!field.shape.bare) {
      const message = `An iso-surface needs a scalar field, but "${isoField}" is a ${field.shape.name} field.`;
      this.fail(message, `Work out mag(${isoField}) or a component first, and name that.`);
    }
    const atPoints = pointValues(field).data;
    // Round-off must not speckle a region that has just the value.
    const above = (values: Float64Array, value: number): Float64Array =>
      values.map((each) => (Math.abs(each - value) > 1e-14 * Math.abs(value) ? each - value : 0));
    return this.cut(
      this.#values.map((value) => ({
        atPoints: above(atPoints, value),
        inCells: () => above(field.internal.data, value),
      })),
    );
  }
}

export class IsoSurfaceTopo extends IsoSurface.define({
  typeName: "isoSurfaceTopo",
  description: "An iso-surface whose polygons are left whole, and whose bounds pick whole cells.",
  trims: false,
  example: "isoField p; isoValue 0.5;",
  params: { triangulate: param.boolean({ default: false }) },
}) {}
