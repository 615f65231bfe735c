import type { MeshField } from "@spume/core";
import { Dimensioned } from "@spume/fields";
import { DdtScheme, type TimeDerivative } from "@spume/finite-volume";

/** A time level times a rate in 1/s. */
export function atRate<F extends MeshField>(level: F, rate: number): F {
  return level.times(Dimensioned.scalar(rate, "s^-1")) as F;
}

export class SteadyState extends DdtScheme.define({
  typeName: "steadyState",
  description: "No time derivative.",
}) {
  derivative(): undefined {
    return undefined;
  }
}

export class Euler extends DdtScheme.define({
  typeName: "Euler",
  description: "First-order implicit; bounded.",
}) {
  derivative<F extends MeshField>(field: F): TimeDerivative<F> {
    const rate = 1 / this.context.runtime.time.deltaT;
    return { rate, past: atRate(field.oldTime(), rate) };
  }
}

export class Backward extends DdtScheme.define({
  typeName: "backward",
  description: "Second-order implicit, over two old times; a run's first step is Euler's.",
}) {
  derivative<F extends MeshField>(field: F): TimeDerivative<F> {
    const { deltaT, deltaT0, index } = this.context.runtime.time;
    const old = field.oldTime();
    const older = old.oldTime();
    if (index < 2) return { rate: 1 / deltaT, past: atRate(old, 1 / deltaT) };
    // The slope now of the parabola through the three levels.
    const rate = 1 / deltaT + 1 / (deltaT + deltaT0);
    const olderRate = deltaT / (deltaT0 * (deltaT + deltaT0));
    return { rate, past: atRate(old, rate + olderRate).subtract(atRate(older, olderRate)) };
  }
}
