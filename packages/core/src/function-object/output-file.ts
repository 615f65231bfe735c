import { SpumeError, type Place } from "@spume/dictionary";
import type { Runtime } from "../runtime/runtime.js";

const breaksLine = /[\p{Cc}\p{Zl}\p{Zp}]/gu;

/** Text with its tabs, line ends and other control characters spelt out, as `\u000a`. */
export function plainText(text: string): string {
  return text.replace(breaksLine, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Refuses a name that is not exactly one step of a path. */
export function checkFileName(name: string, place: Place | undefined): void {
  if (!/^\.{0,2}$|[/\\]/.test(name) && plainText(name) === name) return;
  throw new SpumeError({
    code: "bad-name",
    message: `"${plainText(name)}" cannot name a file or directory of results.`,
    fix: 'Choose a name with no slashes or control characters, other than "." and "..".',
    place,
  });
}

/** Where a file goes. With no directory, nothing is written. */
interface Destination {
  readonly directory: string | undefined;
  readonly stem: string;
  readonly extension: string;
  /** The time that goes into its name, if the plain name is taken. */
  readonly timeName: string;
}

/** A text file below postProcessing. It appears with its first line, on the master, and never replaces another. */
export class OutputFile {
  readonly #runtime: Runtime;
  readonly #destination: Destination;
  #path: string | undefined;
  #pending = "";

  /** @internal */
  constructor(runtime: Runtime, destination: Destination) {
    this.#runtime = runtime;
    this.#destination = destination;
  }

  /** Adds a line, with tabs between its parts. */
  line(...parts: readonly string[]): void {
    const { time } = this.#runtime;
    this.#pending += `${parts.map(plainText).join("\t")}\n`;
    // A case is left untouched until its first step has succeeded.
    if (time.isSaved || time.index !== time.startIndex) this.flush();
  }

  /** @internal Writes any lines that were held back. */
  flush(): void {
    const text = this.#pending;
    this.#pending = "";
    const { files, communicator } = this.#runtime;
    const { directory } = this.#destination;
    if (text === "" || directory === undefined || !communicator.isMaster) return;
    this.#path ??= this.#freePath(directory);
    files.appendBytes(this.#path, Buffer.from(text));
  }

  #freePath(directory: string): string {
    const { stem, extension, timeName } = this.#destination;
    for (let taken = 0; ; taken++) {
      const suffix = ["", `_${timeName}`][taken] ?? `_${timeName}_${taken}`;
      const path = `${directory}/${stem}${suffix}${extension}`;
      if (!this.#runtime.files.stat(path)) return path;
    }
  }
}
