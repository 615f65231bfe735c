import type { Place } from "../diagnostics/diagnostic.js";
import { placeAfter } from "../input/source.js";
import { TokenStream, type Reader } from "../values/token-stream.js";
import { quote, tokensText } from "../values/token-text.js";
import type { Token } from "../values/token.js";
import type { WrittenEntry } from "../values/written-entry.js";
import type { Dictionary } from "./dictionary.js";

/** A keyword, and for a quoted one the test of its pattern. */
export interface Key {
  readonly keyword: string;
  readonly place: Place;
  readonly matches?: (text: string) => boolean;
}

/** A keyword with its expanded value or sub-dictionary. */
export class Entry {
  readonly keyword: string;
  readonly isPattern: boolean;
  /** The place of the keyword. */
  readonly place: Place;
  /** Set if the entry is a sub-dictionary. */
  readonly dictionary: Dictionary | undefined;
  /** @internal */
  readonly value: readonly Token[];
  #used = false;
  readonly #original: Entry | undefined;

  /** @internal */
  readonly key: Key;
  /** @internal */
  readonly written: WrittenEntry | undefined;

  /** @internal */
  constructor(key: Key, value: readonly Token[] | Dictionary, written?: WrittenEntry, original?: Entry) {
    this.key = key;
    this.keyword = key.keyword;
    this.isPattern = key.matches !== undefined;
    this.place = key.place;
    this.dictionary = "length" in value ? undefined : value;
    this.value = "length" in value ? value : [{ kind: "dictionary", value, place: key.place }];
    this.written = written;
    this.#original = original;
  }

  /** An entry that a program makes. Messages cite `place` for its keyword. */
  static of(keyword: string, value: readonly Token[] | Dictionary, place: Place): Entry {
    return new Entry({ keyword, place }, value);
  }

  /** This entry with another value. Messages still cite the place where it was written. */
  withValue(value: readonly Token[] | Dictionary): Entry {
    return new Entry(this.key, value, this.written, this.#original);
  }

  /** Whether it, or a copy of it, was found by a look-up or referred to by a macro. */
  get used(): boolean {
    return this.#used;
  }

  /** Whether it was brought here by `$other;` rather than written here. */
  get copied(): boolean {
    return this.#original !== undefined;
  }

  /** A new cursor over the value. A sub-dictionary gives one "dictionary" token. */
  tokens(): TokenStream {
    return new TokenStream(this.keyword, this.value, this.written?.end ?? placeAfter(this.place), this.written);
  }

  /** Reads the whole value: a missing value and excess tokens are errors. */
  read<T>(reader: Reader<T>): T {
    const tokens = this.tokens();
    const value = reader(tokens);
    tokens.expectEnd();
    return value;
  }

  /** The expanded value as text. */
  toString(): string {
    return tokensText(this.value);
  }

  /** @internal The keyword and value as text. */
  get text(): string {
    const keyword = this.isPattern ? quote(this.keyword) : this.keyword;
    return `${keyword}${this.value.length > 0 ? " " : ""}${this.toString()}${this.dictionary ? "" : ";"}`;
  }

  /** @internal */
  markUsed(): this {
    this.#used = true;
    for (let entry = this.#original; entry && !entry.#used; entry = entry.#original) entry.#used = true;
    return this;
  }
}
