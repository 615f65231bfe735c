import type { Dictionary } from "@spume/dictionary";
import { Catalog } from "./catalog.js";

/** What selection needs of a Runtime. */
export interface SelectionHost {
  readonly catalog: Catalog;
  /** Makes available the plugins that a model's own `libs` entry names. */
  loadLibs?(dictionary: Dictionary): void;
  /** Does some work, or falls back on `substitute` if it fails while a case is being checked. */
  recover?<T>(work: () => T, substitute: () => T): T;
  /** @internal The `libs` entries that gave no plugin. */
  readonly unloadedLibs?: readonly string[];
  /** @internal Advice on a plugin that has a name but is not loaded. */
  whoProvides?(family: string, name: string): string | undefined;
  /** @internal Told of each model that a case's files select, with the path of its entry. */
  noteSelection?(model: object, entry: string): void;
}

/** The least that a model's context holds. Without a `runtime`, names resolve in the process-wide catalog. */
export interface ModelContext {
  readonly runtime?: SelectionHost;
}

export function catalogOf(context: ModelContext | undefined): Catalog {
  return context?.runtime?.catalog ?? Catalog.global;
}
