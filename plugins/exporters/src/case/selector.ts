import type { Logger } from "@spume/core";
import { compilePattern, didYouMean } from "@spume/dictionary";

/** The names and patterns of one option. It remembers which of them never matched. */
export class Selector {
  readonly isGiven: boolean;
  readonly #option: string;
  readonly #items: { readonly text: string; readonly matches: (name: string) => boolean; used: boolean }[];
  readonly #seen = new Set<string>();

  constructor(option: string, given: readonly string[] | string | undefined) {
    this.isGiven = given !== undefined;
    this.#option = option;
    this.#items = [given ?? []].flat().map((text) => {
      const pattern = /[.*+?|[\]]|^\(/.test(text) ? compilePattern(text) : undefined;
      return { text, matches: (name) => name === text || (pattern?.(name) ?? false), used: false };
    });
  }

  /** Whether it picks something with this name, or in one of these groups. */
  picks(name: string, groups: readonly string[] = []): boolean {
    if (this.isGiven) this.#seen.add(name);
    const found = this.#items.filter(({ matches }) => matches(name) || groups.some((group) => matches(group)));
    for (const item of found) item.used = true;
    return found.length > 0;
  }

  /** Whether a name is given in full. */
  names(name: string): boolean {
    return this.#items.some(({ text }) => text === name);
  }

  warnOfUnmatched(log: Logger): void {
    const known = [...this.#seen].sort();
    for (const { text } of this.#items.filter(({ used }) => !used)) {
      const fix = didYouMean(text, known) ?? `The names looked at: ${known.join(", ") || "none"}.`;
      log.warn({ code: "unmatched-name", message: `"${text}" in ${this.#option} matches nothing.`, fix });
    }
  }
}
