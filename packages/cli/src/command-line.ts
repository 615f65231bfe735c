// From arguments to a command's options, and from its failure to an exit status.
import { UsageError, type Logger } from "@spume/core/command";
import { SpumeError } from "@spume/dictionary";
import { Command as Parser, CommanderError } from "commander";
import { declareOptions, normalise, type CommandClass } from "./options.js";

export const isDebug = (arg: string | undefined): boolean => /^--?debug$/.test(arg ?? "");

/** The options that the arguments give, or undefined if they asked for help, which has been printed. */
export function parseOptions(
  name: string,
  Selected: CommandClass,
  args: readonly string[],
  log: Logger,
): Record<string, unknown> | undefined {
  const parser = new Parser(`spume ${name}`)
    .description(Selected.declaration.description)
    .exitOverride()
    .configureOutput({ writeOut: (text) => log.info(text.trimEnd()), writeErr: () => undefined });
  const collect = declareOptions(parser, Selected);
  parser.option("--debug", "Show stack traces.");
  try {
    parser.parse(normalise(args, Selected), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    const cause = error.message.replace(/^error: /, "").replaceAll("\n", " ");
    throw new UsageError(cause[0].toUpperCase() + cause.slice(1), `See "spume ${name} --help".`);
  }
  return collect();
}

function report(error: unknown, log: Logger, debug: boolean): void {
  if (error instanceof SpumeError) for (const diagnostic of error.diagnostics) log.report(diagnostic);
  else {
    const fix = debug ? undefined : "This is a fault in Spume or a plugin. Run again with --debug to see where.";
    log.report({
      severity: "error",
      code: "internal",
      message: error instanceof Error ? error.message : String(error),
      fix,
    });
  }
  for (let cause = error; debug && cause instanceof Error; cause = cause.cause)
    process.stderr.write(`${cause.stack}\n`);
}

/** Does a command's work, and reports any failure. Resolves to 0 if done, 1 for bad input, 2 for bad usage. */
export async function statusOf(work: () => Promise<number>, args: readonly string[], log: Logger): Promise<number> {
  try {
    return await work();
  } catch (error) {
    report(error, log, args.some(isDebug));
    return error instanceof UsageError ? 2 : 1;
  }
}
