import { SpumeError } from "@spume/dictionary";
import type { Logger } from "../logger.js";
import type { Communicator } from "../parallel/communicator.js";
import type { ModelContext } from "../selection/context.js";
import { defineFamily } from "../selection/model.js";

/** What a command has in place of the process's globals, so that it is a library call too. */
export interface CommandContext extends ModelContext {
  readonly log: Logger;
  /** The directory that relative paths start from. */
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Asks a run to finish its step, write it and stop. */
  readonly signal?: AbortSignal;
  /** Whether the command is all that its process does, so that it may take over Ctrl-C. */
  readonly ownsProcess?: boolean;
  /** Set on each rank of a command that a communicator has launched. */
  readonly communicator?: Communicator;
}

/** A mistake on the command line, rather than in a case. The exit status is 2. */
export class UsageError extends SpumeError {
  constructor(message: string, fix?: string) {
    super({ code: "bad-usage", message, fix });
  }
}

/** A `spume` command. Each parameter is an option: `latestTime` is `--latest-time`, or `-latestTime` as in OpenFOAM. */
export abstract class Command extends defineFamily({
  name: "command",
  description: "A command of the spume program.",
  tables: ["word"],
})<CommandContext> {
  static override readonly traits: {
    /** The parameters that bare arguments give, in order. A list, which must be last, takes all that remain. */
    readonly positional: readonly string[];
    /**
     * The name of the family that a second word selects from, as in `spume export vtk`. It is a subfamily of commands
     * with the table "subcommand", and its models' aliases are commands by themselves.
     */
    readonly subcommands?: string;
  } = { positional: [], subcommands: undefined };

  /** Does the work and returns the exit status. A SpumeError that it throws is reported, with status 1. */
  abstract run(): number | Promise<number>;
}
