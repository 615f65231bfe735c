// Conditions on the first linear solves of a step.
import { param } from "@spume/core";
import { didYouMean } from "@spume/dictionary";
import { SolveHistory, type SolverPerformance } from "@spume/finite-volume";
import { limitParams, passes } from "./limit.js";
import { RunTimeCondition } from "./run-time-condition.js";

abstract class SolverCondition extends RunTimeCondition.withParams({
  fields: param.names({ description: "Solved fields, or components as Ux or U.component(0). One is enough." }),
}) {
  readonly #history = SolveHistory.of(this.context.mesh);

  /** For each chosen field or component, the greatest `measure` of its first solve. */
  protected measured(measure: (solve: SolverPerformance) => number): [string, number][] {
    const { fields: solved } = this.#history;
    const firsts = new Map(solved.map((field) => [field, this.#history.solves(field)[0]]));
    return this.params.fields.flatMap((wanted): [string, number][] => {
      const whole = [...firsts].filter(([field]) => wanted.matches(field));
      if (whole.length > 0) return whole.map(([field, solves]) => [field, Math.max(...solves.map(measure))]);
      const [, base, index] = /^(.*)\.component\((\d)\)$/.exec(wanted.text) ?? [];
      const name = base ? base + "xyz".charAt(Number(index)) : wanted.text;
      const component = [...firsts.values()].flat().find((solve) => solve.name === name);
      if (component) return [[name, measure(component)]];
      this.context.runtime.catalog.warnOnce({
        severity: "warning",
        code: "unknown-field",
        message: `The condition "${this.name}" is for "${wanted.text}", which is not solved for.`,
        fix: `${didYouMean(wanted.text, solved) ?? ""} Solved for: ${solved.join(", ") || "none"}.`.trim(),
        place: wanted.place ?? this.place,
      });
      return [];
    });
  }

  protected announce(threshold: number, what: string, passed: readonly [string, number][]): boolean {
    const { log } = this.context.runtime;
    if (passed.length === 0) return false;
    this.info(`${this.typeName}: ${this.name}: satisfied using threshold value: ${log.number(threshold)}`);
    for (const [field, value] of passed) this.info(`    field: ${field}, ${what}: ${log.number(value)}`);
    this.info();
    return true;
  }
}

export class InitialResidualCondition extends SolverCondition.define({
  typeName: "equationInitialResidual",
  description: "Holds when a field's initial residual is beyond a value.",
  params: {
    ...limitParams,
    timeStart: param.scalar({ units: "s", optional: true, description: "It cannot hold before this time." }),
  },
}) {
  isSatisfied(): boolean {
    const { value, timeStart = -Infinity } = this.params;
    if (this.time.value < timeStart) return false;
    const residuals = this.measured(({ initialResidual }) => initialResidual);
    const passed = residuals.filter(([, residual]) => passes(residual, this.params));
    return this.announce(value, "residual", passed);
  }
}

export class MaxIterCondition extends SolverCondition.define({
  typeName: "equationMaxIter",
  description: "Holds when a field's linear solver takes too many iterations.",
  params: {
    threshold: param.integer({ description: "The most iterations that are not too many." }),
    startIter: param.integer({ default: 2, description: "The first step at which it can hold; at least 2." }),
  },
}) {
  isSatisfied(): boolean {
    const { threshold, startIter } = this.params;
    const passed = this.measured(({ iterations }) => iterations).filter(([, count]) => count > threshold);
    return this.time.index >= Math.max(startIter, 2) && this.announce(threshold, "iterations", passed);
  }
}
