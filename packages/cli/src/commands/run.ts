import { CaseCommand, type CommandContext } from "@spume/core/command";
import type { Communicator } from "@spume/core/parallel";
import { param, type ModelInput } from "@spume/core/selection";
import { SelectionTree } from "../describe/selection-tree.js";

/** What shells give a program that Ctrl-C ended, so that a script does not take it for a whole run. */
const interruptedStatus = 130;

export class Run extends CaseCommand.define({
  typeName: "run",
  description: "Solve a case. A solver's name, such as icoFoam, is this command with that solver.",
  aliases: [{ name: "foamRun" }],
  params: {
    solver: param.word({ optional: true, description: "The solver, if not controlDict's application." }),
    noFunctionObjects: param.boolean({ default: false, description: "Leave out controlDict's functions." }),
    dryRun: param.boolean({ default: false, description: "Build every model, show what was selected, write nothing." }),
    np: param.integer({ min: 1, optional: true, description: "The number of ranks, as threads on this machine." }),
    parallel: param.boolean({ default: false, description: "Be one of the ranks that mpirun starts." }),
    roots: param.list(param.string(), {
      optional: true,
      description: "Where ranks 1 and up have the case, if not here.",
    }),
    communicator: param.word({ optional: true, description: "What joins the ranks, if not threads or mpi." }),
  },
}) {
  /** The options that are not this command's own, which the solver must declare. */
  readonly #solverOptions: Readonly<Record<string, unknown>>;

  constructor(input: ModelInput, context: CommandContext) {
    const given = Object.entries(input).filter(([, value]) => value !== undefined);
    const isOwn = ([name]: [string, unknown]): boolean => Object.hasOwn(Run.declaration.params, name);
    super(Object.fromEntries(given.filter(isOwn)), context);
    this.#solverOptions = Object.fromEntries(given.filter((option) => !isOwn(option)));
  }

  async run(): Promise<number> {
    const { np = 1, parallel, communicator } = this.params;
    if (this.context.communicator) return this.#solve();
    if (!parallel && !communicator) this.#warnOfMpirun();
    // A serial run gets a thread too, or else a second Ctrl-C would not be seen until the step ended.
    if (np === 1 && !parallel && !communicator && !this.context.ownsProcess) return this.#solve();
    const Selected = await this.#communicatorClass(communicator ?? (parallel ? "mpi" : "threads"));
    const { launchCommand } = await import("../ranks.js");
    const options = { ...this.params, ...this.#solverOptions };
    return launchCommand(Selected, this.params.np, { name: "run", options }, this.context);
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

  async #solve(): Promise<number> {
    const { Application } = await import("@spume/core");
    const { solver, dryRun, roots } = this.params;
    const options = { casePlugins: true, unknownTypes: "reject", roots, executable: solver } as const;
    const functionObjects = !this.params.noFunctionObjects;
    const ranks = this.context.communicator;
    if (ranks && ranks.size > 1) this.context.log.info(`nProcs : ${ranks.size} (${ranks.typeName})`);
    if (!dryRun) {
      return this.withRuntime(async (runtime) => {
        const application = Application.forCase(runtime, solver, this.#solverOptions);
        await application.run({ functionObjects, signal: this.context.signal });
        return application.interrupted ? interruptedStatus : 0;
      }, options);
    }
    const { log } = this.context;
    const tree = new SelectionTree();
    const restore = log.redirect({ out: { write: () => undefined } });
    try {
      await this.withRuntime(
        (runtime) => Application.forCase(runtime, solver, this.#solverOptions).dryRun({ functionObjects }),
        {
          ...options,
          onSelect: tree.add,
        },
      );
    } finally {
      restore();
    }
    log.info([...tree.lines(), "\nEvery model was built. Nothing was written."].join("\n"));
    return 0;
  }
}
