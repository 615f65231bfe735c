import { SpumeError, type Place } from "./diagnostics/diagnostic.js";

/** Bounds on input, each far above real use. docs/limits.md explains them. */
export const limits = {
  errors: 50,
  nesting: 200,
  includeDepth: 50,
  tokens: 5_000_000,
  tokenBytes: 64 * 2 ** 20,
  expansion: 10_000_000,
  repeats: 50_000_000,
  patternSteps: 10_000,
  matchSteps: 10_000_000,
} as const;

/** An error after which reading does not try to go on. */
export class LimitError extends SpumeError {}

/** Refuses nesting that would exhaust the stack. */
export function checkNesting(depth: number, place: () => Place): void {
  if (depth <= limits.nesting) return;
  throw new LimitError({
    code: "nesting-limit",
    message: `The input is nested more than ${limits.nesting} levels deep, which is the limit.`,
    fix: "Look for brackets that are opened and never closed, or a macro that contains itself.",
    place: place(),
  });
}
