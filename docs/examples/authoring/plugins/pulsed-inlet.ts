import { definePlugin, FixedValue, param } from "@spume/core";

class PulsedInlet extends FixedValue.define({
  typeName: "pulsedInlet",
  description: "Inflow whose speed varies sinusoidally about a mean.",
  fieldType: "vector",
  params: { mean: param.scalar({ units: "m/s" }), period: param.scalar({ units: "s", above: 0, default: 1 }) },
}) {
  override update(): void {
    const speed = this.params.mean * (1 + Math.sin((2 * Math.PI * this.time.value) / this.params.period));
    this.value.assignScaled(this.patch.normals, -speed);
  }
}

export default definePlugin({ models: [PulsedInlet] });
