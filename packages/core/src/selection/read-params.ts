import { Dictionary, nearest, parseValue, SpumeError, TokenStream, type Entry, type Place } from "@spume/dictionary";
import { Dimensioned, Field } from "@spume/fields";
import { attemptAll } from "./attempt-all.js";
import { catalogOf, type ModelContext } from "./context.js";
import { exampleValue } from "./example.js";
import type { Param, Params, ParamValues } from "./param.js";
import { renameWarning } from "./renaming.js";
import { unusedEntries, warnOfUnused } from "./unused-keywords.js";

type Values = Readonly<Record<string, unknown>>;

/** Where parameters come from: keywords, words in declared order, or values given in code. */
export type ParamInput = Dictionary | TokenStream | Values;

/** An input with what selection knows about it. */
export class Settings {
  /** @internal Values that take precedence over the dictionary's. */
  values: Values = {};
  /** @internal The `<typeName>Coeffs` sub-dictionary, in families that have them. */
  coefficients: Dictionary | undefined;
  /** @internal The parameters that are looked for only there, if it exists. */
  coefficientKeywords: readonly string[] = [];
  /** @internal The dictionary is another model's, which answers for the keywords that nothing reads. */
  borrowed = false;
  /** @internal */
  readonly dictionary?: Dictionary;
  /** @internal */
  readonly tokens?: TokenStream;
  readonly place: Place | undefined;

  /** @internal */
  constructor(input: ParamInput, place?: Place) {
    if (input instanceof Dictionary) this.dictionary = input;
    else if (input instanceof TokenStream) this.tokens = input;
    else this.values = input;
    this.place = place ?? this.dictionary?.place ?? this.tokens?.place;
  }
}

function checked<T>(param: Param<T>, keyword: string, value: T, place: Place | undefined): T {
  if (param.allows?.(value) !== false) return value;
  const shown: unknown = value instanceof Dimensioned ? value.data[0] : value;
  const range = param.range ?? "another value";
  const message =
    shown instanceof Field
      ? `Every value of "${keyword}" must be ${range}.`
      : `"${keyword}" is ${String(shown)}, but must be ${range}.`;
  throw new SpumeError({ code: "out-of-range", message, place });
}

/** Reads one value from the next tokens, and checks its range. */
export function readValue<T>(
  param: Param<T>,
  tokens: TokenStream,
  context: ModelContext,
  { keyword = tokens.keyword, parent }: { keyword?: string; parent?: Dictionary } = {},
): T {
  const { place } = tokens;
  return checked(param, keyword, param.read(tokens, context, parent), place);
}

function findEntry(dictionary: Dictionary, keyword: string, param: Param, context: ModelContext): Entry | undefined {
  const current = dictionary.find(keyword);
  if (current) return current;
  for (const old of param.aliases) {
    const entry = dictionary.find(old.name);
    if (!entry) continue;
    if (old.expired) {
      const message = `The keyword "${old.name}" has been replaced by "${keyword}".`;
      throw new SpumeError({ code: "expired-name", message, fix: `Write "${keyword}".`, place: entry.place });
    }
    catalogOf(context).warnOnce(renameWarning("keyword", old, keyword, entry.place));
    return entry;
  }
  return undefined;
}

function describe(param: Param): string {
  const kind = param.choices?.join(" | ") ?? param.kind;
  if (/\bfield$/.test(kind)) return `uniform <value${param.units ? ` in ${param.units}` : ""}>`;
  return param.units ? `<${kind} in ${param.units}>` : `<${kind}>`;
}

