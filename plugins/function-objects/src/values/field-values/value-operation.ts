import {
  defineFamily,
  param,
  type Communicator,
  type Declared,
  type ModelContext,
  type ResultValue,
} from "@spume/core";
import { parseDictionary } from "@spume/dictionary";
import type { Field } from "@spume/fields";

/** This rank's cells or faces of a region, with a field's values on them. */
export interface RegionSample {
  readonly values: Field;
  /** Their volumes or areas. */
  readonly sizes: Float64Array;
  /** For faces, x, y and z of each area vector. */
  readonly areas?: Float64Array;
  /** The weight of each, which is 1 in an unweighted operation. That of a vector is its magnitude. */
  readonly weights: Float64Array;
  /** Weight × size; for a vector weight, its flux through the face. */
  readonly weightedSizes: Float64Array;
  readonly communicator: Communicator;
}

/** What an operation receives: the kind of region that it is selected for. */
export interface ValueOperationContext extends ModelContext {
  readonly over?: "cells" | "faces";
}

/** What volFieldValue and surfaceFieldValue make of a field's values in a region. */
export abstract class ValueOperation extends defineFamily({
  name: "fieldValueOperation",
  description: "Reduces a field's values in a region to one, for volFieldValue and surfaceFieldValue.",
  keyword: "operation",
  // It is selected in the entry of its function object.
  sharedDictionary: true,
})<ValueOperationContext> {
  static override readonly traits: {
    /** The only kind of region that it serves, if not both. */
    readonly over: "cells" | "faces" | undefined;
    /** Whether it needs `weightField`, and whether it drops that field's sign. */
    readonly weighting: "none" | "signed" | "absolute";
  } = { over: undefined, weighting: "none" };

  static override objection(context: ValueOperationContext): string | undefined {
    const { over } = this.traits;
    return over && context.over && over !== context.over ? `is for ${over}, not ${context.over}` : undefined;
  }

  /** The result over all ranks, each of which calls it. Undefined if it has no meaning for values of this shape. */
  abstract reduce(sample: RegionSample): ResultValue | undefined;
}

export function operationParam(over: "cells" | "faces"): Declared<ValueOperation, false> {
  return param.custom<ValueOperation>(
    {
      kind: ValueOperation.family.name,
      example: "sum",
      read: (tokens, { runtime }, parent) => {
        const name = tokens.word();
        return ValueOperation.New(parent ?? parseDictionary(`operation ${name};`), { runtime, over });
      },
      write: (out, { typeName }) => out.word(typeName),
    },
    { description: "What is made of each field's values. Its own keywords lie beside this one." },
  );
}
