import type { ValueLocation, Recovery } from "@spume/core/tools";
import { SpumeError } from "@spume/dictionary";
import type { Findings } from "./findings.js";
import type { MeshSizes } from "./mesh-survey.js";

/** A model that was given a stand-in for a parameter may object to it in these ways. */
const objections = [
  "missing-reference",
  "bad-model-input",
  "unknown-patch",
  "unknown-zone",
  "missing-file",
  "dimension-mismatch",
];
/** These may follow from any earlier stand-in, which lacks the fields or the values of the real thing. */
const consequences = [
  "unused-source",
  "unknown-object",
  "unknown-field",
  "no-turbulence",
  "duplicate-object",
  "diverged",
  "continuity",
];

/** Records each failure, and lets the check go on with a substitute. */
export class Recorder implements Recovery {
  /** Those of the mesh whose fields are being read. */
  sizes: MeshSizes | undefined;
  /** Points an error at the plugin that it came through. */
  blame = (error: unknown): unknown => error;
  readonly #findings: Findings;
  #failures = 0;
  #failuresBefore = 0;

  constructor(findings: Findings) {
    this.#findings = findings;
    findings.appoint((found) => (this.isIntact || !consequences.includes(found.code) ? found : undefined));
  }

  /** How many attempts have failed. */
  get failures(): number {
    return this.#failures;
  }

  /** Whether every model since `begin` is the one that the case asks for. */
  get isIntact(): boolean {
    return this.#failures === this.#failuresBefore;
  }

  begin(): void {
    this.#failuresBefore = this.#failures;
  }

  /** Says that models which the case asks for are absent. */
  giveUp(): void {
    this.#failures++;
  }

  realSize(part: ValueLocation): number | undefined {
    return typeof part === "string" ? this.sizes?.[part] : this.sizes?.patches.get(part.name);
  }

  attempt<T>(work: () => T, substitute: () => T): T {
    const before = this.#failures;
    try {
      return work();
    } catch (thrown) {
      const error = this.blame(thrown);
      this.#record(error, this.#failures > before);
      this.#failures++;
      try {
        return this.#findings.judged(() => undefined, substitute);
      } catch {
        throw error;
      }
    }
  }

  #record(error: unknown, hadStandIn: boolean): void {
    if (error instanceof SpumeError) {
      for (const found of error.diagnostics) {
        if (!hadStandIn || !objections.includes(found.code)) this.#findings.report(found);
      }
    } else if (!hadStandIn) {
      const cause = error instanceof Error ? error.message : String(error);
      const message = `Part of the case is unchecked, because Spume or a plugin failed on it: ${cause}`;
      this.#findings.warn({ code: "not-checked", message });
    }
  }
}
