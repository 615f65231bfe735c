import { Field, Shape } from "@spume/fields";
import { MeshField } from "../field/mesh-field.js";
import type { VolField } from "../field/vol-field.js";
import type { FvMesh } from "../mesh/fv-mesh.js";
import type { Patch } from "../mesh/patch.js";
import type { RuntimeContext } from "../runtime/runtime.js";
import { defineFamily } from "../selection/model.js";
import { param } from "../selection/params.js";
import type { Time } from "../time/time.js";

/** What every model that works on a mesh receives. */
export interface MeshContext extends RuntimeContext {
  readonly mesh: FvMesh;
}

/** What a boundary condition receives. */
export interface BoundaryContext extends MeshContext {
  readonly patch: Patch;
  readonly field: VolField;
}

/** A quantity at each face as `internal × (the cell's value) + boundary`, component by component. */
export interface Coefficients {
  readonly internal: Float64Array;
  readonly boundary: Float64Array;
}

/**
 * How a volume field behaves on a patch. Most conditions extend FixedValue, FixedGradient or Mixed, and override only
 * `update`.
 */
export abstract class BoundaryCondition extends defineFamily({
  name: "boundaryCondition",
  description: "How a field behaves on a patch.",
  optInTables: ["patch"],
  params: { patchType: param.word({ optional: true, description: "The constraint patch type that it overrides." }) },
  toleratedKeywords: ["value"],
})<BoundaryContext> {
  static override readonly traits: {
    /** The only type of field that it suits, if it does not suit all. */
    readonly fieldType: string | undefined;
  } = { fieldType: undefined };

  static override objection({ field }: BoundaryContext): string | undefined {
    const { fieldType } = this.traits;
    if (fieldType === undefined || fieldType === field.shape.name) return undefined;
    return `is for ${fieldType} fields, but ${field.name} is a ${field.shape.name} field`;
  }

  readonly patch: Patch = this.context.patch;
  readonly field: VolField = this.context.field;
  readonly time: Time = this.context.runtime.time;
  /** The field's values on this patch. Change them in place. */
  readonly value: Field = this.field.onPatch(this.patch);

  /** Whether it sets the level of the field, so that a pressure needs no reference. */
  readonly fixesValue: boolean = false;
  /** Whether assigning to the whole field changes the values here. */
  readonly assignable: boolean = true;
  /** Whether equations must leave the cells behind it as `update` set them: see FvMatrix.fixBoundaryCells. */
  readonly fixesCells: boolean = false;
  /** Whether its entry is written with a `value`. */
  readonly writesValue: boolean = true;

  /** The values in the cells behind the faces. */
  cellValues(): Field {
    return this.field.gather(this.patch.faceCells);
  }

  /** The values on this patch of another registered field, such as the velocity or the flux. */
  lookUp<S extends string = "scalar">(name: string, shape = Shape.scalar as Shape<string> as Shape<S>): Field<S> {
    const other = this.patch.mesh.objects.get(name, MeshField, this.place);
    if (other.shape.equals(shape)) return other.onPatch(this.patch) as Field<S>;
    return this.fail(`The condition "${this.typeName}" needs a ${shape.name} field, which "${name}" is not.`);
  }

  /** Sets `value` after the field is read: from the entry's `value` parameter if it has one, or else by `evaluate`. */
  initialise(): void {
    const { value } = this.params as { value?: unknown };
    if (value instanceof Field) this.value.data.set(value.data);
    else this.evaluate();
  }

  /** Takes in the current time and other fields. Called once before each assembly or evaluation. */
  update(): void {
    // A condition with constant settings has nothing to take in.
  }

  /** Amends `value` after the whole field was assigned to, if the condition is `assignable`. */
  afterAssignment(): void {
    // Most conditions that take assigned values take them as they are.
  }

  /** Called on all of a field's conditions before any is evaluated. Coupled ones send their values here. */
  prepare(): void {
    // Only coupled conditions wait for each other.
  }

  /** Sets `value` from the cells' values. */
  abstract evaluate(): void;

  /** The gradient along the outward normal. */
  snGrad(): Field {
    return this.value.minus(this.cellValues()).times(this.patch.deltaCoefficients);
  }

  /** Fills in the face's value, for convection terms. */
  abstract valueCoefficients(out: Coefficients): void;

  /** Fills in the normal gradient, for diffusion terms. */
  abstract gradientCoefficients(out: Coefficients): void;

  /** The field writes the current `value` itself. */
  protected override paramsToWrite(): object {
    return { ...this.params, value: undefined };
  }
}
