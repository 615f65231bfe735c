import { Field, writeField, type Shape, type Units } from "@spume/fields";
import type { BoundaryContext } from "../boundary/boundary-condition.js";
import type { ModelContext } from "../selection/context.js";
import { limits, type Range, type WithUnits } from "../selection/number-params.js";
import { custom, type Declared, type ParamOptions } from "../selection/param.js";
import { FieldType } from "./field-type.js";
import { readOnMesh } from "./read-on-mesh.js";
import { SubsetWriter } from "./subset-writer.js";

interface FieldOptions<S extends string> extends Range, WithUnits {
  /** Default: the shape of the field that the condition belongs to. */
  readonly shape?: Shape<S>;
  /** Makes its units the field's own per this unit: "m" for a gradient. */
  readonly per?: string;
}

/** The type that read each value, so that the same type writes it. */
const typeOfValues = new WeakMap<Field, FieldType>();

/**
 * A boundary condition's value for each face: `uniform 1` or `nonuniform List<scalar> ...`. It has the shape and units
 * of the condition's field unless the options say otherwise. A default is one number, for every component.
 */
export function field<S extends string = string, Optional extends boolean = false>(
  options: ParamOptions<number, Optional> & FieldOptions<S> = {},
): Declared<Field<S>, Optional> {
  const { range, example, allows } = limits(options);
  const layout = (context: ModelContext): { type: FieldType; size: number; dimensions: Units } => {
    const { field: owner, patch } = context as BoundaryContext;
    const dimensions = options.units ?? owner.dimensions.dividedBy(options.per ?? "");
    return { type: FieldType.of(options.shape ?? owner.shape, context), size: patch.size, dimensions };
  };
  const remember = (values: Field, type: FieldType): Field<S> => {
    typeOfValues.set(values, type);
    return values as Field<S>;
  };
  return custom<Field<S>, number, Optional>(
    {
      kind: options.shape ? `${options.shape.name} field` : "field",
      units: options.units ?? (options.per ? `those of the field, per ${options.per}` : undefined),
      example: ({ width }) => {
        const count = options.shape?.width ?? width;
        return `uniform ${count === 1 ? example : `(${example}${" 0".repeat(count - 1)})`}`;
      },
      range,
      allows: (values) => range === undefined || values.data.every(allows),
      read: (tokens, context) => {
        const { type, ...like } = layout(context);
        const { runtime, patch } = context as BoundaryContext;
        return remember(readOnMesh(runtime, patch, type, tokens, { ...like, name: tokens.keyword }), type);
      },
      fromDefault: (value, context) => {
        const { type, size, dimensions } = layout(context);
        const values = Field.zeros(type.shape, size, { dimensions });
        values.data.fill(value);
        return remember(values, type);
      },
      write: (out, values) => {
        const type = typeOfValues.get(values);
        const written = out instanceof SubsetWriter ? out.select(values) : values;
        if (type) type.writeValues(out, written);
        else writeField(out, written);
      },
    },
    options,
  );
}
