import type { Dictionary, TokenStream } from "@spume/dictionary";
import { readValue, Settings } from "../selection/read-params.js";
import { choiceIn, construct, type Choice } from "../selection/select.js";
import type { Function1, Function1Context } from "./function1.js";

type Family = typeof Function1;

/** The keywords of each dictionary that are being read as functions. */
const underWay = new WeakMap<Dictionary, Set<string>>();

/** A function that takes its parameters from beside its own entry could find that entry among them. */
function withoutLoop(tokens: TokenStream, parent: Dictionary, read: () => Function1): Function1 {
  const { keyword } = tokens;
  const keywords = underWay.get(parent) ?? new Set();
  if (keywords.has(keyword)) {
    const fix = `Give it a sub-dictionary of its own: ${keyword} { type ...; }`;
    tokens.fail("circular-function", `The function "${keyword}" is one of its own parameters.`, { fix });
  }
  underWay.set(parent, keywords.add(keyword));
  try {
    return read();
  } finally {
    keywords.delete(keyword);
  }
}

/** Builds the function, with its inline parameter from `data` if any is left there. */
function build(
  family: Family,
  choice: Choice,
  settings: Settings,
  context: Function1Context,
  data: TokenStream | undefined,
): Function1 {
  const Selected = family.table("dictionary").select(choice, context);
  const { inline } = Selected.traits;
  let { name } = choice;
  if (inline && data && !data.atEnd && Selected.objection(context as never) === undefined) {
    settings.values = { [inline]: readValue(Selected.declaration.params[inline], data, context) };
  } else if (settings.dictionary) name = Selected.standsFor?.(settings.dictionary) ?? name;
  return construct(family.family, "dictionary", { ...choice, name }, settings, context) as Function1;
}

/** `keyword { type name; ... }`, which may hold `keyword name data;` as well. */
function fromDictionary(family: Family, entries: Dictionary, context: Function1Context): Function1 {
  context.runtime.loadLibs(entries);
  const choice = choiceIn(entries, family.family, context);
  const { declaration, traits } = family.table("dictionary").select(choice, context);
  const { keyword = "" } = context;
  const isParameter = keyword in declaration.params && keyword !== traits.inline;
  const inner = traits.inline && !isParameter ? entries.find(keyword, { patterns: false }) : undefined;
  const settings = new Settings(entries);
  if (!inner) return build(family, choice, settings, context, undefined);
  return inner.read((data) => {
    data.accept(choice.name);
    return build(family, choice, settings, context, data);
  });
}

/** Reads a bare value, a sub-dictionary, or a name whose parameters are in `<keyword>Coeffs` or else beside it. */
export function readFunction(
  family: Family,
  tokens: TokenStream,
  outer: Function1Context,
  parent: Dictionary | undefined,
): Function1 {
  const { keyword, place } = tokens;
  const context = { ...outer, keyword };
  const kind = tokens.peek()?.kind;
  if (kind === "dictionary") return fromDictionary(family, tokens.dictionary(), context);
  if (tokens.atEnd) tokens.unexpected("a value or the name of a function");
  // A dimensioned value may repeat its keyword: `omega omega [0 0 -1 0 0 0 0] 5`.
  const isBare = kind !== "word" || (tokens.peek()?.value === keyword && tokens.peek(1)?.value === "[");
  if (isBare) return build(family, { name: "constant", place }, new Settings({}, place), context, tokens);

  const choice = { name: tokens.word(), place };
  const coefficients = parent?.findDict(`${keyword}Coeffs`) ?? parent?.findDict(`${choice.name}Coeffs`);
  const settings = new Settings(coefficients ?? parent ?? {}, place);
  settings.borrowed = !coefficients;
  const read = (): Function1 => build(family, choice, settings, context, tokens);
  return parent ? withoutLoop(tokens, parent, read) : read();
}
