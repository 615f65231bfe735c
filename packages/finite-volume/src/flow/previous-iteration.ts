import type { VolField } from "@spume/core";
import { pool } from "@spume/fields";
import { fieldRelaxation } from "../settings/fv-solution.js";

/** A field's values as an iteration begins, held in order to under-relax it. It is a temporary. */
export class PreviousIteration {
  readonly #field: VolField;
  readonly #values: Float64Array;

  constructor(field: VolField) {
    this.#field = field;
    this.#values = pool.take(field.data.length);
    this.#values.set(field.data);
  }

  /** Keeps only a share of the field's change since then: `factor`, or else fvSolution's, if it lists the field. */
  relax(factor = fieldRelaxation(this.#field.mesh, this.#field.name)): void {
    if (factor === undefined) return;
    const [values, before] = [this.#field.data, this.#values];
    for (let at = 0; at < values.length; at++) values[at] = before[at] + factor * (values[at] - before[at]);
  }
}
