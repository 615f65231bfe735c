import path from "node:path";
import type { Runtime, RuntimeOptions } from "../runtime/runtime.js";
import { param } from "../selection/params.js";
import { Command } from "./command.js";

/** A command that works on a case, given by `--case`, by a bare argument or by the working directory. */
export abstract class CaseCommand extends Command.withParams({
  case: param.string({ default: ".", description: "The case's directory." }),
  fileHandler: param.word({ optional: true, description: "The file handler, unless controlDict names one." }),
  ioRanks: param.string({ optional: true, description: "The ranks that write for others, as in '(0 4 8)', or host." }),
  casePlugins: param.boolean({ default: false, description: "Load plugins that lie with the case." }),
  strict: param.boolean({ default: false, description: "Treat warnings as errors." }),
}) {
  static override readonly traits: typeof Command.traits = { ...Command.traits, positional: ["case"] };

  /** Opens the case as data, does the work and disposes of the Runtime. */
  protected async withRuntime<T>(work: (runtime: Runtime) => T | Promise<T>, options: RuntimeOptions = {}): Promise<T> {
    // Loaded only now, so that listing or parsing commands stays quick.
    const { Runtime } = await import("../index.js");
    const { cwd, env, log, communicator } = this.context;
    const { fileHandler, ioRanks, casePlugins } = this.params;
    const directory = path.resolve(cwd, this.params.case);
    log.strict ||= this.params.strict;
    const runtime = new Runtime({
      case: directory,
      env,
      log,
      communicator,
      fileHandler,
      ioRanks,
      casePlugins,
      unknownTypes: "carry",
      ...options,
    });
    try {
      return await work(runtime);
    } catch (error) {
      const blamed = runtime.blame(error);
      // Before disposing, which may wait for the other ranks.
      communicator?.abort(blamed);
      throw blamed;
    } finally {
      runtime.dispose();
    }
  }
}
