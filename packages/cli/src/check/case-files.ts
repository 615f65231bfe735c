import type { Runtime } from "@spume/core";
import { parseSyntax, readHeader, SpumeError, type Diagnostic, type Header } from "@spume/dictionary";
import type { CaseView } from "./case-view.js";

/** Copies and templates, which no program reads under these names. */
const spare = /^\.|~$|\.(m4|template|tmpl|in|orig|org|bak|old|save|swp)$/;
/** Meshes are read as meshes; the others are large, and in other formats. */
const notSettings = /^(polyMesh.*|faMesh|triSurface|geometry|extendedFeatureEdgeMesh|boundaryData|lagrangian)$/;
const deepest = 4;

/** The files below a directory, named without `.gz`. */
export function filesBelow(view: CaseView, directory: string, depth = deepest): string[] {
  const files = (view.list(directory) ?? []).sort().flatMap((entry) => {
    const name = entry.replace(/\.gz$/, "");
    if (spare.test(name) || notSettings.test(name)) return [];
    const status = view.stat(`${directory}/${entry}`);
    if (!status?.isDirectory) return status ? `${directory}/${name}` : [];
    return depth > 0 ? filesBelow(view, `${directory}/${entry}`, depth - 1) : [];
  });
  return [...new Set(files)];
}

/** A file that has no header may be in any format, so only a faulty header is a mistake. */
function headerOf(bytes: Uint8Array, name: string): Header | undefined {
  try {
    return readHeader(bytes, { name });
  } catch (error) {
    if (error instanceof SpumeError && !Buffer.from(bytes.subarray(0, 4096)).includes("FoamFile")) return undefined;
    throw error;
  }
}

const holdsEntries = ({ className }: Header): boolean =>
  /^(dictionary|(vol|surface|point|area)\w+Field)/.test(className);

/** Parses the files that have a header, and expands those that stand alone. Returns the ones that were checked. */
export function checkFiles(runtime: Runtime, view: CaseView, files: readonly string[]): string[] {
  const errors = new Map<string, readonly Diagnostic[]>();
  const checked = files.filter((file) => {
    const check = (): boolean => {
      if (view.opened.has(file)) return Boolean(view.opened.get(file)?.dictionary());
      const bytes = view.readBytes(file) ?? view.readBytes(`${file}.gz`);
      const header = bytes && headerOf(bytes, file);
      if (!header || header.className === "decomposedBlockData") return false;
      const tolerate = (found: readonly Diagnostic[]): void => {
        // Tables are often given the class "dictionary".
        errors.set(file, found[0].code === "not-a-dictionary" ? [] : found);
      };
      const parsed = holdsEntries(header) ? view.parse(file, tolerate) : undefined;
      if (!parsed) parseSyntax(bytes, runtime.readOptions(file, view));
      else if (parsed.dictionary() && !errors.has(file)) view.opened.set(file, parsed);
      return true;
    };
    return runtime.recover(check, () => true);
  });
  // Only now is it known which files are parts of others, and may use their variables.
  for (const [file, found] of errors) if (found.length > 0 && !view.included.has(file)) view.find(file)?.dictionary();
  return checked;
}
