import { Command, UsageError } from "@spume/core/command";
import { param } from "@spume/core/selection";
import type { Diagnostic } from "@spume/dictionary";
import { checkSyntax } from "../check-syntax.js";

function asJson({ place, file, severity, code, message, fix }: Diagnostic): object {
  // A fault of a whole file is put at its start, so that every diagnostic has a place to jump to.
  const { line = 1, column = 1 } = place ?? {};
  return { file: place?.file ?? file, line, column, severity, code, message: fix ? `${message} ${fix}` : message };
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export class Check extends Command.define({
  typeName: "check",
  description: "Find mistakes without running anything.",
  positional: ["paths"],
  params: {
    paths: param.list(param.string(), { optional: true, description: "Files and directories. Default: the case." }),
    syntax: param.boolean({ default: false, description: "Only parse the files that have a FoamFile header." }),
    json: param.boolean({ default: false, description: "Print the findings as JSON." }),
    case: param.string({ optional: true, description: "The case's directory. Default: the working directory." }),
  },
}) {
  run(): number {
    const { syntax, json, paths = [], case: directory } = this.params;
    const { cwd, log } = this.context;
    if (!syntax) throw new UsageError("Only the check of syntax is available.", 'Run "spume check --syntax PATH...".');
    if (directory !== undefined && paths.length > 0) throw new UsageError("Give either paths or -case, not both.");
    const { files, diagnostics } = checkSyntax(paths.length > 0 ? paths : [directory ?? "."], { cwd });
    const errors = diagnostics.filter(({ severity }) => severity === "error").length;
    if (json) log.info(JSON.stringify({ files, diagnostics: diagnostics.map(asJson) }));
    else {
      for (const diagnostic of diagnostics) log.report(diagnostic);
      log.info(`Checked ${counted(files, "file")}: ${counted(errors, "error")}.`);
    }
    return errors > 0 ? 1 : 0;
  }
}
