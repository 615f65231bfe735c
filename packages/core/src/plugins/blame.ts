import { readFileSync } from "node:fs";
import { SourceMap, type SourceMapPayload } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { SpumeError, type Diagnostic, type Place } from "@spume/dictionary";
import { inWords, type Selectable } from "../selection/declaration.js";

/** A plugin that a case named, and where its code lies. */
export interface Suspect {
  readonly name: string;
  /** Its package's or its file's directory. */
  readonly directory: string;
  /** Its one file, if it is not a package. */
  readonly file?: string;
  models: readonly Selectable[];
}

interface Frame {
  readonly caller: string;
  readonly file: string;
  readonly line: number;
}

function textOf(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

/** The places in a stack trace, innermost first. A syntax error's place is in its message, before them. */
function framesOf({ stack = "" }: Error): Frame[] {
  const frames = stack.matchAll(/^\s+(?:at (?:(.*?) \()?)?((?:file:\/\/|\/|[A-Za-z]:[\\/]).*?):(\d+):\d+\)?$/gm);
  return [...frames].map(([, caller = "", file, line]) => ({
    caller,
    file: file.startsWith("file:") ? fileURLToPath(file) : file,
    line: Number(line),
  }));
}

/** Follows a built file's source map, if it has one, to the line that the author wrote. */
function original(frame: Frame): Frame {
  const built = textOf(frame.file) ?? "";
  const url = /^\/\/# sourceMappingURL=(.+)$/m.exec(built)?.[1];
  if (url === undefined) return frame;
  const directory = path.dirname(frame.file);
  const inline = /^data:.*?base64,(.*)/.exec(url)?.[1];
  try {
    const json = inline ? Buffer.from(inline, "base64").toString() : readFileSync(path.resolve(directory, url), "utf8");
    const column = built.split("\n")[frame.line - 1].search(/\S/);
    const entry = new SourceMap(JSON.parse(json) as SourceMapPayload).findEntry(frame.line - 1, column);
    if (!("originalSource" in entry)) return frame;
    return { ...frame, file: path.resolve(directory, entry.originalSource), line: entry.originalLine + 1 };
  } catch {
    return frame;
  }
}

function placeOf(frame: Frame, caseDirectory: string): Place {
  const { file, line } = original(frame);
  const sourceLine = textOf(file)?.split(/\r?\n/)[line - 1] ?? "";
  const column = Math.max(sourceLine.search(/\S/), 0) + 1;
  return { file: path.relative(caseDirectory, file), line, column, sourceLine, length: sourceLine.trim().length };
}

function owns({ directory }: Suspect, { file }: Frame): boolean {
  const relative = path.relative(directory, file);
  return !relative.startsWith("..") && !relative.split(path.sep).includes("node_modules");
}

function culprit({ name, models }: Suspect, frames: readonly Frame[]): string {
  const named = frames
    .flatMap(({ caller }) => caller.split(/[ .]/))
    .map((word) => models.find((model) => (model as { name?: string }).name === word))
    .find(Boolean);
  const model = named ?? (models.length === 1 ? models[0] : undefined);
  const plugin = `the plugin ${name}`;
  return model ? `the ${inWords(model.family.name)} "${model.declaration.typeName}" of ${plugin}` : plugin;
}

const blamed = new WeakSet<Error>();

/** An error that came through a plugin's code, pointed at its line there. Others, and those with a place, are returned as they are. */
export function blame(error: unknown, suspects: readonly Suspect[], caseDirectory: string): unknown {
  if (!(error instanceof Error) || blamed.has(error)) return error;
  const diagnostics: readonly Diagnostic[] =
    error instanceof SpumeError
      ? error.diagnostics
      : [{ severity: "error", code: "plugin-error", message: error.message.split("\n")[0].trim() }];
  const cause = error.cause instanceof Error && !(error.cause instanceof SpumeError) ? error.cause : undefined;
  if (!cause && diagnostics.every(({ place, file }) => place ?? file)) return error;

  const frames = framesOf(cause ?? error);
  // Single files may share a directory, and with it the modules that they import.
  const running = suspects.filter(({ file }) => frames.some((frame) => frame.file === file));
  for (const frame of frames) {
    const suspect = [...running, ...suspects].find((candidate) => owns(candidate, frame));
    if (!suspect) continue;
    const place = placeOf(frame, caseDirectory);
    const where = culprit(suspect, frames);
    const pointed = new SpumeError(
      diagnostics.map((found) => ({
        ...found,
        place,
        message: found.message.includes(suspect.name) ? found.message : `In ${where}: ${found.message}`,
      })),
      { cause: cause ?? error },
    );
    blamed.add(pointed);
    return pointed;
  }
  return error;
}
