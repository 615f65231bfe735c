import type { Diagnostic } from "@spume/dictionary";
import { Logger } from "../logger.js";
import type { Communicator } from "./communicator.js";
import { plainDiagnostic } from "./failure.js";

/** The same for one warning about each rank's copy of a file, in which the lines differ. */
function keyOf({ code, message, place, file }: Diagnostic): string {
  return `${code} ${place?.file ?? file} ${message}`.replace(/processors?\d+(_\d+-\d+)?\//g, "");
}

/** One rank's view of a job's log. Off the master it drops progress, and keeps diagnostics until they are collected. */
export class RankLogger extends Logger {
  readonly #target: Logger;
  readonly #communicator: Communicator;
  readonly #seen = new Set<string>();
  readonly #kept: Diagnostic[] = [];

  constructor(target: Logger, communicator: Communicator) {
    // Everything that is written here ends in a newline, which `info` puts back.
    super({ out: { write: (text) => communicator.isMaster && target.info(text.slice(0, -1)) } });
    this.strict = target.strict;
    this.#target = target;
    this.#communicator = communicator;
  }

  override report(diagnostic: Diagnostic): void {
    if (this.strict && diagnostic.severity === "warning") return super.report(diagnostic);
    const key = keyOf(diagnostic);
    if (this.#communicator.isMaster) this.#target.report(diagnostic);
    else if (!this.#seen.has(key)) this.#kept.push(plainDiagnostic(diagnostic));
    this.#seen.add(key);
  }

  override collect(): void {
    if (!this.#communicator.any(this.#kept.length > 0)) return;
    for (const diagnostic of this.#communicator.listGatherValues(this.#kept.splice(0)).flat()) {
      if (!this.#seen.has(keyOf(diagnostic))) this.report(diagnostic);
    }
  }
}
