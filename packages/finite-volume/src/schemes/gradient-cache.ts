import type { VolField } from "@spume/core";
import { FoamWriter } from "@spume/dictionary";
import { isCached } from "../settings/fv-solution.js";
import type { GradScheme } from "./grad-scheme.js";

/** What is known of the last gradient that a term asked for. */
interface Last {
  scheme: GradScheme;
  sample: number;
  /** Whether it has ever been asked for twice with the same values. */
  repeats?: boolean;
  /** The field's values at the time. Comparing them costs far less than a gradient, and can never be out of date. */
  kept?: { readonly values: Uint8Array; readonly gradient: Float64Array };
}

const storeOf = (): Map<string, Last> => new Map();
const samples = 61;

/** A number that is unlikely to stay the same when the values change. */
function sampleOf(values: Float64Array): number {
  let sum = 0;
  for (let at = 0, stride = Math.ceil(values.length / samples); at < values.length; at += stride) sum += values[at];
  return sum;
}

const texts = new WeakMap<GradScheme, string>();

/** Terms whose schemes read alike share a result. */
function textOf(scheme: GradScheme): string {
  if (!texts.has(scheme)) {
    const out = new FoamWriter();
    scheme.writeSettings(out);
    texts.set(scheme, out.toString());
  }
  return texts.get(scheme) ?? "";
}

/** Equations are assembled one after another, so the fields of one size can take turns in the same memory. */
function takeOver(store: ReadonlyMap<string, Last>, length: number): Last["kept"] {
  const holder = [...store.values()].find(
    ({ scheme, kept }) => scheme.dependsOnFieldAlone && kept?.values.length === length,
  );
  const kept = holder?.kept;
  if (holder) holder.kept = undefined;
  return kept;
}

/**
 * Sets the cells of `gradient`. The last result serves until the field changes, if the scheme depends on nothing else or
 * fvSolution's `cache` lists the term. Memory is spent on a term only once it has been asked for twice with one field.
 */
export function calculateGradient(scheme: GradScheme, term: string, field: VolField, gradient: VolField): void {
  const { mesh, data, bytes } = field;
  const { dependsOnFieldAlone } = scheme;
  if (!dependsOnFieldAlone && !isCached(mesh, term)) return scheme.calculate(field, gradient);
  const store = mesh.cached(storeOf);
  const key = `${dependsOnFieldAlone ? textOf(scheme) : term} ${field.name} ${field.shape.name}`;
  const last = store.get(key) ?? { scheme, sample: NaN };
  const cells = gradient.internal.data;
  const differs =
    (!dependsOnFieldAlone && last.scheme !== scheme) || !last.kept || Buffer.compare(last.kept.values, bytes) !== 0;
  // Any other scheme may exchange values, which all ranks must do together.
  const isStale = dependsOnFieldAlone ? differs : mesh.runtime.communicator.any(differs);
  if (last.kept && !isStale) return cells.set(last.kept.gradient);

  scheme.calculate(field, gradient);
  const sample = sampleOf(data);
  last.repeats ||= sample === last.sample;
  if (last.repeats || !dependsOnFieldAlone) {
    last.kept ??= (dependsOnFieldAlone ? takeOver(store, bytes.length) : undefined) ?? {
      values: new Uint8Array(bytes.length),
      gradient: new Float64Array(cells.length),
    };
  }
  last.kept?.values.set(bytes);
  last.kept?.gradient.set(cells);
  store.set(key, Object.assign(last, { scheme, sample }));
}
