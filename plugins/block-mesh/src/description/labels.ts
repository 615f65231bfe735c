import { type Dictionary, didYouMean, type Place, read, SpumeError, type TokenStream } from "@spume/dictionary";

/** Stops with an error at a place in the dictionary. */
export function refuse(place: Place | undefined, code: string, message: string, fix?: string): never {
  throw new SpumeError({ code, message, fix, place });
}

/** The vertices or the blocks of a description, which are referred to by number or by name. */
export class Labels {
  readonly #kind: string;
  readonly #numbers = new Map<string, number>();
  readonly #names = new Map<number, string>();
  #count = 0;

  /** `given` is the optional `namedVertices` or `namedBlocks` dictionary. */
  constructor(kind: "vertex" | "block", given: Dictionary | undefined) {
    this.#kind = kind;
    for (const entry of given ?? []) this.#numbers.set(entry.keyword, entry.read(read.label));
  }

  /** Counts the next item of the list, and reads any `name NAME` before it. */
  declare(tokens: TokenStream): number {
    while (tokens.accept("name")) {
      const { place } = tokens;
      const name = tokens.word();
      const earlier = this.#numbers.get(name) ?? this.#count;
      if (earlier !== this.#count) {
        refuse(place, "duplicate-name", `"${name}" is already the name of ${this.#kind} ${earlier}.`, "Rename one.");
      }
      this.#numbers.set(name, this.#count);
      this.#names.set(this.#count, name);
    }
    return this.#count++;
  }

  read(tokens: TokenStream): number {
    const { place } = tokens;
    return this.resolve(readReference(tokens), place);
  }

  resolve(reference: string | number, place: Place): number {
    const label = typeof reference === "number" ? reference : this.#numbers.get(reference);
    if (label === undefined) {
      const fix = didYouMean(String(reference), this.#numbers.keys()) ?? `Put "name ${reference}" before one.`;
      refuse(place, `unknown-${this.#kind}`, `No ${this.#kind} is named "${reference}".`, fix);
    }
    if (label >= 0 && label < this.#count) return label;
    const fix = `They are numbered from 0, so the last is ${this.#count - 1}.`;
    return refuse(place, `unknown-${this.#kind}`, `There is no ${this.#kind} ${label}.`, fix);
  }

  /** The name if there is one, or else the number. */
  show(label: number): string {
    return this.#names.get(label) ?? String(label);
  }

  showAll(labels: readonly number[]): string {
    return `(${labels.map((label) => this.show(label)).join(" ")})`;
  }
}

/** A number or a name. */
export function readReference(tokens: TokenStream): string | number {
  return tokens.peek()?.kind === "word" ? tokens.word() : tokens.label();
}
