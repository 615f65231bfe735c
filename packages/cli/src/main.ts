import { createRequire } from "node:module";
import type { CommandContext } from "@spume/core/command";
import { Catalog } from "@spume/core/selection";
import { isDebug, parseOptions, statusOf } from "./command-line.js";
import { useDefaultPlugins } from "./default-plugins.js";
import { hasOtherOptions, type CommandClass } from "./options.js";
import { commandContext, findCommand, resolveCommand, runCommand } from "./run-command.js";
import { caseIn, solverOptions } from "./solver-options.js";
import { subcommandOverview } from "./subcommands.js";

const isHelp = (arg: string): boolean => /^(-h|-{0,2}help)$/.test(arg);

function overview(): string {
  useDefaultPlugins();
  const rows = (family: string): string[] =>
    Catalog.global.contents(family).map(({ name, description }) => `  ${name.padEnd(20)}  ${description}`);
  return [
    "Usage: spume <command> [options] [case]",
    "\nCommands:",
    ...rows("command"),
    "\nSolvers:",
    ...rows("application"),
    '\n"spume <command> --help" lists its options. OpenFOAM\'s names and spellings work too: spume blockMesh -case DIR',
  ].join("\n");
}

/** What a command takes. For a run, that includes the solver's options, which are looked up only if they may matter. */
async function interfaceOf(name: string, args: readonly string[], context: CommandContext): Promise<CommandClass> {
  const casePlugins = args.some((arg) => /^--?case-?plugins$/i.test(arg));
  const { Selected, implied } = await resolveCommand(name, { case: caseIn(args, context.cwd), casePlugins }, context);
  const { declaration, traits } = Selected;
  if (declaration.typeName !== "run" || !hasOtherOptions(args, Selected)) return Selected;
  const added = await solverOptions(implied.solver as string | undefined, args, context);
  return { traits, declaration: { ...declaration, params: { ...added, ...declaration.params } } };
}

async function dispatch([name, ...args]: readonly string[], context: CommandContext): Promise<number> {
  const { log } = context;
  if (name === "help" && args.length > 0) return dispatch([...args.slice(0, 2), "--help"], context);
  if (name === undefined || isHelp(name)) {
    log.info(overview());
    return name === undefined ? 2 : 0;
  }
  if (/^(-V|--?version)$/.test(name)) {
    log.info((createRequire(import.meta.url)("../package.json") as { version: string }).version);
    return 0;
  }
  const isPostFlag = (arg: string): boolean => /^--?post-?process$/i.test(arg);
  if (args.some(isPostFlag) && findCommand(name).Selected.declaration.typeName === "run") {
    return dispatch(["post", ...args.filter((arg) => !isPostFlag(arg))], context);
  }
  const { Selected } = findCommand(name);
  if (Selected.traits.subcommands === undefined) return execute(name, args, context);
  const [word = "-", ...rest] = args;
  if (!word.startsWith("-") && !isHelp(word)) return execute(`${name} ${word}`, rest, context);
  log.info(subcommandOverview(Selected));
  return args.some(isHelp) ? 0 : 2;
}

async function execute(name: string, args: readonly string[], context: CommandContext): Promise<number> {
  const options = parseOptions(name, await interfaceOf(name, args, context), args, context.log);
  return options ? runCommand(name, options, context) : 0;
}

/** The `spume` program. Resolves to its exit status: 0 done, 1 bad input or a failed run, 2 bad usage. */
export async function main(args: readonly string[], given: Partial<CommandContext> = {}): Promise<number> {
  const context = commandContext(given);
  return statusOf(() => dispatch(args.slice(Number(isDebug(args[0]))), context), args, context.log);
}