function missing(params: Params, keyword: string, settings: Settings, owner: string): SpumeError {
  const { dictionary, tokens } = settings;
  const param = params[keyword];
  const purpose = param.description ? ` ${param.description}` : "";
  const code = "missing-keyword";
  if (tokens) {
    const message = `${owner} must be followed by its ${keyword}.${purpose}`;
    return new SpumeError({ code, message, fix: `Add ${describe(param)}.`, place: tokens.place });
  }
  const message = `${owner} needs the keyword "${keyword}".${purpose}`;
  const strangers = dictionary ? unusedEntries(dictionary, params) : [];
  const misspelt = strangers.find((entry) => nearest(entry.keyword, [keyword]).length > 0);
  if (misspelt) {
    return new SpumeError({
      code,
      message,
      fix: `Rename "${misspelt.keyword}" to "${keyword}".`,
      place: misspelt.place,
    });
  }
  return new SpumeError({ code, message, fix: `Add "${keyword} ${describe(param)};".`, place: settings.place });
}

function readParam(params: Params, keyword: string, settings: Settings, context: ModelContext, owner: string): unknown {
  const param = params[keyword];
  const { values, dictionary, coefficients, tokens } = settings;
  const given = values[keyword];
  if (given !== undefined) {
    // Code may give a number for a dimensioned value, or a name for a model, as a default does.
    const value = typeof given !== "object" && param.fromDefault ? param.fromDefault(given, context) : given;
    return checked(param, keyword, value, settings.place);
  }
  if (param.isOption && !tokens) return param.fallback(context);
  const onlyCoefficients = coefficients && settings.coefficientKeywords.includes(keyword);
  for (const parent of onlyCoefficients ? [coefficients] : [coefficients, dictionary]) {
    const entry = parent && findEntry(parent, keyword, param, context);
    if (entry) return entry.read((value) => readValue(param, value, context, { parent }));
  }
  if (tokens && !tokens.atEnd) return readValue(param, tokens, context, { keyword });
  if (param.required) throw missing(params, keyword, onlyCoefficients ? new Settings(coefficients) : settings, owner);
  return param.fallback(context);
}

/** A valid value in place of a faulty one, so that a check can go on to build the model. */
function standIn(param: Param, keyword: string, context: ModelContext): unknown {
  if (!param.required) return param.fallback(context);
  const { width = 1 } = (context as { field?: Field }).field?.shape ?? {};
  return readValue(param, parseValue(exampleValue(param, { width })), context, { keyword });
}

/** The validated value of every parameter. `owner` names what they belong to, in messages. */
export function readSettings(params: Params, settings: Settings, context: ModelContext, owner: string): Values {
  const keywords = Object.keys(params);
  const stranger = Object.keys(settings.values).find((keyword) => !Object.hasOwn(params, keyword));
  if (stranger !== undefined) {
    const fix = `It takes: ${keywords.join(", ") || "none"}.`;
    throw new SpumeError({ code: "unknown-keyword", message: `${owner} has no parameter "${stranger}".`, fix });
  }
  const read = (keyword: string): [string, unknown] => {
    const given = (): unknown => readParam(params, keyword, settings, context, owner);
    const { runtime } = context;
    const value =
      runtime?.recover && settings.dictionary
        ? runtime.recover(given, () => standIn(params[keyword], keyword, context))
        : given();
    // Schemes are looked up by their operands' names, as in laplacian(nu,U).
    const unnamed = value instanceof Dimensioned && value !== settings.values[keyword];
    return [keyword, unnamed && !/^[A-Za-z_]/.test(value.name) ? value.named(keyword) : value];
  };
  // After one bad word the rest of a stream means nothing, whereas keywords stand alone.
  return Object.fromEntries(settings.tokens ? keywords.map(read) : attemptAll(keywords, read));
}

/**
 * Reads declared parameters outside a model, and warns of keywords that nothing read. If the dictionary is `shared`
 * with other readers, only likely misspellings earn a warning.
 */
export function readParams<P extends Params>(
  params: P,
  input: ParamInput,
  context: ModelContext = {},
  { shared = false }: { readonly shared?: boolean } = {},
): ParamValues<P> {
  const settings = new Settings(input);
  const { dictionary } = settings;
  const owner = dictionary?.path ? `"${dictionary.path}"` : dictionary ? "This file" : "This input";
  const values = readSettings(params, settings, context, owner);
  if (dictionary) warnOfUnused(dictionary, params, catalogOf(context), { owner, shared });
  return values as ParamValues<P>;
}
