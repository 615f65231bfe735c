import { Function1, param, type Function1Context } from "@spume/core";

/** A scalar that changes only from `start` until `duration` later. */
abstract class Window extends Function1.withParams({
  start: param.scalar({ default: 0, description: "When it begins." }),
  duration: param.scalar({ above: 0, description: "How long it lasts." }),
}) {
  static override objection({ shape }: Function1Context): string | undefined {
    if (shape.bare) return undefined;
    return `gives a scalar, but a ${shape.name} is needed; "scale" multiplies a ${shape.name} by it`;
  }

  override breaks(): number[] {
    const { start, duration } = this.params;
    return [start, start + duration];
  }
}

abstract class Ramp extends Window {
  /** From 0 to 1, as the share of the duration that has passed goes from 0 to 1. */
  protected abstract profile(share: number): number;

  at(x: number): number[] {
    const { start, duration } = this.params;
    return [this.profile(Math.min(Math.max((x - start) / duration, 0), 1))];
  }
}

export class LinearRamp extends Ramp.define({
  typeName: "linearRamp",
  description: "Rises from 0 to 1 at a steady rate.",
}) {
  protected profile(share: number): number {
    return share;
  }
}

export class QuadraticRamp extends Ramp.define({
  typeName: "quadraticRamp",
  description: "Rises from 0 to 1 along a parabola, slowly at first.",
}) {
  protected profile(share: number): number {
    return share * share;
  }
}

export class HalfCosineRamp extends Ramp.define({
  typeName: "halfCosineRamp",
  description: "Rises from 0 to 1 along half a cosine wave, slowly at both ends.",
}) {
  protected profile(share: number): number {
    return (1 - Math.cos(Math.PI * share)) / 2;
  }
}

export class QuarterCosineRamp extends Ramp.define({
  typeName: "quarterCosineRamp",
  description: "Rises from 0 to 1 along a quarter of a cosine wave, slowly at first.",
}) {
  protected profile(share: number): number {
    return 1 - Math.cos((Math.PI / 2) * share);
  }
}

export class QuarterSineRamp extends Ramp.define({
  typeName: "quarterSineRamp",
  description: "Rises from 0 to 1 along a quarter of a sine wave, slowly at the end.",
}) {
  protected profile(share: number): number {
    return Math.sin((Math.PI / 2) * share);
  }
}

export class Step extends Window.define({
  typeName: "step",
  description: "1 for the duration, and 0 before and after.",
  aliases: [{ name: "squarePulse" }],
}) {
  at(x: number): number[] {
    const { start, duration } = this.params;
    return [Number(x >= start && x <= start + duration)];
  }
}
