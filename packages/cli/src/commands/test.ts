import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Command, UsageError } from "@spume/core/command";
import { param } from "@spume/core/selection";
import { SpumeError } from "@spume/dictionary";
import { accessing, isDirectory, listDirectory } from "../loose-files.js";
import { casesBelow, copyCase, ranksFor, runCase } from "../trial-runs.js";

export class Test extends Command.define({
  typeName: "test",
  description: "Run each case below a directory in a scratch copy, and say which fail.",
  positional: ["directory"],
  params: {
    directory: param.string({ default: ".", description: "A case, or a directory with cases below it." }),
    serial: param.boolean({ default: false, description: "Run on one rank, which is the default." }),
    parallel: param.boolean({ default: false, description: "Run on decomposeParDict's number of ranks, or else 2." }),
    output: param.string({ optional: true, description: "Keep the copies and their logs in this directory." }),
  },
}) {
  async run(): Promise<number> {
    const { cwd, log } = this.context;
    const top = path.resolve(cwd, this.params.directory);
    const kept = this.params.output === undefined ? undefined : path.resolve(cwd, this.params.output);
    const cases = [...casesBelow(top, kept)];
    if (cases.length === 0) {
      const message = isDirectory(top) ? "There is no case here, nor below." : "There is no such directory.";
      const fix = "Name a directory that has system/controlDict at some depth.";
      throw new SpumeError({ code: "no-cases", message, fix, file: this.params.directory });
    }
    const { serial, parallel } = this.params;
    const modes = [...(serial || !parallel ? ["serial"] : []), ...(parallel ? ["parallel"] : [])];
    const trials = cases.flatMap((source) =>
      modes.map((mode) => {
        const name = path.relative(top, source) || path.basename(top);
        return { source, mode, name, place: modes.length > 1 ? path.join(mode, name) : name };
      }),
    );
    const taken = kept && trials.find(({ place }) => listDirectory(path.join(kept, place))?.length);
    if (taken)
      throw new UsageError(`The output directory already has "${taken.place}".`, "Remove it, or name another.");

    const output = kept ?? fs.mkdtempSync(path.join(os.tmpdir(), "spume-test-"));
    let failed = 0;
    try {
      for (const { source, mode, name, place } of trials) {
        const copy = path.join(output, place);
        const failure = await this.#attempt(source, copy, mode === "parallel", kept);
        log.info(`${failure === undefined ? "passed" : "FAILED"}  ${name} (${mode})`);
        if (failure !== undefined) log.info(failure.trimEnd().replace(/^/gm, "    "));
        if (failure !== undefined) failed++;
        if (!kept) fs.rmSync(copy, { recursive: true, force: true });
      }
    } finally {
      if (!kept) fs.rmSync(output, { recursive: true, force: true });
    }
    log.info(`\n${trials.length - failed} passed, ${failed} failed.`);
    return failed > 0 ? 1 : 0;
  }

  /** What went wrong, if anything did. */
  async #attempt(source: string, copy: string, parallel: boolean, kept?: string): Promise<string | undefined> {
    try {
      accessing(source, "read", () => copyCase(source, copy, kept));
      return await runCase(copy, parallel ? ["--np", String(ranksFor(copy))] : [], this.context.env);
    } catch (error) {
      if (error instanceof SpumeError) return error.message;
      throw error;
    }
  }
}
