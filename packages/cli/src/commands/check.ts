import path from "node:path";
import { CaseCommand, UsageError } from "@spume/core/command";
import { param } from "@spume/core/selection";
import type { Diagnostic } from "@spume/dictionary";
import { checkSyntax } from "../check-syntax.js";
import type { CheckReport } from "../check/check-case.js";

function asJson({ place, file, severity, code, message, fix }: Diagnostic): object {
  // A fault of a whole file is put at its start, so that every diagnostic has a place to jump to.
  const { line = 1, column = 1 } = place ?? {};
  return { file: place?.file ?? file, line, column, severity, code, message: fix ? `${message} ${fix}` : message };
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export class Check extends CaseCommand.define({
  typeName: "check",
  description: "Find every mistake in a case, without running it.",
  positional: ["paths"],
  params: {
    paths: param.list(param.string(), { optional: true, description: "The case or, with --syntax, any paths." }),
    syntax: param.boolean({ default: false, description: "Only parse the files that have a FoamFile header." }),
    solver: param.word({ optional: true, description: "The solver to check for, if not controlDict's application." }),
    decomposed: param.boolean({
      default: false,
      description: "Check the mesh and fields of the processor directories.",
    }),
    json: param.boolean({ default: false, description: "Print the findings as JSON." }),
  },
}) {
  async run(): Promise<number> {
    const { json, strict } = this.params;
    const { log } = this.context;
    const { files, diagnostics: found } = await this.#check();
    const diagnostics = found.map((each): Diagnostic =>
      strict && each.severity === "warning" ? { ...each, severity: "error" } : each,
    );
    const count = (wanted: string): number => diagnostics.filter(({ severity }) => severity === wanted).length;
    if (json) log.info(JSON.stringify({ files, diagnostics: diagnostics.map(asJson) }));
    else {
      for (const diagnostic of diagnostics) log.report(diagnostic);
      const kinds = ["error", "warning", "note"].filter((kind) => kind === "error" || count(kind) > 0);
      log.info(`Checked ${counted(files, "file")}: ${kinds.map((kind) => counted(count(kind), kind)).join(", ")}.`);
    }
    return count("error") > 0 ? 1 : 0;
  }

  async #check(): Promise<CheckReport> {
    const { syntax, paths = [], case: directory, solver, casePlugins, fileHandler } = this.params;
    const { cwd, env } = this.context;
    if (directory !== "." && paths.length > 0) throw new UsageError("Give either paths or -case, not both.");
    if (syntax) return checkSyntax(paths.length > 0 ? paths : [directory], { cwd });
    if (paths.length > 1) throw new UsageError("Give one case.", "Only --syntax takes several paths.");
    // Loaded only now, so that the other commands start quickly.
    const { checkCase } = await import("../check/check-case.js");
    return checkCase(path.resolve(cwd, paths.at(0) ?? directory), {
      env,
      solver,
      casePlugins,
      fileHandler,
      decomposed: this.params.decomposed || undefined,
    });
  }
}
