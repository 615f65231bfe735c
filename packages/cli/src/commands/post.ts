import { setImmediate as yieldToEvents } from "node:timers/promises";
import type { Runtime } from "@spume/core";
import { regionSelectionParams, selectRegions, selectTimes, timeSelectionParams } from "@spume/core/command";
import { param } from "@spume/core/selection";
import { SpumeError } from "@spume/dictionary";
import { RankedCommand } from "./ranked-command.js";

export class Post extends RankedCommand.define({
  typeName: "post",
  description: "Run function objects on saved times.",
  aliases: [{ name: "postProcess" }, { name: "foamPostProcess" }],
  params: {
    func: param.string({ optional: true, description: "A template with its arguments, as in 'mag(U)'." }),
    funcs: param.string({ optional: true, description: "Several of them, as in '(Q grad(p))'." }),
    dict: param.string({ optional: true, description: "A file whose functions replace controlDict's." }),
    list: param.boolean({ default: false, description: "List the templates that --func can name." }),
    field: param.word({ optional: true, description: "A field to read even if no function object asks for it." }),
    fields: param.list(param.word(), { default: [], description: "Several such fields." }),
    ...timeSelectionParams,
    ...regionSelectionParams,
  },
}) {
  async run(): Promise<number> {
    if (this.params.list) {
      const { functionTemplateNames } = await import("@spume/dictionary");
      this.context.log.info(functionTemplateNames().join("\n"));
      return 0;
    }
    if (this.needsLaunch) return this.launch();
    this.announceRanks();
    const options = { casePlugins: true, decomposed: "ifNeeded", roots: this.params.roots } as const;
    return this.withRuntime((runtime) => this.#process(runtime), options);
  }

  async #process(runtime: Runtime): Promise<number> {
    const [{ PostProcessor }, { chosenFunctions }] = await Promise.all([
      import("@spume/core/tools"),
      import("../post-functions.js"),
    ]);
    const { log, communicator } = runtime;
    const regions = selectRegions(runtime.files, this.params);
    const processor = new PostProcessor(runtime, chosenFunctions(runtime, this.params, this.context.cwd), regions);
    for (const name of this.#times(runtime)) {
      log.info(`Time = ${name}\n`);
      processor.process(name, [this.params.field ?? [], this.params.fields].flat());
      await yieldToEvents();
      if (communicator.any(this.context.signal?.aborted ?? false)) break;
    }
    processor.end();
    log.info("End\n");
    return this.context.signal?.aborted ? 130 : 0;
  }

  #times({ files }: Runtime): string[] {
    const all = files.times();
    const chosen = selectTimes(all, this.params);
    if (chosen.length > 0) return chosen;
    // As in OpenFOAM, so that geometry can be had from a case with no fields.
    if (all.length === 0) return ["constant"];
    const fix = `The case has ${all.length}, from ${all[0].name} to ${all[all.length - 1].name}.`;
    throw new SpumeError({ code: "no-times", message: "No time is selected.", fix });
  }
}
