import type { Logger } from "@spume/core/command";
import type { RankFailure } from "@spume/core/parallel";
import type { Wiring } from "./wiring.js";

/** What a rank's thread starts with. */
export interface Orders {
  readonly module: string;
  readonly data: unknown;
  readonly strict: boolean;
  readonly wiring: Wiring;
  /** Whether the job was asked to finish before it began. Later, any message to the thread asks that. */
  readonly interrupted: boolean;
}

/** What a rank tells the thread that started it. */
export type Report =
  | { readonly line: string }
  | { readonly diagnostic: Parameters<Logger["report"]>[0] }
  | { readonly failure: RankFailure }
  | { readonly result: unknown };
