import fs from "node:fs";
import path from "node:path";
import { CaseCommand, regionSelectionParams, timeSelectionParams, UsageError } from "@spume/core/command";
import { param } from "@spume/core/selection";
import { SpumeError } from "@spume/dictionary";
import { checkReplaceable, savePage } from "./page/save.js";

export class Report extends CaseCommand.define({
  typeName: "report",
  description: "Write one HTML page with a case's fields, residuals, tables, findings and models.",
  params: {
    output: param.string({ optional: true, description: "The file to write, if not report.html in the case." }),
    log: param.string({ optional: true, description: "The solver's log, if it is not log.* in the case." }),
    fields: param.list(param.string(), { optional: true, description: "Picture only these: names or patterns." }),
    solver: param.word({ optional: true, description: "The solver, if not controlDict's application." }),
    ...timeSelectionParams,
    ...regionSelectionParams,
  },
}) {
  async run(): Promise<number> {
    const { cwd, log } = this.context;
    const directory = path.resolve(cwd, this.params.case);
    const logFile = this.#logFile(directory);
    const { output } = this.params;
    const file = output === undefined ? path.join(directory, "report.html") : path.resolve(cwd, output);
    if (!["system", "postProcessing"].some((folder) => fs.existsSync(path.join(directory, folder)))) {
      const fix = "Give the directory that holds system/controlDict.";
      throw new SpumeError({ code: "no-case", message: `There is no case in ${directory}.`, fix });
    }
    checkReplaceable(file);
    // Loaded only now, so that listing the commands stays quick.
    const [{ gather }, { renderPage }] = await Promise.all([import("./gather.js"), import("./page/page.js")]);
    const contents = await gather({
      directory,
      logFile,
      params: this.params,
      context: this.context,
      open: (work, options) => this.withRuntime(work, { decomposed: "ifNeeded", ...options }),
    });
    const page = renderPage(contents);
    savePage(file, page);
    for (const note of contents.omissions) log.info(note);
    const shown = path.relative(cwd, file);
    log.info(`Wrote ${shown.startsWith("..") ? file : shown} (${Math.ceil(Buffer.byteLength(page) / 1000)} kB)`);
    return 0;
  }

  #logFile(directory: string): string | undefined {
    const { log } = this.params;
    if (log === undefined) return undefined;
    const places = [this.context.cwd, directory].map((from) => path.resolve(from, log));
    const found = places.find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
    if (found) return found;
    throw new UsageError(`There is no log "${log}".`, "Give a file's path from here, or from the case.");
  }
}
