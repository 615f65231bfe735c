import { CaseCommand } from "@spume/core/command";
import { param } from "@spume/core/selection";

export class Run extends CaseCommand.define({
  typeName: "run",
  description: "Solve a case. A solver's name, such as icoFoam, is this command with that solver.",
  params: { solver: param.word({ optional: true, description: "The solver, if not controlDict's application." }) },
}) {
  async run(): Promise<number> {
    const { Application } = await import("@spume/core");
    const options = { casePlugins: true, unknownTypes: "reject" } as const;
    await this.withRuntime((runtime) => Application.forCase(runtime, this.params.solver).run(), options);
    return 0;
  }
}
