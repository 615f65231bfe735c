import type { AreaField } from "../field/area-field.js";
import { AreaDdtScheme } from "./families.js";

class SteadyState extends AreaDdtScheme.define({ typeName: "steadyState", description: "No change in time." }) {
  factors(): number[] {
    return [0];
  }
}

class Euler extends AreaDdtScheme.define({ typeName: "Euler", description: "First-order and implicit." }) {
  factors(): number[] {
    const { deltaT } = this.context.runtime.time;
    return [1 / deltaT, -1 / deltaT];
  }
}

/** The step in which each field had only one old level. */
const firstSteps = new WeakMap<AreaField, number>();

class Backward extends AreaDdtScheme.define({
  typeName: "backward",
  description: "Second-order and implicit, from two old levels. The first step is Euler's.",
}) {
  factors(field: AreaField): number[] {
    const { deltaT, deltaT0, index } = this.context.runtime.time;
    if (!field.hasTwoOldTimes) firstSteps.set(field, index);
    if (firstSteps.get(field) === index) return [1 / deltaT, -1 / deltaT, 0];
    const [now, oldest] = [1 / deltaT + 1 / (deltaT + deltaT0), deltaT / (deltaT0 * (deltaT + deltaT0))];
    return [now, -(now + oldest), oldest];
  }
}

export const ddtSchemes = [SteadyState, Euler, Backward];
