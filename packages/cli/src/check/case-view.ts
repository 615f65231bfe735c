import { FileHandler, type FileStatus, type Runtime } from "@spume/core";
import { defaultFileHandler } from "@spume/core/tools";
import { parseFile, SpumeError, type Diagnostic, type FoamFile } from "@spume/dictionary";
import { fileOf, type Findings } from "./findings.js";

/** A failure of one of these may have left out any number of entries. */
const addsEntries = ({ place, severity }: Diagnostic): boolean =>
  severity === "error" && /^\s*[$#]/.test(place?.sourceLine ?? "");

/** A case's files as a check sees them: each is parsed once, as far as its mistakes allow, and none can be written. */
export class CaseView extends FileHandler.define({
  typeName: "readOnly",
  description: "Reads through another handler, and discards what is written.",
}) {
  /** The handler that the case's files are in. */
  store: FileHandler;
  /** The files that others include, which need not make sense alone. */
  readonly included = new Set<string>();
  /** The files that have been parsed. */
  readonly opened = new Map<string, FoamFile>();
  readonly #findings: Findings;
  readonly #incomplete = new Set<string>();
  #redirection: { readonly from: string; readonly to: string } | undefined;

  constructor(runtime: Runtime, findings: Findings) {
    super({}, { runtime });
    this.store = FileHandler.New(defaultFileHandler, { runtime });
    this.#findings = findings;
    findings.appoint((found) => {
      const mayFollow = /^missing-(entry|keyword|patch-entry|scheme|solver|reference)$|^unused-keyword$/;
      return mayFollow.test(found.code) && this.#incomplete.has(fileOf(found)) ? undefined : found;
    });
  }

  /** Reads the files of one directory from another. */
  redirect(from: string, to: string): void {
    this.#redirection = { from: `${from}/`, to: `${to}/` };
  }

  stat(file: string): FileStatus | undefined {
    return this.store.stat(this.#resolve(file));
  }

  list(directory: string): string[] | undefined {
    return this.store.list(this.#resolve(`${directory}/`).slice(0, -1));
  }

  readBytes(file: string): Uint8Array | undefined {
    return this.store.readBytes(this.#resolve(file));
  }

  writeBytes(): void {
    // A check writes nothing.
  }

  override appendBytes(): void {
    // Likewise.
  }

  rename(): void {
    // Likewise.
  }

  remove(): void {
    // Likewise.
  }

  override find(wanted: string): FoamFile | undefined {
    const file = this.#resolve(wanted);
    const known = this.opened.get(file);
    if (known) return known;
    const opened = this.parse(file, (errors) => this.#tolerate(file, errors));
    if (opened && !file.includes("polyMesh/")) this.opened.set(file, opened);
    return opened;
  }

  /** A file of settings that cannot be read counts as empty, so that the rest of the case is still checked. */
  override read(file: string, purpose?: string): FoamFile {
    if (!/^(system|constant)\/[^/]+$/.test(file)) return super.read(file, purpose);
    const { runtime } = this.context;
    const remnant = (): FoamFile => parseFile(this.#remnantOf(file));
    const found = runtime.recover(() => super.read(file, purpose), remnant);
    return {
      ...found,
      dictionary: () =>
        runtime.recover(
          () => found.dictionary(),
          () => remnant().dictionary(),
        ),
    };
  }

  /** Parses a file afresh. The errors of expanding it go to `tolerate`. */
  parse(file: string, tolerate: (errors: readonly Diagnostic[]) => void): FoamFile | undefined {
    const { runtime } = this.context;
    // A mesh or field that is joined from a decomposed case has no bytes of its own.
    if (this.store.context.inner && /^[-+\d]|\/polyMesh\//.test(file)) return this.store.find(file);
    const bytes = this.readBytes(file) ?? this.readBytes(`${file}.gz`);
    const options = runtime.readOptions(file, this);
    const read = (path: string): Uint8Array | undefined => {
      const found = options.files?.read(path);
      if (found) this.included.add(path.replace(`${runtime.directory}/`, ""));
      return found;
    };
    return bytes && parseFile(bytes, { ...options, files: { ...options.files, read }, tolerate });
  }

  #resolve(file: string): string {
    const { from, to } = this.#redirection ?? {};
    return from !== undefined && file.startsWith(from) ? `${to}${file.slice(from.length)}` : file;
  }

  #tolerate(file: string, errors: readonly Diagnostic[]): void {
    let lacksEntries = false;
    for (const found of errors) {
      if (!lacksEntries || found.code !== "undefined-variable") this.#findings.report(found);
      lacksEntries ||= found.code !== "undefined-variable" && (addsEntries(found) || fileOf(found) !== file);
      if (lacksEntries || addsEntries(found)) this.#incomplete.add(file).add(fileOf(found));
    }
    if (lacksEntries) this.#findings.appoint((found) => (isUndefinedIn(file, found, errors) ? undefined : found));
  }

  /** Even a garbled controlDict is likely to name its solver. */
  #remnantOf(file: string): string {
    try {
      return (
        Buffer.from(this.readBytes(file) ?? [])
          .toString()
          .match(/^\s*(application|solver)\s+\w+\s*;/gm)
          ?.join("") ?? ""
      );
    } catch (error) {
      if (error instanceof SpumeError) return "";
      throw error;
    }
  }
}

/** An entry that could not be expanded raises its error again when it is read. */
function isUndefinedIn(file: string, found: Diagnostic, errors: readonly Diagnostic[]): boolean {
  const isSame = ({ place }: Diagnostic): boolean => place?.line === found.place?.line && fileOf(found) === file;
  return found.code === "undefined-variable" && errors.some(isSame);
}
