import { SpumeError, type Place } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/spelling.js";
import { evaluate } from "../directives/evaluation.js";
import { shorten } from "../input/text.js";
import type { Dictionary } from "../model/dictionary.js";
import type { Entry } from "../model/entry.js";
import { findScoped, followSlashes, levelsUp, topOf } from "../model/scope.js";
import type { Token } from "../values/token.js";
import { depthOf } from "./budget.js";
import type { Expander } from "./expander.js";
import { directoryOf, resolve } from "./paths.js";
import { substitute } from "./strings.js";

/** Where a variable is met. */
export interface Site {
  readonly expander: Expander;
  readonly scope: Dictionary;
  readonly place: Place;
}

/** `name`, `name:-text` or `name:+text`: what stands between the braces of a variable. */
export interface Reference {
  readonly name: string;
  readonly operator?: "-" | "+";
  readonly alternative: string;
}

/** Splits off any alternative, and expands the variables within the name. */
export function parseReference(inner: string, site: Site): Reference {
  let split = -1;
  for (let at = 0, depth = 0; at < inner.length && split < 0; at++) {
    if (inner[at] === "{") depth++;
    else if (inner[at] === "}") depth--;
    else if (depth === 0 && at > 0 && inner[at] === ":" && (inner[at + 1] === "-" || inner[at + 1] === "+")) split = at;
  }
  const written = (split < 0 ? inner : inner.slice(0, split)).trim();
  const name = /[$<~]/.test(written) ? substitute(written, site, { unset: "empty" }) : written;
  if (split < 0) return { name, alternative: "" };
  return { name, operator: inner[split + 1] === "-" ? "-" : "+", alternative: inner.slice(split + 2) };
}

function findInFile(name: string, { expander, place }: Site, patterns: boolean): Entry | undefined {
  const bang = name.indexOf("!");
  const file = expander.surroundings.open(resolve(directoryOf(expander.file.path), name.slice(0, bang)));
  return file && findScoped(expander.dictionaryOf(file, place), name.slice(bang + 1), { patterns, recursive: false });
}

/** The entry that a variable names. */
export function findVariable(name: string, site: Site, patterns = false): Entry | undefined {
  const { scope, place } = site;
  site.expander.budget.spend(1 + (name.length >> 2) + (patterns ? scope.patternLength : 0), place);
  if (levelsUp(name) > depthOf(scope)) {
    const message = `$${shorten(name)} climbs above the top of the file.`;
    throw new SpumeError({ code: "bad-scope", message, fix: 'Use fewer "..", or start from the top with $/.', place });
  }
  const how = { patterns, recursive: true };
  // OpenFOAM expands a value before it sees the dictionaries within, so the entry's own dictionary comes first.
  const entry = (scope.host && findScoped(scope.host, name, how)) ?? findScoped(scope, name, how);
  return entry ?? (name.indexOf("!") > 0 ? findInFile(name, site, patterns) : undefined);
}

/** The entry that a macro in place of a keyword names, if there is one. */
export function findMacro(written: string, site: Site): Entry | undefined {
  if (!written.startsWith("{")) return findVariable(written, site, true);
  const { name, operator, alternative } = parseReference(written.slice(1, -1), site);
  const entry = findVariable(name, site, true);
  const useAlternative = operator === (entry ? "+" : "-");
  return useAlternative
    ? site.expander.nested(site.place, () => findMacro(alternative.replace(/^\$/, ""), site))
    : entry;
}

export function undefinedVariable(name: string, { scope, place, expander }: Site): SpumeError {
  const known: string[] = [];
  const [parent] = name.includes("/") ? (followSlashes(scope, name, { patterns: false, recursive: true }) ?? []) : [];
  const prefix = parent ? name.slice(0, name.lastIndexOf("/") + 1) : (/^[:^!]/.exec(name)?.[0] ?? "");
  let dictionary: Dictionary | undefined = parent ?? (prefix ? topOf(scope) : scope);
  for (; dictionary; dictionary = prefix ? undefined : dictionary.parent) {
    for (const key of dictionary.keys().slice(0, 10_000)) known.push(`$${prefix}${key}`);
  }
  const file = name.slice(0, Math.max(0, name.indexOf("!")));
  const operand = /^(\w+)[-+*/]/.exec(name)?.[1];
  let fix = didYouMean(`$${name}`, known) ?? "Define it before this point: entries are expanded in reading order.";
  if (file && !expander.surroundings.open(resolve(directoryOf(expander.file.path), file))) {
    fix = `There is no file "${file}" relative to this one.`;
  } else if (
    /^\w+\./.test(name) &&
    findScoped(scope, name.replaceAll(".", "/"), { patterns: false, recursive: true })
  ) {
    fix = `A name with dots starts in this dictionary. Start from the top with $:, or climb with $.. as needed.`;
  } else if (operand && scope.search(operand, { recursive: true })?.value[0]?.kind === "number") {
    fix = `Arithmetic needs #eval{ $${shorten(name)} }.`;
  }
  const message = `$${shorten(name)} is neither an entry nor an environment variable.`;
  return new SpumeError({ code: "undefined-variable", message, fix, place });
}

/** An entry's value. A dictionary gives its entries without braces, as in OpenFOAM. */
function entryTokens(entry: Entry, { expander, scope, place }: Site): readonly Token[] {
  expander.budget.copy(entry.value, depthOf(scope), place);
  if (!entry.dictionary) return entry.value;
  // A copy, which later merges into the original will not change.
  return [...(scope.adopt(entry, true).dictionary ?? [])].flatMap((inner): Token[] => [
    { kind: inner.markUsed().isPattern ? "string" : "word", value: inner.keyword, place: inner.place },
    ...inner.value,
    ...(inner.dictionary ? [] : [{ kind: "punctuation", value: ";", place: inner.place } as const]),
  ]);
}

/** The tokens of an entry or environment variable, or undefined if there is neither. */
export function lookUpTokens(name: string, site: Site): readonly Token[] | undefined {
  const { expander, scope, place } = site;
  const entry = findVariable(name, site);
  if (entry) return entryTokens(entry, site);
  const value = expander.surroundings.variable(name);
  if (value === undefined) return undefined;
  // A path is kept whole, for cut at its slashes it would be of no use.
  return /^[\w.~-]*\/\S*$|^\.+$/.test(value)
    ? [{ kind: "string", value, place }]
    : expander.tokensFromText(value, scope, place);
}

/** Expands a variable within a value. `written` is all that follows the `$`. */
export function variableTokens(written: string, site: Site): readonly Token[] {
  const { expander, scope, place } = site;
  if (written.startsWith("{{") && written.endsWith("}}")) {
    const result = evaluate(written.slice(2, -2), site, { dialect: "eval", written: `$${written}` });
    return typeof result === "string" ? expander.tokensFromText(result, scope, place) : result;
  }
  const untyped = written.replace(/^<[\w<>]+>/, "");
  const { name, operator, alternative } = untyped.startsWith("{")
    ? parseReference(untyped.slice(1, -1), site)
    : { name: untyped, operator: undefined, alternative: "" };
  const tokens = lookUpTokens(name, site);
  const isSet = tokens !== undefined && tokens.length > 0;
  if (operator === (isSet ? "+" : "-")) return expander.tokensFromText(alternative, scope, place);
  if (!tokens) throw undefinedVariable(name, site);
  return tokens;
}
