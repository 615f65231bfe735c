import { existsSync } from "node:fs";
import path from "node:path";
import { Logger, type CommandContext } from "@spume/core/command";
import { Catalog, type Params } from "@spume/core/selection";
import { SpumeError } from "@spume/dictionary";

/** The value of an option, in arguments whose other options may not be known yet. */
function valueOf(option: string, args: readonly string[]): string | undefined {
  const at = args.findIndex((arg) => new RegExp(`^--?${option}(=|$)`).test(arg));
  if (at < 0) return undefined;
  return args[at].includes("=") ? args[at].slice(args[at].indexOf("=") + 1) : args[at + 1];
}

/** The directory of the case that such arguments name. */
export function caseIn(args: readonly string[], cwd: string): string {
  const isCase = (directory: string): boolean => existsSync(path.resolve(cwd, directory, "system/controlDict"));
  return path.resolve(cwd, valueOf("case", args) ?? args.findLast(isCase) ?? ".");
}

/** The parameters of the solver that a case would run. A case that cannot say has none: the run will report why. */
async function paramsForCase(
  name: string | undefined,
  args: readonly string[],
  { cwd, env }: CommandContext,
): Promise<Params> {
  const { Application, Runtime } = await import("@spume/core");
  const directory = caseIn(args, cwd);
  const silent = { write: () => undefined };
  // Asking for help must not run code that lies in the case.
  const casePlugins = !args.some((arg) => /^(-h|--?help)$/.test(arg));
  try {
    const runtime = new Runtime({ case: directory, env, casePlugins, log: new Logger({ out: silent, err: silent }) });
    try {
      return Application.classFor(runtime, name).declaration.params;
    } finally {
      runtime.dispose();
    }
  } catch (error) {
    if (error instanceof SpumeError) return {};
    throw error;
  }
}

/** The options that the solver of a `run` command declares, if it is `named`, or in the arguments, or in the case. */
export async function solverOptions(
  named: string | undefined,
  args: readonly string[],
  context: CommandContext,
): Promise<Params> {
  const name = named ?? valueOf("solver", args);
  const installed = name === undefined ? undefined : Catalog.global.classOf({ family: "application", name });
  const params = installed?.declaration.params ?? (await paramsForCase(name, args, context));
  return Object.fromEntries(Object.entries(params).filter(([, param]) => param.isOption));
}
