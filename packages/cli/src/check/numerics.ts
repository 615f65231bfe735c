import path from "node:path";
import type { AnyFamily, FvMesh } from "@spume/core";
import { read, type Entry } from "@spume/dictionary";
import * as finiteVolume from "@spume/finite-volume";
import type { Judge } from "./findings.js";
import { dictionaryIn, peek, type Inspection } from "./inspection.js";

/** The family of each section of fvSchemes. Every scheme of an explicit divergence is also one of convection. */
const sections: Readonly<Record<string, AnyFamily>> = {
  ddtSchemes: finiteVolume.DdtScheme,
  gradSchemes: finiteVolume.GradScheme,
  divSchemes: finiteVolume.ConvectionScheme,
  laplacianSchemes: finiteVolume.LaplacianScheme,
  interpolationSchemes: finiteVolume.InterpolationScheme,
  snGradSchemes: finiteVolume.SnGradScheme,
};

/** Other solvers keep controls of their own beside a linear solver's, and use schemes in ways of their own. */
const outOfContext: Judge = (found) => {
  const isStranger = found.code === "unused-keyword" && !found.fix?.startsWith("Did you mean");
  if (isStranger || found.code === "unsuitable-model") return undefined;
  // A name that is like none may only hold the place in an entry that is never read.
  const isPlaceholder = found.code === "unknown-model" && !found.fix?.includes("Did you mean");
  return isPlaceholder ? { ...found, severity: "warning" } : found;
};

const unread = (entries: Iterable<Entry> | undefined): Entry[] => [...(entries ?? [])].filter(({ used }) => !used);

/** Builds each scheme and linear solver that the application did not ask for. */
export function checkNumerics(inspection: Inspection, mesh: FvMesh, region: string): void {
  const { runtime, findings } = inspection;
  const attempt = (work: () => unknown): unknown => findings.judged(outOfContext, () => runtime.recover(work));
  const schemes = dictionaryIn(inspection, path.posix.join("system", region, "fvSchemes"));
  for (const [section, family] of Object.entries(sections)) {
    const context = { runtime, mesh, hasFlux: section === "divSchemes" };
    for (const entry of unread(peek(schemes, section))) {
      // Some solvers read further words after a scheme, so only a lost semicolon counts as excess.
      const judge: Judge = (found) => (found.code === "excess-tokens" ? undefined : found);
      findings.judged(judge, () =>
        attempt(() => entry.read((tokens) => tokens.accept("none") || void family.New(tokens, context as never))),
      );
    }
  }
  const solution = dictionaryIn(inspection, path.posix.join("system", region, "fvSolution"));
  const solvers = [...(peek(solution, "solvers") ?? [])].flatMap(({ dictionary }) => {
    const solver = [...(dictionary ?? [])].find(({ keyword }) => keyword === "solver");
    return dictionary && solver ? { dictionary, wasRead: solver.used } : [];
  });
  // An entry that was read only through its copies has yet to be searched for unread keywords.
  const onlyUnread: Judge = (found) => (found.code === "unused-keyword" ? found : undefined);
  for (const { dictionary, wasRead } of solvers) {
    const build = (): unknown => finiteVolume.LinearSolver.New(dictionary, { runtime, mesh, matrix: "diagonal" });
    findings.judged(wasRead ? onlyUnread : outOfContext, () => runtime.recover(build));
  }
}

/** OpenFOAM takes any number as a relaxation factor, and then divides by it or diverges. */
export function checkRelaxation(inspection: Inspection, region: string): void {
  const factors = peek(dictionaryIn(inspection, path.posix.join("system", region, "fvSolution")), "relaxationFactors");
  for (const entry of ["fields", "equations"].flatMap((kind) => [...(peek(factors, kind) ?? [])])) {
    if (entry.tokens().peek()?.kind !== "number") continue;
    const wasRead = entry.used;
    const factor = inspection.runtime.recover(() => entry.read(read.scalar)) ?? 1;
    if ((factor > 0 && factor <= 1) || (factor < 0 && wasRead)) continue;
    const message = `The relaxation factor of "${entry.keyword}" is ${factor}, but should be above 0 and at most 1.`;
    inspection.findings.report({
      severity: factor < 0 ? "error" : "warning",
      code: "out-of-range",
      message,
      place: entry.tokens().place,
    });
  }
}
