import { parseValue, type Dictionary } from "@spume/dictionary";
import type { ModelContext } from "./context.js";
import { exampleEntries, exampleValue } from "./example.js";
import type { AnyFamily, Model } from "./model.js";
import { custom, type Declared, type Param, type ParamOptions, type Params, type ParamValues } from "./param.js";
import { readParams, readValue } from "./read-params.js";
import { writeParams } from "./write-params.js";

/** A list whose items are each read as `item` says. */
export function list<T, Optional extends boolean = false>(
  item: Param<T>,
  options: ParamOptions<readonly NoInfer<T>[], Optional> = {},
): Declared<readonly T[], Optional> {
  return custom<readonly T[], readonly T[], Optional>(
    {
      kind: `list of ${item.kind}`,
      units: item.units,
      example: (hint) => `(${exampleValue(item, hint)})`,
      read: (tokens, context) => tokens.list((items) => readValue(item, items, context)),
      write: (out, values) =>
        out.list(values.length, () => {
          for (const value of values) {
            if (item.isDictionary?.(value)) out.braces(() => item.write(out, value));
            else item.write(out, value);
          }
        }),
    },
    options,
  );
}

/** A sub-dictionary that the model reads for itself. */
export function dictionary<Optional extends boolean = false>(
  options: ParamOptions<never, Optional> = {},
): Declared<Dictionary, Optional> {
  return custom<Dictionary, never, Optional>(
    {
      kind: "dictionary",
      example: "{ }",
      read: (tokens) => tokens.dictionary(),
      isDictionary: () => true,
      write: (out, value) => {
        for (const entry of value) out.copy(entry);
      },
    },
    options,
  );
}

/** A sub-dictionary with declared parameters. It may be left out if all of them may. */
export function group<P extends Params, Optional extends boolean = false>(
  params: P,
  options: ParamOptions<never, Optional> = {},
): Declared<ParamValues<P>, Optional> {
  const allOptional = options.optional !== true && Object.values(params).every((member) => !member.required);
  return custom<ParamValues<P>, object, Optional>(
    {
      kind: "dictionary",
      params,
      example: (hint) => `{ ${exampleEntries(params, hint).join(" ")} }`,
      read: (tokens, context) => readParams(params, tokens.dictionary(), context),
      fromDefault: (_, context) => readParams(params, {}, context),
      isDictionary: () => true,
      write: (out, values) => writeParams(out, params, values),
    },
    { ...options, default: allOptional ? {} : undefined },
  );
}

/** Another model, selected from its family by a word, by words or by a sub-dictionary. It shares this model's context. */
export function model<F extends AnyFamily, Optional extends boolean = false>(
  family: F,
  options: ParamOptions<string, Optional> = {},
): Declared<InstanceType<F>, Optional> {
  const select: Param<Model>["read"] = (tokens, context: ModelContext) =>
    (family as AnyFamily).New(tokens, context as never) as Model;
  const isDictionary = (value: Model): boolean =>
    !family.family.tables.includes("stream") &&
    (!family.family.tables.includes("word") || Object.keys(value.declaration.params).length > 0);
  return custom<Model, string, Optional>(
    {
      kind: family.family.name,
      example: options.default,
      read: select,
      fromDefault: (text, context) => select(parseValue(text), context),
      isDictionary,
      write: (out, value) => {
        if (isDictionary(value)) return value.writeSettings(out);
        out.word(value.typeName);
        for (const [name, member] of Object.entries(value.declaration.params)) {
          const given = (value.params as Record<string, unknown>)[name];
          if (given !== undefined) member.write(out, given);
        }
      },
    },
    options,
  ) as Declared<InstanceType<F>, Optional>;
}
