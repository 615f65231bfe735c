import type { CommandContext } from "@spume/core/command";
import { param, type ModelInput } from "@spume/core/selection";
import { SelectionTree } from "../describe/selection-tree.js";
import { RankedCommand } from "./ranked-command.js";

/** What shells give a program that Ctrl-C ended, so that a script does not take it for a whole run. */
const interruptedStatus = 130;

export class Run extends RankedCommand.define({
  typeName: "run",
  description: "Solve a case. A solver's name, such as icoFoam, is this command with that solver.",
  aliases: [{ name: "foamRun" }],
  params: {
    solver: param.word({ optional: true, description: "The solver, if not controlDict's application." }),
    noFunctionObjects: param.boolean({ default: false, description: "Leave out controlDict's functions." }),
    dryRun: param.boolean({ default: false, description: "Build every model, show what was selected, write nothing." }),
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
    // A serial run gets a thread too, or else a second Ctrl-C would not be seen until the step ended.
    const needsThread = this.context.ownsProcess && !this.context.communicator;
    return this.needsLaunch || needsThread ? this.launch(this.#solverOptions) : this.#solve();
  }

  async #solve(): Promise<number> {
    const { Application } = await import("@spume/core");
    const { solver, dryRun, roots } = this.params;
    const options = { casePlugins: true, unknownTypes: "reject", roots, executable: solver } as const;
    const functionObjects = !this.params.noFunctionObjects;
    this.announceRanks();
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
