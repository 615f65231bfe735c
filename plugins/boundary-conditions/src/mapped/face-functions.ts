import { Function1, param, type Function1Context, type Patch } from "@spume/core";
import type { FoamWriter } from "@spume/dictionary";
import type { Field } from "@spume/fields";
import { BoundaryData, mappingParams } from "./boundary-data.js";

/** A function with a value for each face of a patch. */
abstract class OnFaces extends Function1 {
  static override objection({ patch }: Function1Context): string | undefined {
    return patch ? undefined : "has a value for each face of a patch, but one value is needed here";
  }

  protected readonly patch = this.context.patch as Patch;

  at(): never {
    return this.fail(`The function "${this.typeName}" has a value for each face, not one for the patch.`);
  }
}

const faceValues = param.custom<Field>({
  kind: "list with a value for each face",
  example: "List<scalar> 2(1 2)",
  read: (tokens, context) => {
    const { shape, patch } = context as Function1Context;
    return (patch as Patch).readList(tokens, shape);
  },
  write: (out, { data, shape }) => out.word(`List<${shape.name}>`).scalars(data, shape.bare ? {} : shape),
});

export class Nonuniform extends OnFaces.define({
  typeName: "nonuniform",
  description: "A value for each face, which does not change.",
  inline: "values",
  params: { values: faceValues },
}) {
  override fill<F extends Field>(values: F): F {
    values.data.set(this.params.values.data);
    return values;
  }

  /** As a field is written, which keeps to the faces of a part of the mesh. */
  override writeInline(out: FoamWriter): void {
    param.field().write(out, this.params.values);
  }
}

export class MappedFile extends OnFaces.define({
  typeName: "mappedFile",
  description: "A value for each face, interpolated in space and time from those in constant/boundaryData/<patch>.",
  params: mappingParams,
}) {
  readonly #data = new BoundaryData(this.patch, this.params, this.context.keyword ?? "", this.place);

  override fill<F extends Field>(values: F, time: number): F {
    this.#data.fill(values, time);
    return values;
  }
}
