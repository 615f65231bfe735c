import { Command, Logger, UsageError, type CommandContext } from "@spume/core/command";
import { Catalog } from "@spume/core/selection";
import { didYouMean } from "@spume/dictionary";
import { useDefaultPlugins } from "./default-plugins.js";
import { refuseUnsupported } from "./options.js";
import { findSubcommand, subcommandAliases, type CaseLocation, type Runnable } from "./subcommands.js";

const commands = Command.table("word");

/** A command, with the parameters that its name implies. */
interface Found {
  readonly Selected: Runnable;
  readonly implied: Readonly<Record<string, unknown>>;
}

/** The command that one word stands for. */
export function findCommand(name: string): Found {
  useDefaultPlugins();
  const Selected = commands(name);
  if (Selected) return { Selected, implied: {} };
  const solvers = Catalog.global.contents("application");
  const solverNames = solvers.flatMap((solver) => [solver.name, ...Object.keys(solver.aliases ?? {})]);
  if (solverNames.includes(name)) return { Selected: commands.select({ name: "run" }), implied: { solver: name } };
  const shortcuts = subcommandAliases();
  const shortcut = shortcuts.get(name);
  if (shortcut) return { Selected: Catalog.global.classOf(shortcut) as unknown as Runnable, implied: {} };

  const aliases = Catalog.global.contents("command").flatMap((command) => Object.keys(command.aliases ?? {}));
  const fix = [
    didYouMean(name, [...commands.names(), ...aliases, ...shortcuts.keys(), ...solverNames]),
    `Commands: ${commands.names().join(", ")}.`,
    `Solvers: ${solvers.map((solver) => solver.name).join(", ")}.`,
  ];
  throw new UsageError(`There is no command or solver named "${name}".`, fix.filter(Boolean).join(" "));
}

/** Like `findCommand`, for a name that may have a second word, which a plugin of the case may provide. */
export async function resolveCommand(name: string, where: CaseLocation, context: CommandContext): Promise<Found> {
  const [, first = name, second] = /^(\S+) (.*)$/s.exec(name) ?? ([] as (string | undefined)[]);
  const found = findCommand(first);
  if (second === undefined) return found;
  return { Selected: await findSubcommand(found.Selected, second, where, context), implied: {} };
}

export function commandContext({ log, cwd, env, ...rest }: Partial<CommandContext>): CommandContext {
  return { ...rest, log: log ?? new Logger(), cwd: cwd ?? process.cwd(), env: env ?? process.env };
}

/**
 * Runs a command, such as "mesh" or "export vtk", as a library call, with its options by their camel-case names, and
 * resolves to its exit status. Bad input rejects with a SpumeError.
 */
export async function runCommand(
  name: string,
  options: Readonly<Record<string, unknown>> = {},
  context: Partial<CommandContext> = {},
): Promise<number> {
  const whole = commandContext(context);
  const { Selected, implied } = await resolveCommand(name, options, whole);
  for (const key of Object.keys(options)) if (options[key] !== undefined) refuseUnsupported(key, Selected);
  const clash = Object.keys(implied).find((key) => options[key] !== undefined && options[key] !== implied[key]);
  if (clash) throw new UsageError(`"spume ${name}" already names the ${clash}.`, `Use "spume run" with --${clash}.`);
  return new Selected({ ...options, ...implied }, whole).run();
}
