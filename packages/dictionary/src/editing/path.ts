// Entry paths, in the forms that foamDictionary takes.
import { SpumeError } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/spelling.js";
import { Dictionary } from "../model/dictionary.js";
import { Entry } from "../model/entry.js";
import { isMark } from "../values/token.js";

/** One name of a path. */
export interface Step {
  readonly keyword: string;
  readonly isPattern: boolean;
}

/** How far a path leads. */
export interface Route {
  /** The dictionaries on the way. */
  readonly parents: readonly Entry[];
  /** The innermost of them, or the file. */
  readonly scope: Dictionary;
  /** What is left of the path there. */
  readonly rest: Step;
  readonly entry: Entry | undefined;
  /** If a dictionary on the way is missing, its name. */
  readonly missingParent: string | undefined;
}

/** A sub-dictionary's entries, or the named dictionaries of a list such as blockMeshDict's `boundary`. */
export function entriesBelow({ dictionary, value, keyword, place }: Entry): Dictionary | undefined {
  if (dictionary) return dictionary;
  const open = value[0]?.kind === "number" ? 1 : 0;
  if (!isMark(value[open], "(") || !isMark(value.at(-1), ")")) return undefined;
  const named = new Dictionary(keyword, place);
  for (let at = open + 1; at < value.length - 1; at += 2) {
    const [name, body] = [value[at], value[at + 1]];
    if ((name.kind !== "word" && name.kind !== "string") || body.kind !== "dictionary") return undefined;
    named.set(new Entry({ keyword: name.value, place: name.place }, body.value));
  }
  return named;
}

/** Whether an entry stands for a list with no keyword, as in a mesh's `boundary`. */
export function isBareList({ keyword, place }: Entry): boolean {
  return /^entry\d+$/.test(keyword) && /[\d(]/.test(place.sourceLine.charAt(place.column - 1));
}

function stepOf(text: string): Step {
  const isPattern = /^"[^]*"$/.test(text);
  return { keyword: isPattern ? text.slice(1, -1) : text, isPattern };
}

/** Cuts at each of some separators that is outside quotes and brackets. Each piece but the first starts with its own. */
function cut(path: string, separators: string): string[] {
  const pieces = [""];
  let [depth, quoted] = [0, false];
  for (const character of path) {
    if (character === '"') quoted = !quoted;
    else if (!quoted && character === "(") depth++;
    else if (!quoted && character === ")") depth--;
    if (!quoted && depth <= 0 && separators.includes(character)) pieces.push("");
    pieces[pieces.length - 1] += character;
  }
  return pieces;
}

function followSlashes(top: Dictionary, pieces: readonly string[], patterns: boolean): Route {
  const names: string[] = [];
  for (const name of pieces.map((piece) => piece.replace(/^\//, ""))) {
    if (name === ".." && names.length > 0) names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  const parents: Entry[] = [];
  for (let scope = top; ;) {
    const rest = stepOf(names[parents.length] ?? "");
    const entry = scope.search(rest.keyword, { patterns });
    if (parents.length >= names.length - 1) return { parents, scope, rest, entry, missingParent: undefined };
    const inner = entry && entriesBelow(entry);
    if (!inner) return { parents, scope, rest, entry: undefined, missingParent: rest.keyword };
    parents.push(entry);
    scope = inner;
  }
}

/** A keyword may itself hold dots, so every division is tried. Failing all, the one that gets deepest is the answer. */
function followDots(top: Dictionary, pieces: readonly string[], patterns: boolean): Route {
  const tried = new Map<Entry, Set<number>>();
  const stepBetween = (from: number, to: number): Step =>
    stepOf(
      pieces
        .slice(from, to)
        .join("")
        .slice(from > 0 ? 1 : 0),
    );
  const follow = (scope: Dictionary, from: number, parents: readonly Entry[]): Route => {
    const rest = stepBetween(from, pieces.length);
    const literal = scope.search(rest.keyword, { patterns: false });
    const missingParent = !literal && from < pieces.length - 1 ? stepBetween(from, from + 1).keyword : undefined;
    const here = { parents, scope, rest, entry: literal, missingParent };
    let best: Route = here;
    for (let to = from + 1; to < pieces.length && !best.entry; to++) {
      const parent = scope.search(stepBetween(from, to).keyword, { patterns });
      const inner = parent && !tried.get(parent)?.has(to) && entriesBelow(parent);
      if (!inner) continue;
      tried.set(parent, (tried.get(parent) ?? new Set<number>()).add(to));
      const route = follow(inner, to, [...parents, parent]);
      if (route.entry || route.parents.length > best.parents.length) best = route;
    }
    const matched = best === here && patterns ? scope.search(rest.keyword) : undefined;
    return matched ? { ...here, entry: matched, missingParent: undefined } : best;
  };
  return follow(top, 0, []);
}

const longestPath = 2000;

/** Follows `a/b/c`, or `a.b.c` if there is no slash. With `patterns`, a name may be matched by a quoted keyword. */
export function followPath(top: Dictionary, path: string, patterns: boolean): Route {
  if (path.length > longestPath) {
    throw new SpumeError({ code: "bad-path", message: `An entry's path may have at most ${longestPath} characters.` });
  }
  const fromTop = path.replace(/^[:^!]/, "");
  const bySlashes = cut(fromTop, "/");
  if (bySlashes.length > 1) return followSlashes(top, bySlashes, patterns);
  const byDots = followDots(top, cut(fromTop, "."), patterns);
  if (byDots.entry || byDots.parents.length > 0 || !fromTop.includes(":")) return byDots;
  // Colons are the old separator, but keywords such as thermo:rho hold them too.
  const byColons = followDots(top, cut(fromTop, ":"), patterns);
  return byColons.parents.length > 0 ? byColons : byDots;
}

/** Whether a path is about the `FoamFile` dictionary, which can be read whatever the rest of the file holds. */
export function isInHeader(path: string): boolean {
  return /^[:^!/]?FoamFile($|[./:])/.test(path) && !path.includes("..");
}

/** Why a path leads to no entry. */
export function notFound({ parents, scope, rest, missingParent }: Route): { message: string; fix: string } {
  const name = missingParent ?? rest.keyword;
  const where = parents.length > 0 ? `"${parents.map((parent) => parent.keyword).join("/")}"` : "the file";
  const existing = scope.search(name);
  if (existing?.isPattern && existing.keyword !== name) {
    const steps = [...parents.map((parent) => parent.keyword), `"${existing.keyword}"`].join("/");
    return {
      message: `In ${where}, "${name}" is only matched by the pattern "${existing.keyword}".`,
      fix: `To change all that it matches, put the pattern in the path: '${steps}'.`,
    };
  }
  if (existing)
    return { message: `In ${where}, "${name}" is a plain value, not a dictionary.`, fix: "End the path there." };
  const keys = scope.keys();
  const listed =
    keys.length === 0 ? "It is empty." : `It has: ${keys.slice(0, 30).join(", ")}${keys.length > 30 ? " ..." : "."}`;
  const fix = didYouMean(rest.keyword, keys) ?? didYouMean(name, keys) ?? listed;
  return { message: `There is no entry "${rest.keyword}" in ${where}.`, fix };
}
