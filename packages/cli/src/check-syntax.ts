import fs from "node:fs";
import path from "node:path";
import { openCollated, parseSyntax, readHeader, SpumeError, type Diagnostic } from "@spume/dictionary";
import { accessing, caseOf, isDirectory, isFile, noSuchFile, plainOrGzipped } from "./loose-files.js";

/** Enough for any header, even gzipped, so that large geometry files need not be read to be passed over. */
const startLength = 2 ** 17;

function startOf(file: string): Buffer {
  const descriptor = fs.openSync(file, "r");
  try {
    const start = Buffer.allocUnsafe(startLength);
    return start.subarray(0, fs.readSync(descriptor, start));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The class in a file's header: undefined if it has no header, and "" if the header is faulty. */
function classOf(start: Buffer): string | undefined {
  try {
    return readHeader(start)?.className;
  } catch (error) {
    if (!(error instanceof SpumeError)) throw error;
    // Any binary file may start as if it were UTF-16. Other faults are in a header, or hide whether there is one.
    const namesHeader = start.toString("latin1").replaceAll("\0", "").includes("FoamFile");
    return error.diagnostics[0].code !== "bad-encoding" || namesHeader ? "" : undefined;
  }
}

/** Links to files are followed. Links to directories are not, for they may lead anywhere, or in a circle. */
function* filesBelow(directory: string, attempt: (work: () => void) => void): Generator<string> {
  let entries: fs.Dirent[] = [];
  attempt(() => (entries = accessing(directory, "read", () => fs.readdirSync(directory, { withFileTypes: true }))));
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const file = path.join(directory, entry.name);
    if (entry.isDirectory()) yield* filesBelow(file, attempt);
    else if (entry.isFile() || isFile(file)) yield file;
  }
}

/** The case that holds all of the paths, if one does. */
function commonCase(paths: readonly string[]): string | undefined {
  const cases = new Set(paths.map((each) => caseOf(isDirectory(each) ? path.join(each, "any") : each)));
  return cases.size === 1 ? [...cases][0] : undefined;
}

/**
 * Parses the files with a `FoamFile` header below some paths, without expanding them, and gives all their errors. Files
 * are named relative to their case if they share one, and otherwise to the working directory.
 */
export function checkSyntax(
  paths: readonly string[],
  { cwd = process.cwd() }: { cwd?: string } = {},
): { files: number; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof SpumeError)) throw error;
      diagnostics.push(...error.diagnostics);
    }
  };
  const roots = paths.map((given) => path.resolve(cwd, given));
  const base = commonCase(roots) ?? cwd;
  const seen = new Set<string>();
  let files = 0;
  const check = (file: string, named: boolean): void => {
    if (seen.has(file)) return;
    seen.add(file);
    const name = file.startsWith(path.join(base, path.sep)) ? path.relative(base, file) : file;
    const className = accessing(name, "read", () => classOf(startOf(file)));
    const skip = (cause: string): void => {
      diagnostics.push({
        severity: "note",
        code: "not-checked",
        message: `${cause}, so it is not checked.`,
        file: name,
      });
    };
    if (className === undefined) return named ? skip("It has no FoamFile header") : undefined;
    files++;
    const bytes = accessing(name, "read", () => fs.readFileSync(file));
    const collated = openCollated(bytes, name);
    if (!collated) parseSyntax(bytes, { name });
    for (let index = 0; index < (collated?.size ?? 0); index++) {
      attempt(() => parseSyntax(collated?.block(index) ?? "", { name: `${name} (block ${index})` }));
    }
  };
  for (const [index, root] of roots.entries()) {
    const file = plainOrGzipped(root);
    if (isDirectory(root)) for (const each of filesBelow(root, attempt)) attempt(() => check(each, false));
    else if (file) attempt(() => check(file, true));
    else diagnostics.push(...noSuchFile(paths[index], root).diagnostics);
  }
  return { files, diagnostics };
}
