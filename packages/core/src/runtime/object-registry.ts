import { didYouMean, SpumeError, type Place } from "@spume/dictionary";

/** Anything that models can look up by name. */
export interface Registered {
  readonly name: string;
  /** Writes it into the current time's directory. */
  write?(): void;
}

type Kind<T> = abstract new (...args: never[]) => T;

/** The objects in the files of a saved time. */
export interface SavedObjects {
  names(): string[];
  /** The class that the file would be read as, if any. */
  kindOf(name: string): Kind<unknown> | undefined;
  /** Reads and registers it. */
  load(name: string): void;
}

/**
 * The named objects of a mesh, through which models find each other's fields. At a saved time, a field is read when it
 * is first asked for, and forgotten at the next time.
 */
export class ObjectRegistry {
  readonly #objects = new Map<string, { readonly object: Registered; readonly write: boolean }>();
  /** The names that outlast a saved time. */
  readonly #lasting = new Set<string>();
  readonly #beingRead = new Set<string>();
  readonly #lookedUp = new Set<string>();
  #saved: SavedObjects | undefined;

  /** Registers an object. With `write`, it is written at every write time. */
  add<T extends Registered>(object: T, { write = false }: { readonly write?: boolean } = {}): T {
    if (this.#objects.has(object.name)) {
      const message = `An object named "${object.name}" is already registered.`;
      throw new SpumeError({ code: "duplicate-object", message, fix: "Choose another name, or remove the first." });
    }
    this.#objects.set(object.name, { object, write });
    return object;
  }

  remove(name: string): boolean {
    this.#lasting.delete(name);
    return this.#objects.delete(name);
  }

  /** The object with this name, if there is one of this class. */
  find<T>(name: string, kind: Kind<T>): T | undefined {
    if (this.#canRead(name, kind)) this.#read(name);
    return this.findLoaded(name, kind);
  }

  /** Like `find`, but absence is an error, at the `place` that asked for the name. */
  get<T>(name: string, kind: Kind<T>, place?: Place): T {
    const found = this.find(name, kind);
    if (found !== undefined) return found;
    const available = this.names(kind);
    const fix = [didYouMean(name, available), `Available: ${available.join(", ") || "none"}.`]
      .filter(Boolean)
      .join(" ");
    throw new SpumeError({ code: "unknown-object", message: `There is no ${kind.name} named "${name}".`, fix, place });
  }

  /** The sorted names of all objects, or of those of one class. */
  names(kind?: Kind<unknown>): string[] {
    const held = [...this.#objects].flatMap(([name, { object }]) => (!kind || object instanceof kind ? name : []));
    return [...held, ...(this.#saved?.names().filter((name) => this.#canRead(name, kind)) ?? [])].sort();
  }

  /** Like `find`, but it reads no file. */
  findLoaded<T>(name: string, kind: Kind<T>): T | undefined {
    const object = this.#objects.get(name)?.object;
    return object instanceof kind ? object : undefined;
  }

  /** @internal Forgets what belonged to the time before, and offers the files of this one. */
  visit(saved: SavedObjects): void {
    this.#saved = saved;
    for (const name of this.#objects.keys()) if (!this.#lasting.has(name)) this.#objects.delete(name);
  }

  /** @internal What `work` adds stays from one saved time to the next, apart from files that it only looks up. */
  keepFrom(work: () => void): void {
    const before = new Set(this.#objects.keys());
    this.#lookedUp.clear();
    work();
    for (const name of this.#objects.keys())
      if (!before.has(name) && !this.#lookedUp.has(name)) this.#lasting.add(name);
  }

  /** The objects that a write time writes. */
  autoWritten(): Registered[] {
    return [...this.#objects.values()].filter(({ write }) => write).map(({ object }) => object);
  }

  #canRead(name: string, kind: Kind<unknown> | undefined): boolean {
    if (this.#objects.has(name) || this.#beingRead.has(name)) return false;
    const saved = this.#saved?.kindOf(name);
    return saved !== undefined && (!kind || saved === kind || saved.prototype instanceof kind);
  }

  #read(name: string): void {
    this.#beingRead.add(name);
    this.#lookedUp.add(name);
    try {
      this.#saved?.load(name);
    } finally {
      this.#beingRead.delete(name);
    }
  }
}
