/** A stretch of a file. Line and column count from 1, and are worked out only when asked for. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly sourceLine: string;
  readonly length: number;
}

/** One thing to tell the user: where, the cause and the likely fix. */
export interface Diagnostic {
  severity: "error" | "warning" | "note";
  /** A stable kebab-case name for this kind of fault. */
  code: string;
  message: string;
  fix?: string;
  place?: Place;
  /** The file, when there is no line to point at. */
  file?: string;
}

const windowWidth = 120;
const longestMessage = 20_000;

// Control and direction characters in a file must not be able to drive the user's terminal.
const unprintable =
  // eslint-disable-next-line no-control-regex
  /[\u0000-\u0008\u000b-\u001f\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

function printable(text: string): string {
  const shown = text.length > longestMessage ? `${text.slice(0, longestMessage)}...` : text;
  return shown.replace(unprintable, (character) => {
    const code = character.charCodeAt(0);
    return code < 256 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u${code.toString(16)}`;
  });
}

function heading({ severity, code, message, place, file }: Diagnostic): string {
  const where = place ? `${place.file}:${place.line}:${place.column}` : file;
  return printable(`${where ? `${where}: ` : ""}${severity}: ${message} [${code}]`);
}

function excerpt({ sourceLine, line, column, length }: Place): string[] {
  if (sourceLine.trim() === "") return [];
  const at = column - 1;
  const from = sourceLine.length > windowWidth ? Math.max(0, at - windowWidth / 2) : 0;
  const to = Math.min(sourceLine.length, from + windowWidth);
  const show = (start: number, end: number): string => printable(sourceLine.slice(start, end)).replaceAll("\t", "    ");
  const before = (from > 0 ? "..." : "") + show(from, at);
  const marked = show(at, Math.min(to, at + length));
  const after = show(Math.min(to, at + length), to) + (to < sourceLine.length ? "..." : "");
  return [
    `  ${line} | ${before}${marked}${after}`,
    `  ${" ".repeat(String(line).length)} | ${" ".repeat(before.length)}${"^".repeat(Math.max(1, marked.length))}`,
  ];
}

function fixLines({ fix }: Diagnostic): string[] {
  return fix ? [`  ${printable(fix).replaceAll("\n", "\n  ")}`] : [];
}

/** `file:line:column: error: cause [code]`, then the source line with a caret, then the fix. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const source = diagnostic.place ? excerpt(diagnostic.place) : [];
  return [heading(diagnostic), ...source, ...fixLines(diagnostic)].join("\n");
}

const brand = Symbol.for("spume.error");

/** Bad input or a failed run. Its message holds the place, cause and fix of every diagnostic. */
export class SpumeError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(problem: Omit<Diagnostic, "severity"> | readonly Diagnostic[], options?: ErrorOptions) {
    const diagnostics: readonly Diagnostic[] = "code" in problem ? [{ ...problem, severity: "error" }] : problem;
    super(diagnostics.flatMap((each) => [heading(each), ...fixLines(each)]).join("\n"), options);
    this.name = "SpumeError";
    this.diagnostics = diagnostics;
    Object.defineProperty(this, brand, { value: true });
  }

  /** True also for the error of a second copy of this package, as a plugin may bring. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== SpumeError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && brand in value;
  }
}
