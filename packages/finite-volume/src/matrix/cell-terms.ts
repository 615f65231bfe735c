import type { VolField } from "@spume/core";
import { FvMatrix } from "./fv-matrix.js";

/**
 * The right-hand side of a transport equation, filled in cell by cell with no temporary fields. Rates are in
 * the field's SI units for each second, on trust.
 */
export class CellTerms<S extends string = "scalar"> extends FvMatrix<S> {
  readonly #volumes: Float64Array;
  readonly #values: Float64Array;
  readonly #width: number;

  constructor(field: VolField<S>) {
    super(field, field.dimensions.times("m^3/s"));
    this.#volumes = field.mesh.volumes.data;
    this.#values = field.data;
    this.#width = field.shape.width;
  }

  /** Adds `rate` to one component, explicitly. */
  gain(cell: number, rate: number, component = 0): void {
    this.source[cell * this.#width + component] -= this.#volumes[cell] * rate;
  }

  /** Takes away `coefficient × field`, implicitly. */
  loss(cell: number, coefficient: number): void {
    this.diagonal[cell] -= this.#volumes[cell] * coefficient;
  }

  /** Takes away `coefficient × field` for a coefficient of either sign: implicitly only if that steadies the matrix. */
  lossOrGain(cell: number, coefficient: number): void {
    if (coefficient > 0) return this.loss(cell, coefficient);
    for (let component = 0; component < this.#width; component++) {
      this.gain(cell, -coefficient * this.#values[cell * this.#width + component], component);
    }
  }
}
