import { didYouMean, SpumeError, type Place } from "@spume/dictionary";

/** Anything that models can look up by name. */
export interface Registered {
  readonly name: string;
  /** Writes it into the current time's directory. */
  write?(): void;
}

type Kind<T> = abstract new (...args: never[]) => T;

/** The named objects of a mesh, through which models find each other's fields. */
export class ObjectRegistry {
  readonly #objects = new Map<string, { readonly object: Registered; readonly write: boolean }>();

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
    return this.#objects.delete(name);
  }

  /** The object with this name, if there is one of this class. */
  find<T>(name: string, kind: Kind<T>): T | undefined {
    const object = this.#objects.get(name)?.object;
    return object instanceof kind ? object : undefined;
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
    return [...this.#objects].flatMap(([name, { object }]) => (!kind || object instanceof kind ? name : [])).sort();
  }

  /** @internal The objects that a write time writes. */
  written(): Registered[] {
    return [...this.#objects.values()].filter(({ write }) => write).map(({ object }) => object);
  }
}
