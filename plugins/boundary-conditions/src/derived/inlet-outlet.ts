import { Mixed, param, SurfaceField } from "@spume/core";

export class InletOutlet extends Mixed.define({
  typeName: "inletOutlet",
  description: "Zero gradient where the flow leaves, and a given value where it enters.",
  params: {
    inletValue: param.field({ description: "The value where the flow enters." }),
    phi: param.word({ default: "phi", description: "The flux that tells which way the flow goes." }),
  },
}) {
  override readonly assignable = true;

  override initialise(): void {
    this.refValue.assign(this.params.inletValue);
    this.value.assign(this.params.value ?? this.refValue);
  }

  override update(): void {
    const outflow = this.patch.mesh.objects.get(this.params.phi, SurfaceField, this.place).onPatch(this.patch).data;
    const fractions = this.valueFraction.data;
    for (let face = 0; face < outflow.length; face++) fractions[face] = outflow[face] < 0 ? 1 : 0;
  }
}
