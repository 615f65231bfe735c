import path from "node:path";
import { gzipSync } from "node:zlib";
import { filesWithin, type FileHandler, type Runtime } from "@spume/core";
import {
  collate,
  openCollated,
  readHeader,
  reformat,
  SpumeError,
  type FileReader,
  type Header,
} from "@spume/dictionary";
import { Slabs } from "./slabs.js";

/** What the files are to become. */
export interface Target {
  readonly format: "ascii" | "binary";
  readonly precision: number;
  readonly compress: boolean;
  /** Whether text is written again even if it is text already, for the sake of the precision. */
  readonly rewritesText: boolean;
}

/** Points need more digits than fields: an error in them is magnified in every face's direction. */
const leastPointPrecision = 10;
const backup = /(^|\/)\.|~$|\.(bak\d*|old|orig|save)$/;

export const plainName = (file: string): string => file.replace(/\.gz$/, "");

/** The header of a file that holds data. Settings, backups and other programs' files have none that counts. */
function dataHeader(file: string, bytes: Uint8Array): Header | undefined {
  const instance = file.replace(/^processor[^/]*\//, "");
  if (backup.test(file) || (instance.startsWith("constant/") && !/\/(polyMesh|faMesh)\//.test(instance)))
    return undefined;
  try {
    const header = readHeader(bytes, { name: file });
    return header?.className === "dictionary" && header.format === "ascii" ? undefined : header;
  } catch (error) {
    if (error instanceof SpumeError && !Buffer.from(bytes.subarray(0, 4096)).includes("FoamFile")) return undefined;
    throw error;
  }
}

/** Converts a case's files one at a time. Each new version is whole before the old one goes. */
export class Converter {
  converted = 0;
  failed = 0;
  readonly #runtime: Runtime;
  readonly #target: Target;
  readonly #slabs = new Slabs();

  constructor(runtime: Runtime, target: Target) {
    this.#runtime = runtime;
    this.#target = target;
  }

  /** Converts everything below some directories, where it lies. */
  inPlace(directories: readonly string[]): void {
    const { files } = this.#runtime;
    /** Faces are the largest file by far, so one lot waits until the end, while another thread reads it. */
    let last: (() => void) | undefined;
    for (const directory of directories) {
      for (const rest of new Set([...filesWithin(files, directory)].map(plainName))) {
        const file = `${directory}/${rest}`;
        this.#attempt(() => {
          const convert = this.#conversionOf(file);
          if (convert && !last && file.endsWith("/faces") && files.readAhead?.(file)) last = convert;
          else convert?.();
        });
      }
    }
    if (last) this.#attempt(last);
  }

  /** Moves an instance from some processor directories to the ranks' handlers, converting it on the way. */
  move(instance: string, sources: readonly string[], ranks: readonly FileHandler[], isCollated: boolean): void {
    const { files } = this.#runtime;
    const present = sources.map((source) => `${source}/${instance}`).filter((directory) => files.stat(directory));
    for (const rest of new Set(present.flatMap((directory) => [...filesWithin(files, directory)].map(plainName)))) {
      const file = `${instance}/${rest}`;
      // The last rank's directory comes first and goes last, so that the number of ranks can be told at any moment.
      for (const rank of ranks.toReversed()) {
        const stored = rank.readBytes(file) ?? rank.readBytes(`${file}.gz`);
        if (!stored) continue;
        const bytes = rank.readExpanded(file) ?? stored;
        const header = dataHeader(file, bytes);
        const chunks = this.#reformatted(file, header, () => bytes) ?? [bytes];
        put(rank, file, chunks, !isCollated && (header ? this.#target.compress : !rank.stat(file)));
      }
      files.flush();
      this.converted++;
    }
    for (const directory of present) files.removeTogether(directory);
  }

  /** Undefined if the header shows that there is nothing to do. */
  #conversionOf(file: string): (() => void) | undefined {
    const { files } = this.#runtime;
    const [plain, packed] = [file, `${file}.gz`].map((name) => files.stat(name) !== undefined);
    const header = dataHeader(file, files.readPart(plain ? file : `${file}.gz`, 0, 2 ** 16) ?? new Uint8Array());
    if (!header) return undefined;
    const isCollated = header.className === "decomposedBlockData";
    const compress = this.#target.compress && !isCollated;
    const isStoredRight = plain !== compress && packed === compress;
    if (!isCollated && isStoredRight && !this.#differs(header)) return undefined;
    const bytes = (): Uint8Array => files.readExpanded(file) ?? new Uint8Array();
    const open = (): Uint8Array | FileReader => files.openReader?.(file) ?? bytes();
    return () => {
      const chunks = isCollated ? this.#recollated(file, bytes()) : this.#reformatted(file, header, open);
      if (!chunks && isStoredRight) return;
      put(files, file, chunks ?? [bytes()], compress);
      this.converted++;
    };
  }

  #differs({ dictionary }: Header): boolean {
    // What the header says, for a set is text either way.
    const format = dictionary.find("format")?.toString() ?? "ascii";
    return format !== this.#target.format || (format === "ascii" && this.#target.rewritesText);
  }

  /** Undefined if the file needs no change, or can have none. What comes from a reader lasts until the next call. */
  #reformatted(
    file: string,
    header: Header | undefined,
    open: () => Uint8Array | FileReader,
  ): Uint8Array[] | undefined {
    const { files, log } = this.#runtime;
    if (!header || !this.#differs(header)) return undefined;
    const { format, precision } = this.#target;
    const least = /^points0?$/.test(path.posix.basename(file)) ? leastPointPrecision : 0;
    const target = { format, precision: Math.max(least, precision) };
    const chunks = reformat(open(), target, {
      ...this.#runtime.readOptions(file, files),
      allocate: this.#slabs.lender(),
    });
    if (chunks) return chunks;
    const message = `The layout of the class "${header.className}" is unknown, so this file stays in ${header.format}.`;
    log.warn({ code: "not-converted", message, file });
    return undefined;
  }

  #recollated(file: string, bytes: Uint8Array): Uint8Array[] | undefined {
    const collated = openCollated(bytes, file);
    const blocks = Array.from({ length: collated?.size ?? 0 }, (_, index) => collated?.block(index));
    const converted = blocks.map((block) => block && this.#reformatted(file, dataHeader(file, block), () => block));
    if (!converted.some(Boolean)) return undefined;
    const joined = converted.map((chunks, index) => (chunks ? Buffer.concat(chunks) : blocks[index]));
    return collate(joined, file.slice(file.indexOf("/") + 1));
  }

  /** A faulty file is reported and left as it is. A failure of the disk ends the work. */
  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof SpumeError) || error.diagnostics[0].code === "file-system") throw error;
      for (const diagnostic of error.diagnostics) this.#runtime.log.report(diagnostic);
      this.failed++;
    }
  }
}

function put(files: FileHandler, file: string, chunks: readonly Uint8Array[], compress: boolean): void {
  // Numbers shrink almost as much at the quickest level.
  if (compress) files.writeBytes(`${file}.gz`, [gzipSync(Buffer.concat(chunks), { level: 1, chunkSize: 1 << 20 })]);
  else files.writeStream(file, (sink) => chunks.forEach((chunk) => sink(chunk)));
  files.remove(compress ? file : `${file}.gz`);
}
