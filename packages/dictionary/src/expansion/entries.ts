import { SpumeError, type Place } from "../diagnostics/diagnostic.js";
import { checkNesting } from "../limits.js";
import { Dictionary } from "../model/dictionary.js";
import { Entry, type Key } from "../model/entry.js";
import { topOf } from "../model/scope.js";
import { compilePattern } from "../patterns/pattern.js";
import type { BlockNode, DictionaryNode, EntryNode, ItemNode, ListNode, TextLeaf } from "../syntax/nodes.js";
import { TokenStream } from "../values/token-stream.js";
import type { Token } from "../values/token.js";
import { WrittenEntry } from "../values/written-entry.js";
import { depthOf } from "./budget.js";
import type { Expander } from "./expander.js";
import { expandValues } from "./values.js";
import { findMacro, variableTokens } from "./variables.js";

/** Adds items to a dictionary, in reading order. At the top of a file, its header is left out. */
export function expandItems(expander: Expander, items: readonly ItemNode[], scope: Dictionary, top: boolean): void {
  for (const item of items) {
    if (top && item.kind === "dictionary" && item.keyword.kind === "word" && item.keyword.value === "FoamFile")
      continue;
    try {
      expandItem(expander, item, scope);
    } catch (error) {
      expander.recover(error);
    }
  }
}

function expandItem(expander: Expander, item: ItemNode, scope: Dictionary): void {
  if (item.kind === "entry" || item.kind === "dictionary") addEntry(expander, item, scope);
  else if (item.kind === "variable") copyEntries(expander, item, scope);
  else if (item.kind === "list") addListOfEntries(expander, item, scope);
  else if (item.kind === "conditional") {
    const body = expander.choose(item, scope);
    expander.nested(expander.place(item), () => expandItems(expander, body, scope, false));
  } else if (item.kind === "directive") {
    const [directive, call] = expander.call(item, scope);
    if (!directive.entries) {
      call.fail("misplaced-directive", `#${call.name} gives a value, not an entry.`, "Put a keyword before it.");
    }
    const text = directive.entries?.(call);
    if (text) expander.entriesFromText(text, scope, call.place);
  }
}

/** Fills a new dictionary from `{ ... }`. */
export function expandBlock(expander: Expander, block: BlockNode, dictionary: Dictionary): Dictionary {
  expander.nested(dictionary.place, () => expandItems(expander, block.items, dictionary, false));
  return dictionary;
}

function keyOf(keyword: string, quoted: boolean, place: Place, expander: Expander): Key {
  // A count such as x{9000} makes a short pattern large.
  if (quoted && keyword.includes("{")) expander.budget.spend(10_000, place);
  return { keyword, place, matches: quoted ? compilePattern(keyword, place) : undefined };
}

/** The text of a keyword that may be written as a variable or a directive, and whether it is quoted. */
function keywordText(
  expander: Expander,
  { keyword }: EntryNode | DictionaryNode,
  scope: Dictionary,
): [string, boolean] {
  if (keyword.kind === "directive") {
    const [directive, call] = expander.call(keyword, scope);
    return [directive.keyword?.(call) ?? "", false];
  }
  if (keyword.kind !== "variable") return [keyword.value, keyword.kind === "string"];
  const place = expander.place(keyword);
  const tokens = variableTokens(keyword.value, { expander, scope, place });
  return [new TokenStream(`$${keyword.value}`, tokens, place).string(), tokens[0].kind === "string"];
}

/** The dictionary that a keyword such as "a/b/c" goes in, made if need be. */
function makePath(from: Dictionary, path: string, place: Place): Dictionary {
  let scope = path.startsWith("/") ? topOf(from) : from;
  for (const name of path.split("/").slice(0, -1)) {
    if (name === "" || name === ".") continue;
    const existing = scope.search(name, { patterns: false });
    const next = name === ".." ? scope.parent : existing ? existing.dictionary : new Dictionary(name, place, scope);
    if (!next) {
      const message = `The keyword "${path}" leads through "${name}", which is not a dictionary.`;
      throw new SpumeError({ code: "bad-scope", message, place });
    }
    checkNesting(depthOf(next), () => place);
    if (!existing && name !== "..") scope.set(new Entry({ keyword: name, place }, next));
    scope = next;
  }
  return scope;
}

