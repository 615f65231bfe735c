import { FunctionObject, param } from "@spume/core";
import { read, SpumeError, type FoamWriter } from "@spume/dictionary";
import { findResult } from "../results.js";
import { RunTimeCondition } from "./run-time-condition.js";

const ungrouped = -1;

export class RunTimeControl extends FunctionObject.define({
  typeName: "runTimeControl",
  description: "Ends the run, or fires a trigger, when conditions hold.",
  params: {
    conditions: param.dictionary({
      example: "{ tooSmall { type minTimeStep; minValue 1e-9; } }",
      description: "An entry for each runTimeCondition.",
    }),
    satisfiedAction: param.choice(["end", "abort", "setTrigger"], {
      default: "end",
      description: "What follows. abort ends the run as a failure.",
    }),
    nWriteStep: param.integer({ min: 0, default: 0, description: "How many steps are written before it ends." }),
    trigger: param.integer({ optional: true, description: "The index that setTrigger fires." }),
  },
}) {
  readonly #conditions = this.#createConditions();
  readonly #actions = {
    end: (): void => this.#writeOrEnd(),
    abort: (): void => this.#writeOrEnd(),
    setTrigger: (): void => this.#fire(),
  };
  #stepsWritten = 0;
  #hasFired = false;
  #hasEnded = false;
  #satisfied: readonly RunTimeCondition[] = [];

  override start(): void {
    const saved = this.savedState;
    this.#hasFired = this.params.satisfiedAction === "setTrigger" && saved?.has("triggerFired") === true;
    this.#stepsWritten = saved?.find("stepsWritten")?.read(read.label) ?? 0;
    for (const condition of this.#conditions) {
      const own = saved?.findDict(condition.name, { patterns: false });
      if (own) condition.restore?.(own, this.results);
    }
  }

  override execute(): void {
    // Saved times have no run to control.
    if (this.#hasFired || this.time.isSaved) return;
    this.info(`${this.typeName} ${this.name} output:`);
    const active = this.#conditions.filter(({ params }) => params.active);
    const holding = active.filter((condition) => condition.isSatisfied());
    const isWhole = (group: number): boolean =>
      group === ungrouped || active.every((each) => each.params.groupID !== group || holding.includes(each));
    this.#satisfied = holding.filter(({ params }) => isWhole(params.groupID));
    if (this.#satisfied.length === 0 || this.runtime.recovery) return this.info("    Conditions not met\n");
    for (const { typeName, name } of this.#satisfied) this.#announce(`${typeName}: ${name} condition satisfied`);
    this.#actions[this.params.satisfiedAction]();
    this.info();
  }

  /** The failure waits until now, so that the last step is written. */
  override end(): void {
    if (!this.#hasEnded || this.params.satisfiedAction !== "abort") return;
    const names = this.#satisfied.map(({ name }) => `"${name}"`).join(" and ");
    const message = `"${this.name}" aborted the run at time ${this.time.name}, which is written, because of ${names}.`;
    throw new SpumeError({ code: "run-aborted", message, place: this.#satisfied[0].place });
  }

  override writeState(out: FoamWriter): void {
    if (this.#hasFired) out.entry("triggerFired", true);
    if (this.#stepsWritten > 0 && !this.#hasEnded) out.entry("stepsWritten", this.#stepsWritten);
    for (const condition of this.#conditions) out.dictionary(condition.name, () => condition.writeState?.(out));
  }

  #createConditions(): RunTimeCondition[] {
    const { runtime, mesh } = this;
    const { conditions, satisfiedAction, trigger } = this.params;
    if (satisfiedAction === "setTrigger" && trigger === undefined) {
      this.fail(`"${this.name}" does not say which trigger it fires.`, 'Add "trigger 1;".');
    }
    // A plain entry that others refer to is a variable.
    const entries = [...conditions].filter(({ dictionary, used }) => dictionary !== undefined || !used);
    return entries.map(({ keyword: name }) =>
      RunTimeCondition.New(conditions.subDict(name, { patterns: false }), {
        runtime,
        mesh,
        name,
        resultOf: (object, result, place) => findResult(runtime, this.peers, { object, result, place }),
        publish: (result, value) => this.publish(result, value),
        info: (line) => this.info(line),
      }),
    );
  }

  #writeOrEnd(): void {
    const { nWriteStep } = this.params;
    if (this.#stepsWritten < nWriteStep - 1) {
      this.#announce(`Writing fields - step ${++this.#stepsWritten}`);
      return this.time.writeThisStep();
    }
    this.#announce("Stopping calculation");
    this.#announce(`Writing fields${nWriteStep > 0 ? " - final step" : ""}`);
    this.#hasEnded = true;
    this.time.writeAndEnd();
  }

  #fire(): void {
    const { trigger = 0 } = this.params;
    this.#announce(`Setting trigger ${trigger}`);
    this.trigger = trigger;
    this.#hasFired = true;
  }

  /** What changes the run is in the log even if `log` is off. */
  #announce(line: string): void {
    this.runtime.log.info(`    ${line}`);
  }
}
