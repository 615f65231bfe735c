import { formatDiagnostic, formatNumber, SpumeError, type Diagnostic } from "@spume/dictionary";

/** Anything that takes text, such as `process.stdout`. */
export interface TextSink {
  write(text: string): unknown;
}

/** Where a logger's lines go: progress to `out`, diagnostics to `err`. */
export interface LogStreams {
  readonly out: TextSink;
  readonly err: TextSink;
}

/** The log of a command or a case. */
export class Logger {
  /** Significant digits of numbers in the log. A case sets it from `writePrecision`. */
  precision = 6;
  /** Whether a warning is thrown as an error. */
  strict = false;
  #streams: LogStreams;

  constructor(streams: Partial<LogStreams> = {}) {
    this.#streams = { out: streams.out ?? process.stdout, err: streams.err ?? process.stderr };
  }

  /** Writes a line of progress or results. */
  info(line = ""): void {
    this.#streams.out.write(`${line}\n`);
  }

  /** Writes a diagnostic, with its source line and fix. */
  report(diagnostic: Diagnostic): void {
    if (this.strict && diagnostic.severity === "warning") {
      throw new SpumeError({
        ...diagnostic,
        message: `${diagnostic.message} With --strict, this warning is an error.`,
      });
    }
    this.#streams.err.write(`${formatDiagnostic(diagnostic)}\n`);
  }

  warn(warning: Omit<Diagnostic, "severity">): void {
    this.report({ ...warning, severity: "warning" });
  }

  /** In a parallel run, reports the warnings that only other ranks than the master gave. Every rank must call it. */
  collect(): void {
    // A log of one rank has reported everything already.
  }

  /** A number as OpenFOAM's logs show it. */
  number(value: number): string {
    return formatNumber(value, this.precision);
  }

  /** Sends either stream elsewhere. Returns a function that undoes it. */
  redirect(streams: Partial<LogStreams>): () => void {
    const before = this.#streams;
    this.#streams = { out: streams.out ?? before.out, err: streams.err ?? before.err };
    return () => {
      this.#streams = before;
    };
  }
}
