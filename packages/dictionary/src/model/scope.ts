import type { Dictionary } from "./dictionary.js";
import type { Entry } from "./entry.js";

interface How {
  readonly patterns: boolean;
  readonly recursive: boolean;
}

// Real keywords have a dot or two. The bound keeps a long name of many dots quick.
const mostSplits = 16;

export function topOf(dictionary: Dictionary): Dictionary {
  return dictionary.parent ? topOf(dictionary.parent) : dictionary;
}

function child(dictionary: Dictionary, name: string, how: How): Dictionary | undefined {
  const entry = dictionary.search(name, { patterns: how.patterns });
  if (entry) return entry.markUsed().dictionary;
  if (dictionary.unfinished?.name === name) return dictionary.unfinished;
  return how.recursive && dictionary.parent ? child(dictionary.parent, name, how) : undefined;
}

/** The dictionary that a path with slashes leads to, and the last name of the path. */
export function followSlashes(from: Dictionary, path: string, how: How): [Dictionary, string] | undefined {
  const names = path.split("/").filter((name) => name !== "" && name !== ".");
  const last = names.pop();
  let dictionary: Dictionary | undefined = path.startsWith("/") ? topOf(from) : from;
  // The Foundation searches upward for the first name. Where OpenCFD does not, it would have found nothing.
  let recursive = how.recursive && !/^[/.]/.test(path);
  for (const name of names) {
    dictionary = name === ".." ? dictionary.parent : child(dictionary, name, { patterns: how.patterns, recursive });
    if (!dictionary) return undefined;
    recursive = false;
  }
  return last === undefined ? undefined : [dictionary, last];
}

/** A keyword may itself hold dots, so each dot is tried in turn as the end of the first name. */
function followDots(from: Dictionary, path: string, how: How): Entry | undefined {
  const literal = from.search(path, { patterns: false });
  if (literal) return literal;
  for (
    let dot = path.indexOf("."), tries = 0;
    dot > 0 && tries < mostSplits;
    dot = path.indexOf(".", dot + 1), tries++
  ) {
    const inner = child(from, path.slice(0, dot), { patterns: how.patterns, recursive: false });
    if (inner) return followDots(inner, path.slice(dot + 1), { ...how, recursive: false }) ?? from.search(path, how);
  }
  return from.search(path, how);
}

/** How many levels a path climbs before it descends. */
export function levelsUp(path: string): number {
  if (path.includes("/")) return (/^(\.\.\/)*/.exec(path)?.[0].length ?? 0) / "../".length;
  return Math.max(0, (/^\.*/.exec(path)?.[0].length ?? 0) - 1);
}

/** Finds an entry by any form of scoped name, and marks it as used. */
export function findScoped(from: Dictionary, path: string, how: How): Entry | undefined {
  const fromTop = /^[:^!]/.test(path);
  const rest = fromTop ? path.slice(1) : path;
  let start: Dictionary | undefined = fromTop ? topOf(from) : from;
  if (rest.includes("/")) {
    const [dictionary, name] = followSlashes(start, rest, how) ?? [];
    return name === undefined ? undefined : dictionary?.search(name, { patterns: how.patterns })?.markUsed();
  }
  for (let level = levelsUp(rest); level > 0; level--) start = start?.parent;
  const name = rest.replace(/^\.+/, "");
  return start && followDots(start, name, { ...how, recursive: how.recursive && name === rest })?.markUsed();
}
