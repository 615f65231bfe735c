import { SpumeError, type Diagnostic } from "@spume/dictionary";
import { UsageError } from "../command/command.js";

/** A rank's error as plain data, which can pass between threads and processes. */
export interface RankFailure {
  readonly rank: number;
  readonly message: string;
  readonly stack?: string;
  /** Only a SpumeError has them. */
  readonly diagnostics?: readonly Diagnostic[];
  readonly isUsage?: boolean;
}

/** A copy that can be sent. A parser's place holds its whole file, and works out its line only when asked. */
export function plainDiagnostic({ place, ...rest }: Diagnostic): Diagnostic {
  if (!place) return rest;
  const { file, line, column, sourceLine, length } = place;
  return { ...rest, place: { file, line, column, sourceLine, length } };
}

/** Makes an error fit to be sent. */
export function packFailure(error: unknown, rank: number): RankFailure {
  if (!(error instanceof Error)) return { rank, message: String(error) };
  const stacks: unknown[] = [];
  for (let cause: unknown = error; cause instanceof Error; cause = cause.cause) stacks.push(cause.stack);
  const diagnostics = error instanceof SpumeError ? error.diagnostics.map(plainDiagnostic) : undefined;
  return { rank, message: error.message, stack: stacks.join("\n"), diagnostics, isUsage: error instanceof UsageError };
}

/** The error again. It names its rank, unless that is the master, which also reports what all ranks run into. */
export function unpackFailure({ rank, message, stack, diagnostics, isUsage }: RankFailure): Error {
  const onRank = (text: string): string => (rank === 0 ? text : `On rank ${rank}: ${text}`);
  let error = new Error(onRank(message));
  if (diagnostics && isUsage) error = new UsageError(diagnostics[0].message, diagnostics[0].fix);
  else if (diagnostics) error = new SpumeError(diagnostics.map((each) => ({ ...each, message: onRank(each.message) })));
  error.stack = stack ?? error.stack;
  return error;
}
