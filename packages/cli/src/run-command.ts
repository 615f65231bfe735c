import { Command, Logger, UsageError, type CommandContext } from "@spume/core/command";
import { Catalog } from "@spume/core/selection";
import { didYouMean } from "@spume/dictionary";
import { useDefaultPlugins } from "./default-plugins.js";

const commands = Command.table("word");

/** The command that a name stands for, with the parameters that the name implies. */
export function findCommand(name: string): {
  Selected: NonNullable<ReturnType<typeof commands>>;
  implied: Record<string, unknown>;
} {
  useDefaultPlugins();
  const Selected = commands(name);
  if (Selected) return { Selected, implied: {} };
  const solvers = Catalog.global.contents("application");
  const solverNames = solvers.flatMap((solver) => [solver.name, ...Object.keys(solver.aliases ?? {})]);
  if (solverNames.includes(name)) return { Selected: commands.select({ name: "run" }), implied: { solver: name } };

  const aliases = Catalog.global.contents("command").flatMap((command) => Object.keys(command.aliases ?? {}));
  const fix = [
    didYouMean(name, [...commands.names(), ...aliases, ...solverNames]),
    `Commands: ${commands.names().join(", ")}.`,
    `Solvers: ${solvers.map((solver) => solver.name).join(", ")}.`,
  ];
  throw new UsageError(`There is no command or solver named "${name}".`, fix.filter(Boolean).join(" "));
}

export function commandContext({ log, cwd, env, ...rest }: Partial<CommandContext>): CommandContext {
  return { ...rest, log: log ?? new Logger(), cwd: cwd ?? process.cwd(), env: env ?? process.env };
}

/**
 * Runs a command as a library call, with its options by their camel-case names, and resolves to its exit status. Bad
 * input rejects with a SpumeError.
 */
export async function runCommand(
  name: string,
  options: Readonly<Record<string, unknown>> = {},
  context: Partial<CommandContext> = {},
): Promise<number> {
  const { Selected, implied } = findCommand(name);
  const clash = Object.keys(implied).find((key) => options[key] !== undefined && options[key] !== implied[key]);
  if (clash) throw new UsageError(`"spume ${name}" already names the ${clash}.`, `Use "spume run" with --${clash}.`);
  return new Selected({ ...options, ...implied }, commandContext(context)).run();
}
