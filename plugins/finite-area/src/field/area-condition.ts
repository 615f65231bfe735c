import {
  defineFamily,
  FieldType,
  param,
  type Coefficients,
  type Declared,
  type ModelContext,
  type ParamOptions,
  type RuntimeContext,
} from "@spume/core";
import { Field, pool, Shape, writeField } from "@spume/fields";
import type { AreaMesh } from "../mesh/area-mesh.js";
import type { EdgePatch } from "../mesh/edge-patch.js";
import type { AreaField } from "./area-field.js";
import { readValues } from "./field-file.js";

/** What a condition of an area field receives. */
export interface AreaConditionContext extends RuntimeContext {
  readonly areaMesh: AreaMesh;
  readonly patch: EdgePatch;
  readonly field: AreaField;
}

/** The type that read each list, so that the same type writes it. */
const typeOfValues = new WeakMap<Field, FieldType>();

/**
 * How an area field behaves on a patch: a blend, edge by edge, of a fixed value and a fixed gradient. It starts as a
 * zero gradient. Override `update` to change `refValue`, `refGradient` and `valueFraction`.
 */
export abstract class AreaCondition extends defineFamily({
  name: "faBoundaryCondition",
  description: "How an area field behaves on a patch of edges.",
  tables: ["dictionary", "word"],
  toleratedKeywords: ["value"],
})<AreaConditionContext> {
  /** Declares a parameter with a value for each edge, in the field's units unless it is a gradient or a fraction. */
  static param<Optional extends boolean = false>(
    options: ParamOptions<never, Optional> & { readonly as?: "gradient" | "fraction" } = {},
  ): Declared<Field, Optional> {
    const isFraction = options.as === "fraction";
    return param.custom<Field, never, Optional>(
      {
        kind: isFraction ? "scalar field" : "field",
        example: ({ width }) => (width === 1 || isFraction ? "uniform 1" : `uniform (1${" 0".repeat(width - 1)})`),
        range: isFraction ? "from 0 to 1" : undefined,
        allows: ({ data }) => !isFraction || data.every((value) => value >= 0 && value <= 1),
        read(tokens, context: ModelContext) {
          const { runtime, field, patch } = context as AreaConditionContext;
          const type = FieldType.of(isFraction ? Shape.scalar : field.shape, context);
          const units = isFraction ? "" : field.dimensions.dividedBy(options.as === "gradient" ? "m" : "");
          const values = readValues(runtime, type, tokens, patch.size, units);
          typeOfValues.set(values, type);
          return values;
        },
        write(out, values) {
          const type = typeOfValues.get(values);
          if (type) type.writeValues(out, values);
          else writeField(out, values);
        },
      },
      options,
    );
  }

  readonly patch: EdgePatch = this.context.patch;
  readonly field: AreaField = this.context.field;
  /** The field's values on this patch. */
  readonly value: Field = this.field.onPatch(this.patch);
  readonly refValue: Field = Field.zeros(this.field.shape, this.patch.size, { dimensions: this.field.dimensions });
  readonly refGradient: Field = Field.zeros(this.field.shape, this.patch.size, {
    dimensions: this.field.dimensions.dividedBy("m"),
  });
  /** 1 where `refValue` holds, 0 where `refGradient` does. */
  readonly valueFraction: Field<"scalar"> = Field.zeros(Shape.scalar, this.patch.size);
  /** Whether its entry is written with a `value`. */
  readonly writesValue: boolean = true;

  /** Sets `value` after the field is read: from the entry's `value` parameter if it has one. */
  initialise(): void {
    const { value } = this.params as { value?: unknown };
    if (value instanceof Field) return this.value.data.set(value.data);
    this.update();
    this.evaluate();
  }

  /** Takes in the current time and other fields. Called before each assembly or evaluation. */
  update(): void {
    // A condition with constant settings has nothing to take in.
  }

  /** Sets `value` from the faces' values. */
  evaluate(): void {
    const [behind, values] = [this.field.gather(this.patch.faces).data, this.value.data];
    const [internal, boundary] = [pool.take(values.length), pool.take(values.length)];
    this.coefficients({ internal, boundary });
    for (let at = 0; at < values.length; at++) values[at] = internal[at] * behind[at] + boundary[at];
  }

  /** Fills in each edge's value as `internal × (the face's value) + boundary`, component by component. */
  coefficients({ internal, boundary }: Coefficients): void {
    const [values, gradients, fractions] = [this.refValue.data, this.refGradient.data, this.valueFraction.data];
    const deltas = this.context.areaMesh.geometry.deltaCoefficients.subarray(this.patch.start);
    const { width } = this.value.shape;
    for (let edge = 0, at = 0; edge < fractions.length; edge++) {
      for (const end = at + width; at < end; at++) {
        internal[at] = 1 - fractions[edge];
        boundary[at] = fractions[edge] * values[at] + (internal[at] * gradients[at]) / deltas[edge];
      }
    }
  }

  /** The field writes the current `value` itself. */
  protected override paramsToWrite(): object {
    return { ...this.params, value: undefined };
  }
}
