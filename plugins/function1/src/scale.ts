import { Function1, param } from "@spume/core";
import { Shape } from "@spume/fields";

export class Scale extends Function1.define({
  typeName: "scale",
  description: "One function times another, which is a scalar, such as a ramp.",
  params: {
    scale: param.function1({ shape: Shape.scalar, description: "The factor." }),
    value: param.function1({ description: "The function that it multiplies." }),
    xScale: param.function1({
      shape: Shape.scalar,
      optional: true,
      description: "A factor on the argument of both. Only the Foundation's versions have it.",
    }),
  },
}) {
  at(x: number): number[] {
    const { scale, value, xScale } = this.params;
    const scaled = x * (xScale?.scalarAt(x) ?? 1);
    const factor = scale.scalarAt(scaled);
    return value.at(scaled).map((component) => factor * component);
  }

  override breaks(from: number, to: number): number[] {
    // These are exact where xScale is constant, and harmless where it is not.
    const stretch = this.params.xScale?.scalarAt((from + to) / 2) ?? 1;
    const [low, high] = [from * stretch, to * stretch].sort((a, b) => a - b);
    return super.breaks(low, high).map((x) => x / stretch);
  }
}
