import { Dictionary, didYouMean, SpumeError, TokenStream, type Place } from "@spume/dictionary";
import type { Catalog } from "./catalog.js";
import { catalogOf, type ModelContext } from "./context.js";
import { inWords, type FamilyDetails, type Selectable } from "./declaration.js";
import { custom } from "./param.js";
import { readSettings, Settings } from "./read-params.js";
import { warnOfUnused } from "./unused-keywords.js";

/** A name to select by, with where it was written. */
export interface Choice {
  readonly name: string;
  readonly place?: Place;
}

interface Constructible extends Selectable {
  new (settings: Settings, context: ModelContext): unknown;
  objection(context: ModelContext): string | undefined;
}

export function tableOfContents(catalog: Catalog, family: FamilyDetails, table: string): string[] {
  return catalog
    .contents(family.name)
    .filter(({ tables }) => tables.includes(table))
    .map(({ name }) => name);
}

/** How messages refer to a model: `The boundary condition "slip"`. */
export function titleOf({ family, declaration }: Selectable): string {
  return `The ${inWords(family.name)} "${declaration.typeName}"`;
}

function unknownName(catalog: Catalog, family: FamilyDetails, table: string, { name, place }: Choice): SpumeError {
  const valid = tableOfContents(catalog, family, table);
  const kind = inWords(family.name);
  const namesakes = catalog.contents().filter((listing) => listing.name === name);
  const sibling = namesakes.find((listing) => listing.family === family.name);
  const elsewhere = sibling
    ? `It can be selected only by ${sibling.tables.join(" or ")}, not by ${table}.`
    : namesakes.length > 0 && `It is the name of a ${inWords(namesakes[0].family)}.`;
  const advice = [
    elsewhere || didYouMean(name, valid),
    valid.length > 0 ? `Valid names: ${valid.join(", ")}.` : `No plugin provides any ${kind}; name one in "libs".`,
  ];
  const fix = advice.filter(Boolean).join(" ");
  return new SpumeError({ code: "unknown-model", message: `There is no ${kind} named "${name}".`, fix, place });
}

/** The class that a name selects, or an error that lists the ones which would do. */
export function selectClass(family: FamilyDetails, table: string, choice: Choice, context: ModelContext): Selectable {
  const catalog = catalogOf(context);
  const found = catalog.find(family, table, choice.name, choice.place);
  if (!found) throw unknownName(catalog, family, table, choice);
  return found;
}

/** Selects, checks that the model suits its context, and constructs. */
export function construct(
  family: FamilyDetails,
  table: string,
  choice: Choice,
  settings: Settings,
  context: ModelContext,
): unknown {
  const catalog = catalogOf(context);
  const Selected = selectClass(family, table, choice, context) as Constructible;
  const objection = Selected.objection(context);
  if (objection !== undefined) {
    const suitable = tableOfContents(catalog, family, table).filter(
      (name) => (catalog.find(family, table, name) as Constructible).objection(context) === undefined,
    );
    throw new SpumeError({
      code: "unsuitable-model",
      message: `${titleOf(Selected)} ${objection}.`,
      fix: suitable.length > 0 ? `Use one of: ${suitable.join(", ")}.` : undefined,
      place: choice.place,
    });
  }
  const { dictionary } = settings;
  const { aliases, params, sharedDictionary } = Selected.declaration;
  const translate = aliases.find(({ name }) => name === choice.name)?.translate;
  if (dictionary && translate) settings.values = translate(dictionary);
  const model = new Selected(settings, context);
  if (dictionary) {
    const reader = { owner: titleOf(Selected), shared: sharedDictionary, tolerated: family.toleratedKeywords };
    warnOfUnused(dictionary, params, catalog, reader);
  }
  return model;
}

function readChoice(tokens: TokenStream): Choice {
  const { place } = tokens;
  return { name: tokens.string(), place };
}

/** The name that a dictionary's `type`, or its family's keyword, gives. */
export function choiceIn(dictionary: Dictionary, family: FamilyDetails, context: ModelContext): Choice {
  const kind = { kind: inWords(family.name), read: readChoice, write: () => undefined };
  const params = { [family.keyword]: custom(kind, { aliases: family.keywordAliases }) };
  const owner = dictionary.path ? `"${dictionary.path}"` : "This file";
  return readSettings(params, new Settings(dictionary), context, owner)[family.keyword] as Choice;
}

/** `Family.New`: the form of the input decides the table. */
export function select(
  family: FamilyDetails,
  input: Dictionary | TokenStream | string | Choice,
  context: ModelContext,
): unknown {
  if (input instanceof Dictionary) {
    context.runtime?.loadLibs?.(input);
    return construct(family, "dictionary", choiceIn(input, family, context), new Settings(input), context);
  }
  if (input instanceof TokenStream) {
    const byWords = family.tables.includes("stream");
    if (input.peek()?.kind === "dictionary" || !(byWords || family.tables.includes("word"))) {
      return select(family, input.dictionary(), context);
    }
    if (input.atEnd) {
      const fix = `Add one of: ${tableOfContents(catalogOf(context), family, byWords ? "stream" : "word").join(", ")}.`;
      input.fail("missing-value", `"${input.keyword}" lacks its ${inWords(family.name)}.`, { fix, place: input.place });
    }
    const choice = readChoice(input);
    if (!byWords) return select(family, choice, context);
    return construct(family, "stream", choice, new Settings(input, choice.place), context);
  }
  const choice = typeof input === "string" ? { name: input } : input;
  return construct(family, "word", choice, new Settings({}, choice.place), context);
}
