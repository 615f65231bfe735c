import { definePlugin, FixedValue, param } from "@spume/core";

// Extend FixedGradient or Mixed instead to set the normal gradient, or a blend of the two.
export class TemplateClass extends FixedValue.define({
  typeName: "templateName",
  description: "Values that settle exponentially towards a target.",
  params: {
    target: param.field({ default: 0, description: "The values that the patch tends to." }),
    timeScale: param.scalar({ units: "s", above: 0, default: 1, description: "How long the gap takes to fall by e." }),
  },
}) {
  #updatedAt = this.time.value;

  /** Starts from the entry's `value`, as a restart does, or else from the cells behind the patch. */
  override initialise(): void {
    this.value.assign(this.params.value ?? this.cellValues());
  }

  /** Sets `this.value`. It may be called several times in one step. */
  override update(): void {
    const { target, timeScale } = this.params;
    const share = 1 - Math.exp((this.#updatedAt - this.time.value) / timeScale);
    this.value.add(target.minus(this.value).scale(share));
    this.#updatedAt = this.time.value;
  }
}

export default definePlugin({ libs: ["templateName"], models: [TemplateClass] });
