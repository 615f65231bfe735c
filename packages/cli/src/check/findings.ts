import { Logger } from "@spume/core";
import { openFoamNames } from "@spume/core/tools";
import { didYouMean, type Diagnostic } from "@spume/dictionary";

/** Changes a diagnostic, or drops it by giving undefined. */
export type Judge = (found: Diagnostic) => Diagnostic | undefined;

/** The name of any text that is not from a file, as is all that stands in for a faulty input. */
export const standInFile = "<input>";

/** These say what Spume lacks, not what the case has wrong. */
const limitation = /^(not-provided|coded-model|needs-compiler|unsupported.*)$/;
const ranks = { error: 0, warning: 1, note: 2 };

export const fileOf = ({ place, file }: Diagnostic): string => place?.file ?? file ?? "";
export const quotedIn = ({ message }: Diagnostic): string => /"(.*?)"/.exec(message)?.[1] ?? "";

/** A judge that drops the diagnostics with these codes. */
export const without =
  (...codes: readonly string[]): Judge =>
  (found) =>
    codes.includes(found.code) ? undefined : found;

/** A judge for input that the run would never read, so that a mistake in it does no harm yet. */
export const harmless: Judge = (found) => {
  if (limitation.test(found.code)) return undefined;
  if (found.severity !== "error") return found;
  return { ...found, severity: "warning", message: `${found.message} No model reads it.` };
};

/** A judge for models built without their solver. Spume's may ask more than OpenFOAM's of, say, a compressible case. */
export const withoutSolver: Judge = (found) => {
  const isOfShape = found.code === "unsuitable-model" && / is for \w+ fields, but /.test(found.message);
  const dependsOnSolver = ["unsuitable-model", "bad-model-input", "dimension-mismatch"].includes(found.code);
  return dependsOnSolver && !isOfShape ? undefined : found;
};

/** A log that shows nothing, and keeps the diagnostics of a check. */
export class Findings extends Logger {
  readonly #found: Diagnostic[] = [];
  readonly #judges: Judge[] = [];
  /** Libraries and plugins whose contents nobody knows. */
  readonly #unknownLibraries: string[] = [];

  override info(): void {
    // The progress of a rehearsal means nothing to the user.
  }

  override report(diagnostic: Diagnostic): void {
    let found: Diagnostic | undefined = this.#classify(diagnostic);
    for (const judge of this.#judges.toReversed()) found &&= judge(found);
    if (found && fileOf(found) !== standInFile) this.#found.push(found);
  }

  /** Puts whatever is reported from now on before a judge. */
  appoint(judge: Judge): void {
    this.#judges.unshift(judge);
  }

  /** Puts whatever `work` reports before a judge. */
  judged<T>(judge: Judge, work: () => T): T {
    this.#judges.push(judge);
    try {
      return work();
    } finally {
      this.#judges.pop();
    }
  }

  /** In order of file and line, with each mistake once. */
  list(): Diagnostic[] {
    const spotOf = (found: Diagnostic): string => `${fileOf(found)}:${found.place?.line}:${found.place?.column}`;
    const all = this.#found.map((found) => this.#excuse(found)).sort((a, b) => ranks[a.severity] - ranks[b.severity]);
    const [seen, explained] = [new Set<string>(), new Set<string>()];
    const distinct = all.filter((found) => {
      const { code, message, severity } = found;
      const cause = ["missing-semicolon", "unused-keyword"].includes(code)
        ? code
        : message.split(" The value reaches")[0];
      const key = limitation.test(code) ? message : `${spotOf(found)}:${cause}`;
      // A misspelt keyword is both missing and unused, and a macro carries a faulty value to all who use it.
      const isEcho =
        (code === "unused-keyword" || message.includes(" The value reaches ")) && explained.has(spotOf(found));
      if (isEcho || seen.has(key) || (severity !== "error" && seen.has(key.replace(" No model reads it.", "")))) {
        return false;
      }
      if (severity === "error") explained.add(spotOf(found));
      return seen.add(key);
    });
    return distinct.sort(
      (a, b) => fileOf(a).localeCompare(fileOf(b), "en") || (a.place?.line ?? 0) - (b.place?.line ?? 0),
    );
  }

  #classify(found: Diagnostic): Diagnostic {
    if (limitation.test(found.code)) return { ...found, severity: "note" };
    if (found.code === "plugin-not-loaded") this.#unknownLibraries.push(quotedIn(found));
    if (found.code !== "unknown-library") return found;
    const written = quotedIn(found);
    const name = written.replace(/^(.*\/)?(lib)?|\.(so|dylib|dll)$/g, "");
    if (openFoamNames("library").includes(name)) {
      const message = `OpenFOAM has the library "${written}", but no installed plugin stands for it.`;
      return { severity: "note", code: "not-provided", message, place: found.place };
    }
    this.#unknownLibraries.push(written);
    return { ...found, fix: didYouMean(name, openFoamNames("library")) ?? found.fix };
  }

  /** A name that an unloaded library may provide is no error. Its likeness to a known name still earns a warning. */
  #excuse(found: Diagnostic): Diagnostic {
    if (this.#unknownLibraries.length === 0 || !["unknown-model", "unknown-directive"].includes(found.code))
      return found;
    const suggestion = /Did you mean .*?\?/.exec(found.fix ?? "")?.[0];
    const libraries = [...new Set(this.#unknownLibraries)].map((name) => `"${name}"`).join(" or ");
    const fix = [suggestion, `It may come from ${libraries}, which was not loaded.`].filter(Boolean).join(" ");
    return { ...found, severity: suggestion ? "warning" : "note", fix };
  }
}
