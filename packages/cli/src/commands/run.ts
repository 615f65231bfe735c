import { CaseCommand, type CommandContext } from "@spume/core/command";
import { param, type ModelInput } from "@spume/core/selection";
import { SelectionTree } from "../describe/selection-tree.js";

export class Run extends CaseCommand.define({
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
    const { Application } = await import("@spume/core");
    const options = { casePlugins: true, unknownTypes: "reject" } as const;
    const { solver, dryRun } = this.params;
    const functionObjects = !this.params.noFunctionObjects;
    if (!dryRun) {
      await this.withRuntime(
        (runtime) => Application.forCase(runtime, solver, this.#solverOptions).run({ functionObjects }),
        options,
      );
      return 0;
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
