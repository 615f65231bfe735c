import { Logger } from "@spume/core/command";
import type { Diagnostic } from "@spume/dictionary";

/** Prints nothing, and keeps the diagnostics. */
export class QuietLog extends Logger {
  readonly diagnostics: Diagnostic[] = [];

  constructor() {
    super({ out: { write: () => undefined } });
  }

  override report(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
  }
}
