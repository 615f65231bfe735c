import { Dictionary, SpumeError, TokenStream, type Place } from "@spume/dictionary";
import type { Catalog } from "./catalog.js";
import { catalogOf, type ModelContext } from "./context.js";
import { inWords, type FamilyDetails, type Selectable } from "./declaration.js";
import { custom } from "./param.js";
import { readSettings, Settings } from "./read-params.js";
import { unknownName } from "./unknown-name.js";
import { warnOfUnused } from "./unused-keywords.js";

/** A name to select by, with where it was written. */
export interface Choice {
  readonly name: string;
  readonly place?: Place;
}

interface Constructible extends Selectable {
  new (settings: Settings, context: ModelContext): object;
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

/** The class that a name selects, or an error that lists the ones which would do. */
export function selectClass(family: FamilyDetails, table: string, choice: Choice, context: ModelContext): Selectable {
  const catalog = catalogOf(context);
  const found = catalog.find(family, table, choice.name, choice.place);
  if (!found) throw unknownName(family, table, choice, tableOfContents(catalog, family, table), context);
  return found;
}

/** Adds what depends on the name that chose the model: an alias's translation, and the dictionary of coefficients. */
function settingsFor({ family, declaration }: Selectable, choice: Choice, settings: Settings): Settings {
  const { dictionary } = settings;
  const translate = declaration.aliases.find(({ name }) => name === choice.name)?.translate;
  if (dictionary && translate) settings.values = translate(dictionary);
  if (family.coefficients) settings.coefficients = dictionary?.findDict(`${choice.name}Coeffs`);
  return settings;
}

function warnOfStrangers(Selected: Selectable, settings: Settings, context: ModelContext): void {
  const { dictionary, coefficients, borrowed } = settings;
  if (!dictionary || borrowed) return;
  const { family } = Selected;
  const { params, sharedDictionary, ownKeywords } = Selected.declaration;
  // Cases often keep the coefficients of models that they are not using.
  const spare = family.coefficients ? dictionary.keys().filter((keyword) => keyword.endsWith("Coeffs")) : [];
  const tolerated = [...family.toleratedKeywords, ...spare];
  const reader = { owner: titleOf(Selected), shared: sharedDictionary, tolerated };
  const misplaced = coefficients ? ownKeywords : [];
  const outer = Object.fromEntries(Object.entries(params).filter(([keyword]) => !misplaced.includes(keyword)));
  warnOfUnused(dictionary, outer, catalogOf(context), reader);
  if (coefficients) warnOfUnused(coefficients, params, catalogOf(context), { ...reader, shared: false });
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
  const model = new Selected(settingsFor(Selected, choice, settings), context);
  context.runtime?.noteSelection?.(model, settings.dictionary?.path ?? settings.tokens?.keyword ?? "");
  warnOfStrangers(Selected, settings, context);
  return model;
}

function readChoice(tokens: TokenStream): Choice {
  const { place } = tokens;
  return { name: tokens.string(), place };
}

/** The name that a dictionary's `type`, or its family's keyword, gives. */
export function choiceIn(dictionary: Dictionary, family: FamilyDetails, context: ModelContext): Choice {
  const kind = { kind: inWords(family.name), read: readChoice, write: () => undefined };
  // No name can stand in for a faulty one.
  const bare = { runtime: { catalog: catalogOf(context) } };
  const params = { [family.keyword]: custom(kind, { aliases: family.keywordAliases }) };
  const owner = dictionary.path ? `"${dictionary.path}"` : "This file";
  return readSettings(params, new Settings(dictionary), bare, owner)[family.keyword] as Choice;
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

/** The parameters that an edited dictionary gives a model which it must still select. */
export function readAgain(Selected: Selectable, edited: Dictionary, context: ModelContext): object {
  const { family, declaration } = Selected;
  const choice = choiceIn(edited, family, context);
  if (selectClass(family, "dictionary", choice, context) !== Selected) {
    const message = `${titleOf(Selected)} cannot be swapped for "${choice.name}" during a run.`;
    throw new SpumeError({ code: "needs-restart", message, fix: "Stop the run, and restart it.", place: choice.place });
  }
  const settings = settingsFor(Selected, choice, new Settings(edited));
  settings.coefficientKeywords = declaration.ownKeywords;
  const values = readSettings(declaration.params, settings, context, titleOf(Selected));
  warnOfStrangers(Selected, settings, context);
  return values;
}
