import type { Diagnostic, Dictionary, Entry, Reader } from "@spume/dictionary";

/** Receives slips that OpenFOAM lets pass, and that leave no doubt about the mesh. */
export type Report = (warning: Omit<Diagnostic, "severity">) => void;

/**
 * Reads the lists of a blockMeshDict. OpenFOAM ignores whatever follows a list that lacks its semicolon; that is
 * harmless, and common, when it is an empty list such as `mergePatchPairs ();`.
 */
export class Lists {
  readonly #dictionary: Dictionary;
  readonly #report: Report;
  readonly #swallowed = new Set<string>();

  constructor(dictionary: Dictionary, report: Report) {
    this.#dictionary = dictionary;
    this.#report = report;
  }

  optional<T>(keyword: string, item: Reader<T>): T[] {
    const isEmpty = this.#swallowed.has(keyword) && !this.#dictionary.has(keyword);
    const entry = isEmpty ? undefined : this.#dictionary.find(keyword);
    return entry ? this.read(entry, item) : [];
  }

  read<T>(entry: Entry, item: Reader<T>): T[] {
    return entry.read((tokens) => {
      const items = tokens.list(item);
      const [next, open, close] = [0, 1, 2].map((ahead) => tokens.peek(ahead));
      if (next?.kind === "word" && open?.value === "(" && close?.value === ")") {
        const message = `"${entry.keyword}" has no closing semicolon, so it swallows the empty list "${next.value}".`;
        this.#report({
          code: "missing-semicolon",
          message,
          fix: `Add a ";" before "${next.value}".`,
          place: next.place,
        });
        this.#swallowed.add(tokens.word());
        tokens.list(item);
      }
      return items;
    });
  }
}
