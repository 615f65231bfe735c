// A subclass of the sort that a package with a mesh writes. It is also type-checked, by types.test.ts.
import { Field, type Dimensions, type FieldKind, type Like, type Shape, type Units } from "@spume/fields";

interface CellKind extends FieldKind {
  readonly field: CellField<this["shape"]>;
}

export class CellField<S extends string = string> extends Field<S> {
  declare readonly kind: CellKind;
  readonly mesh: object;

  constructor(mesh: object, init: { shape: Shape<S>; data: Float64Array; dimensions?: Units; name?: string }) {
    super(init);
    this.mesh = mesh;
  }

  override get domain(): object {
    return this.mesh;
  }

  override derive<R extends string>(init: {
    shape: Shape<R>;
    data: Float64Array;
    dimensions: Dimensions;
    name: string;
  }): Like<this, R> {
    return new CellField(this.mesh, init) as Like<this, R>;
  }
}
