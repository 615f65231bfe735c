import { UsageError, type CommandContext } from "@spume/core/command";
import type { Communicator, Rank } from "@spume/core/parallel";
import { interruptNotice, withInterrupts } from "./interrupts.js";
import { runCommand } from "./run-command.js";

const thisModule = new URL("./ranks.js", import.meta.url).href;

/** A command for every rank to run. */
interface RankCommand extends Pick<CommandContext, "cwd" | "env"> {
  readonly name: string;
  readonly options: Readonly<Record<string, unknown>>;
}

/** The program of each rank. */
export default function runOnRank({ name, options, cwd, env }: RankCommand, rank: Rank): Promise<number> {
  return runCommand(name, options, { cwd, env, ...rank });
}

/** Runs a command on every rank of a communicator, and resolves to its status. */
export async function launchCommand(
  Selected: Pick<typeof Communicator, "launch" | "traits">,
  size: number | undefined,
  { name, options }: Pick<RankCommand, "name" | "options">,
  { cwd, env, log, signal, ownsProcess }: CommandContext,
): Promise<number> {
  const data: RankCommand = { name, options, cwd, env: { ...env } };
  try {
    structuredClone(options);
  } catch {
    throw new UsageError("The options of a parallel run must be plain data, which can be copied to each rank.");
  }
  const launch = async (signal: AbortSignal | undefined): Promise<number> =>
    (await Selected.launch({ module: thisModule, data, size, log, signal })) as number;
  if (!ownsProcess) return launch(signal);
  // A launcher keeps Ctrl-C to itself: it sends its ranks SIGTERM instead, and passes SIGUSR2 on.
  if (Selected.traits.launcher.length > 0) return withInterrupts(launch, ["SIGTERM"]);
  return withInterrupts((interrupt) => {
    const notice = { severity: "note", code: "interrupted", message: interruptNotice } as const;
    interrupt.addEventListener("abort", () => log.report(notice));
    return launch(interrupt);
  });
}
