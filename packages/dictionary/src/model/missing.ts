import { SpumeError } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/spelling.js";
import type { Dictionary } from "./dictionary.js";

/** A word inside another entry's value that was probably meant as a keyword. */
export interface Swallowed {
  readonly certain: boolean;
  error(): SpumeError;
}

export function swallowedKeywords(dictionary: Dictionary): Map<string, Swallowed> {
  const found = new Map<string, Swallowed>();
  for (const entry of dictionary) {
    for (const { word, semicolon, certain } of entry.written?.possibleKeywords() ?? []) {
      if (found.get(word)?.certain) continue;
      const error = (): SpumeError => {
        const message = `The entry "${entry.keyword}" has no closing semicolon, so it swallows "${word}".`;
        return new SpumeError({ code: "missing-semicolon", message, fix: 'Add a ";" here.', place: semicolon });
      };
      found.set(word, { certain, error });
    }
  }
  return found;
}

/** The error for a mandatory keyword. It points at a misspelling, if there seems to be one. */
export function missingEntry(dictionary: Dictionary, key: string, what: "entry" | "dictionary"): SpumeError {
  const unused = [...dictionary].filter((entry) => !entry.used);
  const keywords = unused.map((entry) => entry.keyword);
  const [spelling] = nearest(key, keywords);
  const nearMiss = unused.find((entry) => entry.keyword === spelling);
  const fix = nearMiss
    ? `Is "${nearMiss.keyword}" meant to be "${key}"?`
    : `Add ${what === "entry" ? `"${key}" with its value` : `${key} { ... }`}.`;
  return new SpumeError({
    code: "missing-entry",
    message: `The ${what} "${key}" is missing from ${dictionary.path ? `"${dictionary.path}"` : dictionary.place.file}.`,
    fix: [fix, ...dictionary.gaps.slice(0, 3)].join(" "),
    place: nearMiss?.place ?? dictionary.place,
  });
}
