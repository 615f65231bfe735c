import { FieldType, type AnyFamily, type Model } from "@spume/core";
import { isModel, shortened, valueText, type Choice, type Choices, type Setting } from "./setting.js";

/** A model's parameters, with those of the models among them as `outer.inner`. */
function settingsOf(model: Model, prefix = ""): Setting[] {
  return Object.entries(model.params).flatMap(([name, value]: [string, unknown]) => {
    if (value === undefined) return [];
    const keyword = prefix + name;
    const isDefault = value === model.declaration.params[name].default;
    const setting = { keyword, value: shortened(valueText(value)), isDefault };
    return isModel(value) ? [setting, ...settingsOf(value, `${keyword}.`)] : setting;
  });
}

/** Hears of the models that a case selects. It notes their settings at once, since a step may change a field's. */
export class Selected {
  readonly #choices = new Map<Model, Choice>();

  readonly add = (model: Model, entry: string): void => {
    // A field's type is no choice, and an old time level repeats its field's conditions.
    if (!model.place || model instanceof FieldType || model.place.file.endsWith("_0")) return;
    const family = (model.constructor as AnyFamily).family.name;
    const { description } = model.declaration;
    const settings = settingsOf(model).sort((a, b) => Number(a.isDefault) - Number(b.isDefault));
    this.#choices.set(model, { entry, model: model.typeName, family, description, settings });
  };

  byFile(): Choices {
    const nested = new Set(
      [...this.#choices.keys()].flatMap(({ params }) => Object.values(params).flat() as unknown[]),
    );
    const files = new Map<string, Map<string, Choice>>();
    for (const [model, choice] of this.#choices) {
      const file = model.place?.file ?? "";
      // A default scheme or a pattern is selected once for each use, and shown once.
      if (!nested.has(model))
        files.set(file, (files.get(file) ?? new Map<string, Choice>()).set(JSON.stringify(choice), choice));
    }
    return new Map([...files].map(([file, choices]) => [file, [...choices.values()]]));
  }
}
