import { SpumeError, type Place } from "../diagnostics/diagnostic.js";
import type { Reader } from "../values/token-stream.js";
import { Entry } from "./entry.js";
import { missingEntry, swallowedKeywords, type Swallowed } from "./missing.js";
import { findScoped } from "./scope.js";

/** How a keyword is searched for. */
export interface LookUp {
  /** Try quoted keywords as patterns, last defined first. Default true. */
  patterns?: boolean;
  /** Try enclosing dictionaries too. Default false. */
  recursive?: boolean;
}

/** Expanded entries, in the order in which they were first defined. */
export class Dictionary implements Iterable<Entry> {
  readonly #entries = new Map<string, Entry>();
  #patterns: Map<string, Entry> | undefined;
  #swallowed: Map<string, Swallowed> | undefined;
  #missed: Set<string> | undefined;
  /** @internal Why an entry may be missing, such as a macro that matched nothing. */
  readonly gaps: string[] = [];
  /** @internal The sub-dictionary that is being read, and so is not yet an entry. */
  unfinished: Dictionary | undefined;
  /** @internal For a dictionary within a value, the one whose entry that is. */
  host: Dictionary | undefined;

  /** An empty dictionary. `name` is its own keyword, or "" at the top. */
  constructor(
    readonly name: string,
    readonly place: Place,
    readonly parent: Dictionary | undefined = undefined,
  ) {}

  /** The keywords from the top, as in "solvers/p". */
  get path(): string {
    return [this.parent?.path, this.name].filter(Boolean).join("/");
  }

  get size(): number {
    return this.#entries.size;
  }

  [Symbol.iterator](): Iterator<Entry> {
    return this.#entries.values();
  }

