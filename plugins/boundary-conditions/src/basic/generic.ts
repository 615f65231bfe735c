import { param } from "@spume/core";
import { SpumeError, type FoamWriter } from "@spume/dictionary";
import { Shape, type Field } from "@spume/fields";
import { Passive } from "./calculated.js";

export class Generic extends Passive.define({
  typeName: "generic",
  description: "Carries a condition that no plugin provides, unchanged, through tools that do not solve.",
  sharedDictionary: true,
  example: "value uniform 0;",
  params: { type: param.word({ example: "generic" }), value: param.field({ optional: true }) },
}) {
  override initialise(): void {
    if (this.params.value) return super.initialise();
    const { time, catalog } = this.context.runtime;
    // Initial fields often leave out values that their own solver works out.
    if (time.isSaved) {
      const message = `The condition "${this.params.type}" on "${this.patch.name}" has no "value", so those of its cells are used.`;
      catalog.warnOnce({ severity: "note", code: "no-patch-values", message, place: this.place });
      return void this.value.data.set(this.cellValues().data);
    }
    this.fail(
      `No plugin provides the condition "${this.params.type}", and without a "value" its patch "${this.patch.name}" has no values.`,
      'Add a "value" entry, or name the plugin that provides it in "libs".',
    );
  }

  /** A condition of the gradient or mixed kind saves what its gradient follows from, and its `value` may lag that. */
  override snGrad(): Field {
    const fraction = this.#saved("valueFraction", { shape: Shape.scalar, units: "" });
    const [reference, slope] = [this.#saved("refValue"), this.#saved("refGradient", { per: "m" })];
    if (!fraction || !reference || !slope) return this.#saved("gradient", { per: "m" }) ?? super.snGrad();
    const fixed = reference.minus(this.cellValues()).times(this.patch.deltaCoefficients);
    return fixed
      .minus(slope)
      .times(fraction as Field<"scalar">)
      .add(slope);
  }

  override writeSettings(out: FoamWriter): void {
    for (const entry of this.dictionary ?? []) if (entry.keyword !== "value") out.copy(entry);
  }

  #saved(keyword: string, options?: Parameters<typeof param.field>[0]): Field | undefined {
    try {
      return this.dictionary?.find(keyword)?.read((tokens) => param.field(options).read(tokens, this.context));
    } catch (error) {
      // The keyword means something else to this condition.
      if (error instanceof SpumeError) return undefined;
      throw error;
    }
  }
}
