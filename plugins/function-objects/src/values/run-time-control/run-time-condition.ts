import { defineFamily, param, type MeshContext, type ResultValue } from "@spume/core";
import type { Dictionary, FoamWriter, Place } from "@spume/dictionary";

/** What a condition of runTimeControl receives. */
export interface RunTimeConditionContext extends MeshContext {
  /** Its keyword in `conditions`. */
  readonly name: string;
  /** What a function object last published under a name. A wrong name earns a warning at `place`. */
  resultOf(object: string, result: string, place?: Place): ResultValue | undefined;
  /** Publishes a result of the runTimeControl. */
  publish(name: string, value: ResultValue): void;
  /** Writes a line in the log, unless the runTimeControl's `log` is off. */
  info(line: string): void;
}

/** A test that runTimeControl makes after each step. */
export abstract class RunTimeCondition extends defineFamily({
  name: "runTimeCondition",
  description: "A test that runTimeControl makes after each step.",
  params: {
    active: param.boolean({ default: true, description: "Whether it is tested at all." }),
    groupID: param.integer({ default: -1, description: "Conditions that share one must all hold at once." }),
    log: param.boolean({ default: true, description: "Whether it reports in the log." }),
  },
})<RunTimeConditionContext> {
  readonly name = this.context.name;
  readonly time = this.context.runtime.time;

  /** Called once for each execution. Every rank must give the same answer. */
  abstract isSatisfied(): boolean;

  /** Writes the entries that a restart passes to `restore`. */
  writeState?(out: FoamWriter): void;

  /** Called before the first test of a restart, with the results that the runTimeControl had published too. */
  restore?(saved: Dictionary, results: ReadonlyMap<string, ResultValue>): void;

  protected info(line = ""): void {
    if (this.params.log) this.context.info(line);
  }
}
