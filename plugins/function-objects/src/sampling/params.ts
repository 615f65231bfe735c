// The kinds of parameter that sampling has in common.
import {
  param,
  type AnyFamily,
  type Declared,
  type Model,
  type ModelContext,
  type NamePattern,
  type Param,
} from "@spume/core";
import { Entry, parseValue, SpumeError, type Dictionary, type TokenStream } from "@spume/dictionary";
import type { Bounds } from "@spume/mesh";
import { withArguments } from "./template-arguments.js";

/** Two corners of a box. */
export const boundsParam = (description: string): Declared<Bounds, true> =>
  param.custom<Bounds, never, true>(
    {
      kind: "two points",
      example: "(0 0 0) (1 1 1)",
      read: (tokens) => {
        const { place } = tokens;
        const [min, max] = [tokens.tuple(3), tokens.tuple(3)];
        if (min.every((low, axis) => low <= max[axis])) return { min, max };
        const fix = "Give the least x, y and z, and then the greatest.";
        return tokens.fail("out-of-range", `The box "${tokens.keyword}" is inside out.`, { fix, place });
      },
      write: (out, { min, max }) => out.value(min).value(max),
    },
    { optional: true, description },
  );

/** Like `param.names`, but one name needs no brackets. `singular` is the keyword that usually has that form. */
export function namesParam<Optional extends boolean = false>(
  singular: string,
  options: { readonly description: string; readonly example?: string; readonly optional?: Optional },
): Declared<readonly NamePattern[], Optional> {
  const listed = param.names({ ...options, aliases: [{ name: singular }] });
  const read = (tokens: TokenStream, context: ModelContext): readonly NamePattern[] | undefined => {
    const kind = tokens.peek()?.kind;
    if ((kind !== "word" && kind !== "string") || tokens.peek(1)) return listed.read(tokens, context);
    const [text, { place }] = [tokens.toString(), tokens.next()];
    return listed.read(parseValue(`(${text})`), context)?.map((name) => ({ ...name, place }));
  };
  return { ...listed, read } as Declared<readonly NamePattern[], Optional>;
}

/** Reads the name of a format, and builds its writer with its entry in the `formatOptions` of `holder`. */
export function readFormat<F extends AnyFamily>(
  family: F,
  tokens: TokenStream,
  context: ModelContext,
  holder?: Dictionary,
): InstanceType<F> {
  const { place } = tokens;
  const name = tokens.string();
  const options = holder?.findDict("formatOptions")?.findDict(name);
  const type = Entry.of("type", [{ kind: "word", value: name, place }], place);
  return (family as AnyFamily).New(
    options?.withEntries([...options, type]) ?? { name, place },
    context as never,
  ) as InstanceType<F>;
}

/** A writer, which the `formatOptions` beside it configures. */
export const formatParam = <F extends AnyFamily>(family: F, usual?: string): Param<InstanceType<F>> =>
  param.custom<InstanceType<F>, string>(
    {
      kind: family.family.name,
      example: "raw",
      read: (tokens, context, parent) => readFormat(family, tokens, context, parent),
      fromDefault: (name: string, context: ModelContext) => readFormat(family, parseValue(name), context),
      write: (out, writer) => out.word((writer as Model).typeName),
    },
    { description: "The format of its files.", default: usual },
  );

export const formatOptions = param.dictionary({
  optional: true,
  description: "A sub-dictionary of options for each format.",
});

/** Models by the names that their files get, from a dictionary or a list of `name { ... }`. */
export function namedModels<T extends Pick<Model, "writeSettings">>(
  kind: string,
  build: (entries: Dictionary, context: ModelContext, parent?: Dictionary) => T | undefined,
  options: { readonly description: string; readonly example: string },
): Param<ReadonlyMap<string, T>> {
  const read = (tokens: TokenStream, context: ModelContext, parent?: Dictionary): Map<string, T> => {
    const items =
      tokens.peek()?.kind === "dictionary"
        ? [...tokens.dictionary()].flatMap(({ place, keyword, dictionary }) =>
            dictionary ? [[place, keyword, dictionary] as const] : [],
          )
        : tokens.list((item) => [item.place, item.string(), item.dictionary()] as const);
    const models = new Map<string, T>();
    for (const [place, name, entries] of items) {
      if (/^\.{0,2}$|[/\\"\p{Cc}]/u.test(name)) {
        const message = `${JSON.stringify(name)} cannot name a file of results.`;
        throw new SpumeError({ code: "bad-name", message, fix: "Choose a name with no slashes or quotes.", place });
      }
      if (models.has(name)) {
        const message = `"${tokens.keyword}" has two entries named "${name}", which would write the same files.`;
        throw new SpumeError({ code: "bad-name", message, fix: "Rename one of them.", place });
      }
      const model = build(withArguments(entries, parent), context, parent);
      if (model) models.set(name, model);
    }
    return models;
  };
  return param.custom<ReadonlyMap<string, T>>(
    {
      kind: `named ${kind}`,
      read,
      isDictionary: () => true,
      write: (out, models) => models.forEach((model, name) => out.dictionary(name, () => model.writeSettings(out))),
    },
    options,
  );
}
