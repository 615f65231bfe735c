// The checks that every model has, whatever its family.
import assert from "node:assert/strict";
import { param, type AnyFamily, type Model, type Params } from "@spume/core";
import { Dictionary, FoamWriter } from "@spume/dictionary";
import { Dimensioned, Field } from "@spume/fields";
import { takesWords, type Trial } from "./trial.js";

/** The text that a model writes to select itself again. */
export function settingsOf(model: Model): string {
  const out = new FoamWriter();
  const Class = model.constructor as AnyFamily;
  if (takesWords(Class)) param.model(Class).write(out, model);
  else model.writeSettings(out);
  return out.toString();
}

/** A parameter's value as plain data, free of the case that it was read in. */
export function comparable(value: unknown, depth = 0): unknown {
  if (typeof value === "function" || depth > 8) return undefined;
  if (typeof value !== "object" || value === null) return value === 0 ? 0 : value;
  if (value instanceof Field || value instanceof Dimensioned) return comparable(value.data, depth);
  if (value instanceof Dictionary) return value.toString();
  const inner = (item: unknown): unknown => comparable(item, depth + 1);
  if ("typeName" in value && "params" in value) return [value.typeName, inner(value.params)];
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, inner);
  const members = Object.entries(value).filter(([key]) => !["place", "context"].includes(key));
  return Object.fromEntries(members.map(([key, member]) => [key, inner(member)]));
}

function checkDefaults(params: Params): void {
  for (const [keyword, declared] of Object.entries(params)) {
    const given = declared.default;
    if (declared.params) checkDefaults(declared.params);
    if (declared.range === undefined || (typeof given !== "number" && typeof given !== "string")) continue;
    // A per-face default can be made only on a patch.
    const value = declared.kind.endsWith("field") ? { data: Float64Array.of(Number(given)) } : declared.fallback({});
    assert.ok(declared.allows?.(value) !== false, `The default of "${keyword}" is ${given}, not ${declared.range}.`);
  }
}

export function checkDeclaration({ declaration }: AnyFamily): void {
  const { typeName, description, params, aliases } = declaration;
  assert.ok(/^[^\s"';{}$#]+$/.test(typeName), `"${typeName}" cannot be written in a dictionary as one word.`);
  assert.ok(/^\S.*\.$/.test(description), "The description should be one line that ends with a full stop.");
  assert.ok(!aliases.some(({ name }) => name === typeName), "It is its own alias.");
  checkDefaults(params);
}

export const generalChecks: Readonly<Record<string, (trial: Trial) => void>> = {
  "its example builds it, with no warning"(trial) {
    const { constructor, typeName } = trial.create() as Model;
    assert.ok(constructor === trial.Model, `The example selects "${typeName}" instead.`);
    assert.ok(trial.warnings.length === 0, trial.warnings.join("\n"));
  },

  "the settings that it writes build it again"(trial) {
    const model = trial.create() as Model;
    const written = settingsOf(model);
    // A boundary condition's value is written by its field.
    const value = (model.params as { value?: unknown }).value;
    const ofField = value instanceof Field && !/^value\s/m.test(written);
    const out = new FoamWriter();
    if (ofField) out.entry("value", () => model.declaration.params.value.write(out, value));
    const again = trial.create(written + out.toString()) as Model;
    assert.deepEqual(comparable(again.params), comparable(model.params));
    assert.equal(settingsOf(again), written);
  },
};
