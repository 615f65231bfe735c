import { param, readParams, type FvMesh, type Params, type ParamValues } from "@spume/core";
import { parseDictionary, read, SpumeError, type Dictionary, type Entry } from "@spume/dictionary";
import { LinearSolver, type LinearSolverContext } from "../linear-solver.js";
import { misspellingOf } from "./misspelling.js";
import { Selections } from "./selections.js";

const selectionsOf = (mesh: FvMesh): Selections => new Selections(mesh.runtime, mesh.path("system/fvSolution"));

function solverEntry(mesh: FvMesh, file: Dictionary, name: string): Dictionary {
  const solvers = file.subDict("solvers");
  if (solvers.has(name)) return solvers.subDict(name);
  const base = name.replace(/Final$/, "");
  const misspelt = misspellingOf(mesh, solvers, name);
  const example = base !== name && solvers.has(base) ? `$${base}; relTol 0;` : "solver ...; tolerance 1e-6;";
  throw new SpumeError({
    code: "missing-solver",
    message: `solvers has no entry for "${name}".`,
    fix: `Add "${name} { ${example} }".${misspelt ? ` Or is it meant by "${misspelt.keyword}"?` : ""}`,
    place: (misspelt ?? solvers).place,
  });
}

/** The solver that fvSolution gives for a name such as `p` or `pFinal`. A diagonal matrix needs none, whatever it says. */
export function linearSolverFor(mesh: FvMesh, name: string, matrix: LinearSolverContext["matrix"]): LinearSolver {
  return mesh.cached(selectionsOf).get(`solver ${name} ${matrix}`, (file) => {
    const select = (entry: Dictionary): LinearSolver =>
      LinearSolver.New(matrix === "diagonal" ? "diagonal" : entry, { runtime: mesh.runtime, mesh, matrix });
    return mesh.runtime.recover(
      () => select(solverEntry(mesh, file, name)),
      () => select(parseDictionary("solver PBiCGStab; preconditioner diagonal;")),
    );
  });
}

/** Whether the last outer corrector is under way. Get it with `mesh.cached`. */
export const outerIteration = (): { isFinal: boolean } => ({ isFinal: false });

function factorEntry(file: Dictionary, kind: "fields" | "equations", name: string): Entry | undefined {
  const factors = file.findDict("relaxationFactors");
  if (factors?.has("equations", { patterns: false }) || factors?.has("fields", { patterns: false })) {
    const listed = factors.findDict(kind);
    return listed?.find(name) ?? listed?.find("default");
  }
  // Old cases list their factors directly. Those for fields are the ones named for a pressure or density.
  if (kind === "equations") return factors?.find(name) ?? factors?.find("default");
  return /^(p|rho)/.test(name) ? factors?.find(name, { patterns: false }) : undefined;
}

const factorParams = { factor: param.scalar({ min: 0 }) };

function relaxation(mesh: FvMesh, kind: "fields" | "equations", field: string): number | undefined {
  const name = mesh.cached(outerIteration).isFinal ? `${field}Final` : field;
  return mesh
    .cached(selectionsOf)
    .get(`relax ${kind} ${name}`, (file) =>
      mesh.runtime.recover(() =>
        factorEntry(file, kind, name)?.read((tokens) => readParams(factorParams, tokens).factor),
      ),
    );
}

/** The factor that an equation is under-relaxed by, if it is. */
export function equationRelaxation(mesh: FvMesh, name: string): number | undefined {
  return relaxation(mesh, "equations", name);
}

/** The factor that a field is under-relaxed by, if it is. */
export function fieldRelaxation(mesh: FvMesh, name: string): number | undefined {
  return relaxation(mesh, "fields", name);
}

/** Whether fvSolution's `cache` lists a term such as `grad(U)`. A case with no fvSolution caches nothing. */
export function isCached(mesh: FvMesh, term: string): boolean {
  if (!mesh.cached(hasFile)) return false;
  return mesh.cached(selectionsOf).get(`cache ${term}`, (file) => {
    const cache = file.findDict("cache");
    return cache?.find(term) !== undefined && cache.getOrDefault("active", read.boolean, true);
  });
}

const hasFile = (mesh: FvMesh): boolean => mesh.runtime.files.exists(mesh.path("system/fvSolution"));

/** The settings in a section of fvSolution such as `PISO`, as they stand after any edit. */
export function algorithmSettings<P extends Params>(mesh: FvMesh, section: string, params: P): ParamValues<P> {
  return mesh
    .cached(selectionsOf)
    .get(`section ${section}`, (file) => readParams(params, file.findDict(section) ?? {}, { runtime: mesh.runtime }));
}
