import fs from "node:fs";
import path from "node:path";
import { Command, param, Runtime } from "@spume/core";
import { SpumeError } from "@spume/dictionary";
import { LooseFiles, type SurfaceStore } from "../loose-files.js";

export const noFunctionObjects = param.boolean({ default: false, description: "As always: this command runs none." });

/** A command on a surface file, which needs no case. */
export abstract class FileCommand extends Command.withParams({
  input: param.string({ description: "The surface file to read." }),
  readFormat: param.word({ optional: true, description: "Its format, if its extension does not say." }),
  case: param.string({ default: ".", description: "Where paths start, if the input is not in the working directory." }),
  casePlugins: param.boolean({ default: false, description: "Load the case's libs, for the formats that they add." }),
  strict: param.boolean({ default: false, description: "Treat warnings as errors." }),
  noFunctionObjects,
}) {
  /** The directory that the command's paths start from. */
  protected get directory(): string {
    const { cwd } = this.context;
    const input = path.resolve(cwd, this.params.input);
    return fs.existsSync(input) || fs.existsSync(`${input}.gz`) ? cwd : path.resolve(cwd, this.params.case);
  }

  protected abstract work(where: { files: SurfaceStore; runtime?: Runtime }): void;

  run(): number {
    const { cwd, env, log } = this.context;
    const { casePlugins, strict } = this.params;
    const directory = path.resolve(cwd, this.params.case);
    if (!fs.existsSync(directory)) {
      throw new SpumeError({ code: "missing-file", message: `There is no case directory ${directory}.` });
    }
    log.strict ||= strict;
    const runtime = casePlugins ? new Runtime({ case: directory, env, log, casePlugins }) : undefined;
    try {
      this.work({ files: new LooseFiles(this.directory), runtime });
      return 0;
    } finally {
      runtime?.dispose();
    }
  }
}
