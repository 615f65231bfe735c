import type { VolField } from "@spume/core";
import { FvMatrix } from "./fv-matrix.js";

/**
 * The right-hand side of a scalar's transport equation, filled in cell by cell with no temporary fields. Rates are in
 * the field's SI units for each second, on trust.
 */
export class CellTerms extends FvMatrix<"scalar"> {
  readonly #volumes: Float64Array;
  readonly #values: Float64Array;

  constructor(field: VolField<"scalar">) {
    super(field, field.dimensions.times("m^3/s"));
    this.#volumes = field.mesh.volumes.data;
    this.#values = field.data;
  }

  /** Adds `rate`, explicitly. */
  gain(cell: number, rate: number): void {
    this.source[cell] -= this.#volumes[cell] * rate;
  }

  /** Takes away `coefficient × field`, implicitly. */
  loss(cell: number, coefficient: number): void {
    this.diagonal[cell] -= this.#volumes[cell] * coefficient;
  }

  /** Takes away `coefficient × field` for a coefficient of either sign: implicitly only if that steadies the matrix. */
  lossOrGain(cell: number, coefficient: number): void {
    if (coefficient > 0) this.loss(cell, coefficient);
    else this.gain(cell, -coefficient * this.#values[cell]);
  }
}
