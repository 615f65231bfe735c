import { SpumeError } from "../diagnostics/diagnostic.js";
import { evaluate } from "../directives/evaluation.js";
import type { Entry } from "../model/entry.js";
import { numberText, tokensText } from "../values/token-text.js";
import { depthOf } from "./budget.js";
import { castValue } from "./casts.js";
import { findVariable, parseReference, undefinedVariable, type Site } from "./variables.js";

/** How variables in text are treated. */
export interface Substitution {
  /** What an unset variable gives. A function is told its name, and it gives nothing. */
  readonly unset: "empty" | "error" | ((name: string) => void);
  /** In an expression, casts are allowed and a name may be followed by an operator or a component. */
  readonly dialect?: "eval" | "calc";
  /** Whether variables within a variable's value are expanded too, as in a file name. */
  readonly again?: boolean;
}

/** Thrown where the text of a value is needed, but the value is C++ that was not run. */
export class UnevaluatedCode extends SpumeError {}

function entryText(entry: Entry, site: Site, { dialect }: Substitution): string {
  site.expander.budget.copy(entry.value, depthOf(site.scope), site.place);
  for (const token of entry.value) {
    if (token.kind === "code") throw new UnevaluatedCode(token.problem);
    if (token.kind === "packed") site.expander.budget.spend(4 * token.value.data.length, site.place);
  }
  const only = entry.value.length === 1 ? entry.value[0] : undefined;
  if (only?.kind === "verbatim" || (only?.kind === "string" && dialect !== "calc")) return only.value;
  if (dialect === "calc" && only?.kind === "number") {
    // 1.0 must not become the C++ integer 1, which divides differently; nor may `a-$b` become a decrement.
    const text = numberText(only.value).replace(/^-?\d+$/, only.integer ? "$&" : "$&.0");
    return only.value < 0 ? `(${text})` : text;
  }
  return entry.dictionary ? entry.toString().slice(1, -1).trim() : tokensText(entry.value);
}

/** The index of the bracket that closes the one at `open`. */
function closing(text: string, open: number, site: Site): number {
  const close = text[open] === "{" ? "}" : text[open] === "[" ? "]" : ">";
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === text[open]) depth++;
    else if (text[at] === close && --depth === 0) return at;
  }
  const message = `A variable that starts with $${text[open]} is never closed.`;
  throw new SpumeError({ code: "bad-variable", message, fix: `Add the "${close}".`, place: site.place });
}

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

/** A name with no braces. In an expression it is the longest that exists, so `$a/b` is a path only if there is one. */
function bareName(text: string, start: number, site: Site, { dialect }: Substitution): string {
  const plain = matchAt(/[\w.:]*/y, text, start);
  if (!dialect) return plain;
  const longest = matchAt(/[\w.:/!]{0,200}/y, text, start);
  for (let end = longest.length; end > 0; end--) {
    const name = longest.slice(0, end);
    if ((end < longest.length && /\w/.test(longest[end])) || !/\w$/.test(name)) continue;
    if (findVariable(name, site) ?? site.expander.surroundings.variable(name) !== undefined) return name;
  }
  return /\w/.test(plain) ? plain : longest;
}

function valueText(name: string, site: Site, how: Substitution): string | undefined {
  const entry = findVariable(name, site);
  const text = entry ? entryText(entry, site, how) : site.expander.surroundings.variable(name);
  return entry && text && how.again ? substitute(text, site, how) : text;
}

function whenUnset(name: string, site: Site, { unset }: Substitution): string {
  if (unset === "error") throw undefinedVariable(name, site);
  if (unset !== "empty") unset(name);
  return "";
}

function cast(type: string, name: string, site: Site, how: Substitution): string {
  const entry = findVariable(name, site);
  if (!entry) return valueText(name, site, how) ?? whenUnset(name, site, { unset: "error" });
  const text = entryText(entry, site, how);
  return type === "" ? text : castValue(type, entry, site.place, how.dialect === "calc");
}

/** Expands the variable whose `$` is at `dollar`. Returns its text, and where it ends. */
function variableAt(text: string, dollar: number, site: Site, how: Substitution): [string, number] {
  const start = dollar + 1;
  if (text[start] === "{") {
    const end = closing(text, start, site);
    const inner = text.slice(start + 1, end);
    if (inner.startsWith("{") && inner.endsWith("}")) {
      const result = evaluate(inner.slice(1, -1), site, { dialect: "eval", written: `\${${inner}}` });
      if (typeof result === "string") return [result, end + 1];
      throw new UnevaluatedCode(result[0].problem);
    }
    const { name, operator, alternative } = parseReference(inner, site);
    const value = valueText(name, site, how);
    if (operator === (value ? "+" : "-")) return [substitute(alternative, site, how), end + 1];
    return [value ?? (operator ? "" : whenUnset(name, site, how)), end + 1];
  }
  if (how.dialect && text[start] === "[") {
    const end = closing(text, start, site);
    const [, type = "", name] = /^(?:\((\w*)\))?([^]*)$/.exec(text.slice(start + 1, end).trim()) ?? [];
    return [cast(type, parseReference(name, site).name, site, how), end + 1];
  }
  if (how.dialect && text[start] === "<") {
    const after = closing(text, start, site) + 1;
    const end = text[after] === "{" ? closing(text, after, site) : undefined;
    const name = end ? parseReference(text.slice(after + 1, end), site).name : bareName(text, after, site, how);
    return [cast(text.slice(start + 1, after - 1), name, site, how), end ? end + 1 : after + name.length];
  }
  const name = bareName(text, start, site, how);
  return name === "" ? ["$", start] : [valueText(name, site, how) ?? whenUnset(name, site, how), start + name.length];
}

/** Replaces the variables in text, and then any leading tag such as `<case>`. */
export function substitute(text: string, site: Site, how: Substitution): string {
  const { expander, place } = site;
  return expander.nested(place, () => {
    let result = "";
    let copied = 0;
    for (let dollar = text.indexOf("$"); dollar >= 0; dollar = text.indexOf("$", Math.max(copied, dollar + 1))) {
      if (text[dollar - 1] === "\\") continue;
      const [value, end] = variableAt(text, dollar, site, how);
      expander.budget.spend(10 + value.length, place);
      result += text.slice(copied, dollar) + value;
      copied = end;
    }
    result += text.slice(copied);
    return how.dialect ? result : expander.surroundings.expandTag(result, place);
  });
}
