import type { Dictionary } from "@spume/dictionary";
import { Catalog } from "./catalog.js";

/** What selection needs of a Runtime. */
export interface SelectionHost {
  readonly catalog: Catalog;
  /** Makes available the plugins that a model's own `libs` entry names. */
  loadLibs?(dictionary: Dictionary): void;
}

/** The least that a model's context holds. Without a `runtime`, names resolve in the process-wide catalog. */
export interface ModelContext {
  readonly runtime?: SelectionHost;
}

export function catalogOf(context: ModelContext | undefined): Catalog {
  return context?.runtime?.catalog ?? Catalog.global;
}
