import { SpumeError } from "@spume/dictionary";
import { pool } from "@spume/fields";
import type { FvMesh } from "../mesh/fv-mesh.js";
import { isOutOfStep } from "../parallel/job.js";
import type { Runtime } from "../runtime/runtime.js";
import { choiceIn } from "../selection/select.js";
import type { ErrorMode, FunctionEntry } from "./function-entries.js";
import { FunctionObject } from "./function-object.js";

/** `input` is a mistake in the entry of a known type; `building` is any other failure to make the object. */
type Failure = "input" | "building" | "running";

const policies: Readonly<Record<ErrorMode, { readonly fatal: readonly Failure[]; readonly silent?: boolean }>> = {
  default: { fatal: ["input", "running"] },
  strict: { fatal: ["input", "building", "running"] },
  asked: { fatal: ["input", "building", "running"] },
  warn: { fatal: [] },
  ignore: { fatal: [], silent: true },
};

const unbuilt = "could not be built";

/** An entry's function object, with its failures handled as its `errors` mode says. */
export class Slot {
  readonly entry: FunctionEntry;
  readonly #runtime: Runtime;
  #object: FunctionObject | undefined;
  /** What became of it, if it failed. */
  #fate: string | undefined;

  /** `usual` gives the mesh of an entry with no `region`. */
  constructor(runtime: Runtime, entry: FunctionEntry, usual: () => FvMesh) {
    this.entry = entry;
    this.#runtime = runtime;
    const { name, dictionary } = entry;
    let failure: Failure = "input";
    let fault: unknown;
    try {
      const choice = choiceIn(dictionary, FunctionObject.family, { runtime });
      failure = "building";
      runtime.loadLibs(dictionary);
      FunctionObject.table("dictionary").select(choice, { runtime });
      failure = "input";
      const region = dictionary.find("region");
      const mesh = region?.read((tokens) => runtime.region(tokens.string(), region.place)) ?? usual();
      this.#object = FunctionObject.New(dictionary, { runtime, mesh, name });
    } catch (error) {
      this.#handle(error, error instanceof SpumeError ? failure : "building", unbuilt);
      fault = error;
    }
    this.#agree(fault, unbuilt);
  }

  /** Undefined once it has failed. */
  get object(): FunctionObject | undefined {
    return this.#object;
  }

  run(hook: (object: FunctionObject) => void): void {
    const object = this.#object;
    if (!object) return;
    const fate = `failed at time ${object.time.name} and was stopped`;
    let fault: unknown;
    try {
      pool.scope(() => hook(object));
    } catch (error) {
      this.#handle(error, "running", fate);
      fault = error;
    }
    if (!policies[this.entry.errors].fatal.includes("running")) this.#agree(fault, fate);
  }

  end(): void {
    this.run((object) => object.finish());
    this.#object?.withdraw();
  }

  /** Names it again if it failed, since its first warning may be far up the log. */
  recallFailure(): void {
    const { name, errors, dictionary } = this.entry;
    if (this.#fate === undefined || policies[errors].silent) return;
    const message = `The function object "${name}" ${this.#fate}; an earlier warning says why.`;
    this.#runtime.log.warn({ code: "function-object-failed", message, file: dictionary.place.file });
  }

  #drop(fate: string): void {
    this.#object?.withdraw();
    this.#object = undefined;
    this.#fate = fate;
  }

  /** Drops on all ranks an object that failed on any. If the others still wait inside it, the fault ends the run. */
  #agree(fault: unknown, fate: string): void {
    // An unusual length, so that a reduction inside the object cannot pass for this one.
    const failed = new Float64Array(23).fill(Number(!this.#object));
    try {
      this.#runtime.communicator.allReduce(failed, "max");
    } catch (error) {
      throw fault ?? error;
    }
    if (failed[0] !== 0) this.#drop(fate);
  }

  #handle(error: unknown, failure: Failure, fate: string): void {
    this.#drop(fate);
    this.#runtime.recover(() => this.#applyPolicy(error, failure));
  }

  #applyPolicy(error: unknown, failure: Failure): void {
    const { name, errors, dictionary } = this.entry;
    const { fatal, silent } = policies[errors];
    // To a check, a mistake is one whether or not the run would go on.
    const isFatal = fatal.includes(failure) || isOutOfStep(error) || this.#runtime.recovery !== undefined;
    // A fault in a plugin's code keeps its stack.
    if (isFatal && !(error instanceof SpumeError)) throw error;
    const { place } = dictionary;
    const found =
      error instanceof SpumeError
        ? error.diagnostics.map((cause) => (cause.place || cause.file ? cause : { ...cause, place }))
        : [{ severity: "error", code: "function-object-fault", message: String(error), place } as const];
    if (isFatal) throw new SpumeError(found, { cause: (error as SpumeError).cause });
    if (silent) return;
    for (const cause of found) {
      this.#runtime.log.warn({ ...cause, message: `${cause.message} The run goes on without "${name}".` });
    }
  }
}
