import { CaseCommand } from "@spume/core/command";
import type { Communicator } from "@spume/core/parallel";
import { param } from "@spume/core/selection";

/** The options that spread a command over ranks. */
const rankParams = {
  np: param.integer({ min: 1, optional: true, description: "The number of ranks, as threads on this machine." }),
  parallel: param.boolean({ default: false, description: "Be one of the ranks that mpirun starts." }),
  roots: param.list(param.string(), {
    optional: true,
    description: "Where ranks 1 and up have the case, if not here.",
  }),
  communicator: param.word({ optional: true, description: "What joins the ranks, if not threads or mpi." }),
};

/** A command that can run on several ranks. */
export abstract class RankedCommand extends CaseCommand.withParams(rankParams) {
  /** Whether the options ask for ranks that have yet to be started. */
  protected get needsLaunch(): boolean {
    const { np = 1, parallel, communicator } = this.params;
    if (this.context.communicator) return false;
    if (!parallel && !communicator) this.#warnOfMpirun();
    return np > 1 || parallel || communicator !== undefined;
  }

  /** Runs this command again on each rank, with any further options. */
  protected async launch(more: Readonly<Record<string, unknown>> = {}): Promise<number> {
    const { np, parallel, communicator } = this.params;
    const Selected = await this.#communicatorClass(communicator ?? (parallel ? "mpi" : "threads"));
    const { launchCommand } = await import("../ranks.js");
    return launchCommand(Selected, np, { name: this.typeName, options: { ...this.params, ...more } }, this.context);
  }

  protected announceRanks(): void {
    const { communicator: ranks, log } = this.context;
    if (ranks && ranks.size > 1) log.info(`nProcs : ${ranks.size} (${ranks.typeName})`);
  }

  /** A name that no installed plugin has may be that of one in the case's `libs`. */
  async #communicatorClass(name: string): Promise<Pick<typeof Communicator, "launch" | "traits">> {
    const table = (await import("@spume/core/parallel")).Communicator.table("word");
    return table(name) ?? this.withRuntime((runtime) => table.select({ name }, { runtime }), { casePlugins: true });
  }

  #warnOfMpirun(): void {
    const { env, log } = this.context;
    if (!(Number(env.OMPI_COMM_WORLD_SIZE) > 1) || env.OMPI_COMM_WORLD_RANK !== "0") return;
    const message = `mpirun started ${env.OMPI_COMM_WORLD_SIZE} processes, and each is running a whole case by itself.`;
    log.warn({ code: "not-parallel", message, fix: "Add -parallel, if they should share one." });
  }
}