  keys(): string[] {
    return [...this.#entries.keys()];
  }

  /** A dictionary with this one's name and place, but these entries. Of two with one keyword, the later wins. */
  withEntries(entries: Iterable<Entry>): Dictionary {
    const changed = new Dictionary(this.name, this.place, this.parent);
    changed.gaps.push(...this.gaps);
    for (const entry of entries) changed.set(entry);
    return changed;
  }

  /** The keywords that were asked for and are not written here, even if a pattern served them. */
  get missed(): readonly string[] {
    return [...(this.#missed ?? [])];
  }

  /** Whether there is such an entry. It does not count as using it. */
  has(key: string, how?: LookUp): boolean {
    return this.#ask(key, how) !== undefined;
  }

  /** The entry, or undefined. It is an error if the keyword is there, but swallowed by a missing semicolon. */
  find(key: string, how?: LookUp): Entry | undefined {
    const entry = this.#ask(key, how);
    if (entry) return entry.markUsed();
    const swallowed = this.swallowed(key);
    if (swallowed?.certain) throw swallowed.error();
    return undefined;
  }

  /** The entry, or an error that names any near miss. */
  entry(key: string, how?: LookUp): Entry {
    const entry = this.find(key, how);
    if (entry) return entry;
    throw this.swallowed(key)?.error() ?? missingEntry(this, key, "entry");
  }

  /** Reads a mandatory entry. A missing value and excess tokens are errors. */
  get<T>(key: string, reader: Reader<T>, how?: LookUp): T {
    return this.entry(key, how).read(reader);
  }

  getOrDefault<T>(key: string, reader: Reader<T>, fallback: T, how?: LookUp): T {
    const entry = this.find(key, how);
    return entry ? entry.read(reader) : fallback;
  }

  /** Reads a mandatory entry into the property of that name. */
  readEntry<Target, Name extends keyof Target & string>(key: Name, reader: Reader<Target[Name]>, target: Target): void {
    target[key] = this.get(key, reader);
  }

  /** Reads an entry, if there is one, into the property of that name. Returns whether there was. */
  readIfPresent<Target, Name extends keyof Target & string>(
    key: Name,
    reader: Reader<Target[Name]>,
    target: Target,
  ): boolean {
    const entry = this.find(key);
    if (entry) target[key] = entry.read(reader);
    return entry !== undefined;
  }

  subDict(key: string, how?: LookUp): Dictionary {
    const entry = this.find(key, how);
    if (!entry) throw this.swallowed(key)?.error() ?? missingEntry(this, key, "dictionary");
    if (entry.dictionary) return entry.dictionary;
    const [first] = entry.value;
    if (first?.kind === "code") throw new SpumeError(first.problem);
    const message = `"${key}" must be a dictionary, but is a plain value.`;
    throw new SpumeError({ code: "wrong-type", message, fix: `Write it as ${key} { ... }.`, place: entry.place });
  }

  /** The sub-dictionary, or undefined if the entry is missing or is a plain value. */
  findDict(key: string, how?: LookUp): Dictionary | undefined {
    return this.find(key, how)?.dictionary;
  }

  /** Follows a path such as `solvers/p/tolerance`, `solvers.p.tolerance`, `../a` or `/a/b`. */
  lookupScoped(path: string): Entry | undefined {
    return findScoped(this, path, { patterns: true, recursive: false });
  }

  /** The entries as text on one line, in braces. */
  toString(): string {
    return ["{", ...Array.from(this, (entry) => entry.text), "}"].join(" ");
  }

  /** @internal Like `find`, with no side effects. */
  search(key: string, how: LookUp = {}): Entry | undefined {
    let entry = this.#entries.get(key);
    if (!entry && this.#patterns && how.patterns !== false) {
      entry = [...this.#patterns.values()].findLast((candidate) => candidate.key.matches?.(key));
    }
    return entry ?? (how.recursive ? this.parent?.search(key, how) : undefined);
  }

  /** @internal The total length of the patterns here and in enclosing dictionaries, which a search may have to try. */
  get patternLength(): number {
    let length = this.parent?.patternLength ?? 0;
    for (const pattern of this.#patterns?.keys() ?? []) length += pattern.length;
    return length;
  }

  /** @internal Adds an entry, or replaces one in its place. */
  set(entry: Entry): void {
    this.#entries.set(entry.keyword, entry);
    this.#patterns?.delete(entry.keyword);
    if (entry.isPattern) (this.#patterns ??= new Map()).set(entry.keyword, entry);
    this.#swallowed = undefined;
  }

  /** @internal Like `set`, but two dictionaries of one name are merged. `entry` itself is left as it is. */
  merge(entry: Entry): void {
    const existing = this.#entries.get(entry.keyword)?.dictionary;
    if (existing && entry.dictionary) for (const inner of entry.dictionary) existing.merge(inner);
    else this.set(this.adopt(entry, false));
  }

  /** @internal The entry as a member of this dictionary: a copy, if it has to be marked or given a new parent. */
  adopt(entry: Entry, copied: boolean): Entry {
    if (!copied && (!entry.dictionary || entry.dictionary.parent === this)) return entry;
    const original = copied || entry.copied ? entry : undefined;
    if (!entry.dictionary) return new Entry(entry.key, entry.value, entry.written, original);
    const dictionary = new Dictionary(entry.keyword, entry.dictionary.place, this);
    for (const inner of entry.dictionary) dictionary.set(dictionary.adopt(inner, copied));
    return new Entry(entry.key, dictionary, undefined, original);
  }

  /** @internal */
  delete(keyword: string): void {
    this.#entries.delete(keyword);
    this.#patterns?.delete(keyword);
    this.#swallowed = undefined;
  }

  #ask(key: string, how: LookUp | undefined): Entry | undefined {
    if (!this.#entries.has(key)) (this.#missed ??= new Set()).add(key);
    return this.search(key, how);
  }

  private swallowed(key: string): Swallowed | undefined {
    return (this.#swallowed ??= swallowedKeywords(this)).get(key);
  }
}
