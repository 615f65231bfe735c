import { didYouMean, type Dictionary, type Entry } from "@spume/dictionary";
import type { Catalog } from "./catalog.js";
import type { Params } from "./param.js";

/** Entries that nothing has read and that `params` will not. Those copied by `$other;` belong to the other. */
export function unusedEntries(dictionary: Dictionary, params: Params): Entry[] {
  return [...dictionary].filter((entry) => !entry.used && !entry.copied && !Object.hasOwn(params, entry.keyword));
}

interface Reader {
  readonly owner: string;
  /** Others read this dictionary too, so only a likely misspelling is suspect. */
  readonly shared: boolean;
  readonly tolerated?: readonly string[];
}

/** Warns of each keyword that has no effect. */
export function warnOfUnused(dictionary: Dictionary, params: Params, catalog: Catalog, reader: Reader): void {
  const declared = Object.keys(params);
  for (const { keyword, place } of unusedEntries(dictionary, params)) {
    if (reader.tolerated?.includes(keyword)) continue;
    const absent = declared.filter((name) => !dictionary.has(name));
    const suggestion = didYouMean(keyword, absent);
    if (reader.shared && !suggestion) continue;
    catalog.warnOnce({
      severity: "warning",
      code: "unused-keyword",
      message: `${reader.owner} does not use the keyword "${keyword}".`,
      fix: suggestion ?? `Remove it. ${declared.length ? `Valid keywords: ${declared.join(", ")}.` : ""}`.trim(),
      place,
    });
  }
}
