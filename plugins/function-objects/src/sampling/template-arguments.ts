import { Entry, type Dictionary, type Token } from "@spume/dictionary";

/** The other names that templates give to a set's keywords. */
const synonyms = new Map([
  ["nPoints", ["nLines"]],
  ["maxPoints", ["nPoints"]],
]);

/**
 * A set's or surface's entries, with the arguments of the call that made its function object in place of the template's
 * defaults. `#includeFunc` sets those only at the top, once `$start` and the like have been expanded.
 */
export function withArguments(entries: Dictionary, object: Dictionary | undefined): Dictionary {
  const argument = (keyword: string): Entry | undefined => {
    const { file, line, column } = object?.place ?? {};
    const given = [...(object ?? [])].find((entry) => entry.keyword === keyword);
    // An argument is written just where the call is.
    return given && given.place.file === file && given.place.line === line && given.place.column === column
      ? given
      : undefined;
  };
  const replaced = [...entries].map((entry) => {
    const given = [entry.keyword, ...(synonyms.get(entry.keyword) ?? [])].map(argument).find(Boolean);
    if (!given || given.dictionary || entry.keyword === "type") return entry;
    // Only a look-up counts as a use.
    const tokens = (object?.find(given.keyword) ?? given).tokens();
    const value: Token[] = [];
    while (!tokens.atEnd) value.push(tokens.next());
    return Entry.of(entry.keyword, value, given.place);
  });
  return entries.withEntries(replaced);
}