/** Adds one entry or sub-dictionary. */
export function addEntry(
  expander: Expander,
  node: EntryNode | DictionaryNode,
  from: Dictionary,
  mode = expander.mode,
): void {
  const place = expander.place(node.keyword);
  const [text, quoted] = keywordText(expander, node, from);
  if (text === "" && !quoted) return addWithoutKeyword(expander, node, from);
  const scoped = quoted && text.includes("/");
  const scope = scoped ? makePath(from, text, place) : from;
  const key = keyOf(scoped ? text.slice(text.lastIndexOf("/") + 1) : text, quoted && !scoped, place, expander);
  if (!expander.admits(scope, key.keyword, place, mode)) return;

  if (node.kind === "dictionary") {
    const dictionary = new Dictionary(key.keyword, place, scope);
    dictionary.host = scope.host;
    scope.unfinished = dictionary;
    expandBlock(expander, node.block, dictionary);
    scope.unfinished = undefined;
    return expander.add(scope, new Entry(key, dictionary), mode);
  }
  let tokens: readonly Token[];
  try {
    tokens = expandValues(expander, node.value, from, key.keyword);
  } catch (error) {
    // The entry still exists, so that those which refer to it add no errors of their own.
    tokens = [{ kind: "code", value: "", problem: expander.recover(error), place }];
  }
  const argument = expander.templateArguments?.search(key.keyword, { patterns: false });
  if (argument && tokens.some((token) => token.kind === "word" && /^<.*>$/.test(token.value))) tokens = argument.value;
  expander.add(scope, new Entry(key, tokens, new WrittenEntry(expander.file.source, node)));
}

/** A directive that gave no keyword vanishes, which leaves the next word as the keyword. */
function addWithoutKeyword(expander: Expander, node: EntryNode | DictionaryNode, scope: Dictionary): void {
  const keyword = node.kind === "entry" ? node.value.at(0) : undefined;
  if (node.kind === "entry" && keyword?.kind === "word") {
    return addEntry(expander, { ...node, keyword, value: node.value.slice(1) }, scope);
  }
  const message = "This expands to nothing, so the entry has no keyword.";
  throw new SpumeError({
    code: "missing-keyword",
    message,
    fix: "Check its variables.",
    place: expander.place(node.keyword),
  });
}

/** `$other;` */
function copyEntries(expander: Expander, macro: TextLeaf, scope: Dictionary): void {
  const place = expander.place(macro);
  const found = findMacro(macro.value, { expander, scope, place });
  if (!found) {
    scope.gaps.push(`Note that $${macro.value} in this dictionary matches nothing defined before it.`);
    // A name that is built from a variable is the usual way to copy entries only if they exist.
    if (!expander.options.tolerate || macro.value.includes("$")) return;
    const message = `$${macro.value} matches nothing defined before it, so it copies no entries.`;
    throw new SpumeError([{ severity: "warning", code: "undefined-variable", message, place }]);
  }
  const [first] = found.value;
  if (first?.kind === "code") {
    scope.gaps.push(`Note that $${macro.value} in this dictionary is C++, which is not run.`);
    return expander.options.report?.({ ...first.problem, severity: "warning" });
  }
  if (!found.dictionary) {
    const message = `$${macro.value} stands alone, which copies a dictionary's entries, but it is a plain value.`;
    throw new SpumeError({ code: "wrong-type", message, fix: "Put a keyword before it.", place });
  }
  expander.budget.copy(found.value, depthOf(scope), place);
  // All are copied first, for the dictionary may enclose the one that it is merged into.
  const copies = Array.from(found.dictionary, (entry) => scope.adopt(entry, true));
  for (const entry of copies) if (expander.admits(scope, entry.keyword, place)) expander.add(scope, entry);
}

/** A bare list of named dictionaries, as in a mesh's `boundary`, becomes the entry `entry0`. */
function addListOfEntries(expander: Expander, node: ListNode, scope: Dictionary): void {
  const place = expander.place(node.value[0]);
  const values = expandValues(expander, node.value, scope);
  const first = values.find((token, index) => index > 0 && token.kind !== "punctuation");
  const holdsNumbers = values[0].kind === "packed" ? values[0].value.count > 0 : first?.kind === "number";
  if (holdsNumbers || (values.length === 1 && values[0].kind === "number" && values[0].value !== 0)) {
    const message = scope.size > 0 ? "This value has no keyword." : "This file holds a bare list, not a dictionary.";
    const fix = scope.size > 0 ? 'Look for a ";" too many before it.' : undefined;
    throw new SpumeError({ code: "not-a-dictionary", message, fix, place });
  }
  const dictionary = new Dictionary(`entry${scope.size}`, place, scope);
  new TokenStream("", values, place).list((tokens) => {
    const quoted = tokens.peek()?.kind === "string";
    const keyPlace = tokens.place;
    const key = keyOf(tokens.string(), quoted, keyPlace, expander);
    const value: Token[] = [];
    if (tokens.peek()?.kind === "dictionary") return dictionary.merge(new Entry(key, tokens.dictionary()));
    while (!tokens.accept(";")) value.push(tokens.atEnd ? tokens.unexpected("a list of dictionaries") : tokens.next());
    dictionary.set(new Entry(key, value));
  });
  scope.set(new Entry({ keyword: dictionary.name, place }, dictionary));
}
