import { Mixed, param } from "@spume/core";
import { pos0 } from "@spume/fields";
import { phi } from "./params.js";

/** `refValue` where the flow enters, and zero gradient where it leaves. */
export abstract class FixedWhereEntering extends Mixed.withParams({ phi }) {
  override readonly assignable = true;

  override update(): void {
    const outflow = this.lookUp(this.params.phi).data;
    const fractions = this.valueFraction.data;
    for (let face = 0; face < outflow.length; face++) fractions[face] = outflow[face] < 0 ? 1 : 0;
  }

  override afterAssignment(): void {
    const [values, fixed, fractions] = [this.value.data, this.refValue.data, this.valueFraction.data];
    const { width } = this.value.shape;
    for (let face = 0, at = 0; face < fractions.length; face++) {
      for (const end = at + width; at < end; at++) if (fractions[face] > 0) values[at] = fixed[at];
    }
  }
}

export class InletOutlet extends FixedWhereEntering.define({
  typeName: "inletOutlet",
  description: "Zero gradient where the flow leaves, and a given value where it enters.",
  params: { inletValue: param.field({ description: "The value where the flow enters." }) },
}) {
  override initialise(): void {
    this.refValue.assign(this.params.inletValue);
    this.value.assign(this.params.value ?? this.refValue);
  }
}

export class OutletInlet extends Mixed.define({
  typeName: "outletInlet",
  description: "A given value where the flow leaves, and zero gradient where it enters.",
  params: { outletValue: param.field({ description: "The value where the flow leaves." }), phi },
}) {
  override initialise(): void {
    this.refValue.assign(this.params.outletValue);
    this.value.assign(this.params.value ?? this.refValue);
  }

  override update(): void {
    this.valueFraction.assign(pos0(this.lookUp(this.params.phi)));
  }
}
