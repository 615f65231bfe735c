import { SpumeError } from "@spume/dictionary";
import { Field } from "../field.js";

type FloatArray = Float32Array | Float64Array;

/** Shows an array or field in the precision that other code wants. It copies only if the precisions differ. */
export class PrecisionAdaptor<A extends FloatArray> {
  private source: FloatArray | Field | undefined;
  private adapted: A | undefined;
  private copy: A | undefined;

  /** `precision` is `Float32Array` or `Float64Array`. */
  constructor(
    private readonly precision: new (length: number) => A,
    source?: FloatArray | Field,
  ) {
    if (source) this.set(source);
  }

  /** The values in the wanted precision. */
  get data(): A {
    if (this.adapted) return this.adapted;
    throw new SpumeError({
      code: "empty-adaptor",
      message: "The precision adaptor wraps nothing.",
      fix: "Call set() first.",
    });
  }

  /** Whether `data` is a copy, whose changes reach the source only by `commit`. */
  get active(): boolean {
    return this.adapted !== this.original();
  }

  /** Wraps other values, dropping what was not committed. A copy of the same length is reused. */
  set(source: FloatArray | Field): this {
    const spare = this.copy;
    const values = source instanceof Field ? source.data : source;
    this.source = source;
    if (values instanceof this.precision) {
      this.adapted = values;
    } else {
      this.adapted = this.copy = spare?.length === values.length ? spare : new this.precision(values.length);
      this.adapted.set(values);
    }
    return this;
  }

  /** Writes the copy back to the source. */
  commit(): this {
    if (this.active) this.original()?.set(this.data);
    return this;
  }

  /** Lets go of the source, dropping what was not committed. */
  clear(): void {
    this.source = this.adapted = this.copy = undefined;
  }

  // A field is asked each time, so that nothing is committed into a temporary that has been released.
  private original(): FloatArray | undefined {
    return this.source instanceof Field ? this.source.data : this.source;
  }
}
