import type { VolField } from "@spume/core";
import { isCached } from "../settings/fv-solution.js";
import type { GradScheme } from "./grad-scheme.js";

interface Stored {
  readonly scheme: GradScheme;
  /** The field's values at the time. Comparing them costs far less than a gradient, and can never be out of date. */
  readonly values: Float64Array;
  readonly gradient: Float64Array;
}

const storeOf = (): Map<string, Stored> => new Map();

function areEqual(a: Float64Array, b: Float64Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** Sets the cells of `gradient`. If fvSolution's `cache` lists the term, the last result serves until the field changes. */
export function calculateGradient(scheme: GradScheme, term: string, field: VolField, gradient: VolField): void {
  const { mesh } = field;
  if (!isCached(mesh, term)) return scheme.calculate(field, gradient);
  const store = mesh.cached(storeOf);
  const key = `${term} ${field.name} ${field.shape.name}`;
  const last = store.get(key);
  const cells = gradient.internal.data;
  const isStale = mesh.runtime.communicator.any(last?.scheme !== scheme || !areEqual(last.values, field.data));
  if (last && !isStale) return cells.set(last.gradient);
  scheme.calculate(field, gradient);
  const values = last?.values ?? new Float64Array(field.data.length);
  const kept = last?.gradient ?? new Float64Array(cells.length);
  values.set(field.data);
  kept.set(cells);
  store.set(key, { scheme, values, gradient: kept });
}
