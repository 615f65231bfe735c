import type { AnyFamily } from "@spume/core";
import type { Trial } from "./trial.js";

/** What every model of a family must do. */
export interface SuiteDeclaration<F extends AnyFamily, Variant> {
  /**
   * The situations in which to run every check, by name, such as each type of field. One in which the model declines to
   * be built, with a SpumeError, is left out; but it must accept one.
   */
  variants?(trial: Trial<F, undefined>): Readonly<Record<string, Variant>>;
  /** Builds the model from its settings. Default: `trial.select` in the context of a new FlowCase. */
  create?(trial: Trial<F, Variant>, settings: string): InstanceType<F>;
  /** By the sentence that each proves. A check throws to fail. */
  readonly checks: Readonly<Record<string, (trial: Trial<F, Variant>) => void | Promise<void>>>;
}

/** A family's conformance suite. Pass it to `conformanceChecks` in `suites`. */
export interface Suite extends SuiteDeclaration<AnyFamily, unknown> {
  readonly family: string;
}

/** Declares the checks of a family, which run after those that every model has. */
export function defineSuite<F extends AnyFamily, Variant = undefined>(
  { family }: F,
  declaration: SuiteDeclaration<F, Variant>,
): Suite {
  return { ...(declaration as unknown as Omit<Suite, "family">), family: family.name };
}
