import { readParams, type FvMesh, type Params, type ParamValues } from "@spume/core";
import { didYouMean, read, SpumeError, type Dictionary } from "@spume/dictionary";
import { LinearSolver, type LinearSolverContext } from "../linear-solver.js";
import { Selections } from "./selections.js";

const selectionsOf = ({ runtime }: FvMesh): Selections => new Selections(runtime, "system/fvSolution");

function solverEntry(file: Dictionary, name: string): Dictionary {
  const solvers = file.subDict("solvers");
  if (solvers.has(name)) return solvers.subDict(name);
  const base = name.replace(/Final$/, "");
  const unused = [...solvers].filter((entry) => !entry.used).map((entry) => entry.keyword);
  const example = base !== name && solvers.has(base) ? `$${base}; relTol 0;` : "solver ...; tolerance 1e-6;";
  throw new SpumeError({
    code: "missing-solver",
    message: `solvers has no entry for "${name}".`,
    fix: `Add "${name} { ${example} }". ${didYouMean(name, unused)?.replace("Did you mean", "Or is it meant by") ?? ""}`.trim(),
    place: solvers.place,
  });
}

/** The solver that fvSolution gives for a name such as `p` or `pFinal`. A diagonal matrix needs none, whatever it says. */
export function linearSolverFor(mesh: FvMesh, name: string, matrix: LinearSolverContext["matrix"]): LinearSolver {
  return mesh.cached(selectionsOf).get(`solver ${name} ${matrix}`, (file) => {
    const entry = solverEntry(file, name);
    return LinearSolver.New(matrix === "diagonal" ? "diagonal" : entry, { runtime: mesh.runtime, mesh, matrix });
  });
}

/** The factor that an equation is under-relaxed by, if it is. */
export function equationRelaxation(mesh: FvMesh, name: string): number | undefined {
  return mesh.cached(selectionsOf).get(`relax equation ${name}`, (file) => {
    const factors = file.findDict("relaxationFactors");
    // Old cases list their factors directly, without `fields` and `equations`.
    const equations = factors?.has("equations") || factors?.has("fields") ? factors.findDict("equations") : factors;
    const entry = equations?.find(name) ?? equations?.find("default");
    return entry?.read(read.scalar);
  });
}

/** The settings in a section of fvSolution such as `PISO`, as they stand after any edit. */
export function algorithmSettings<P extends Params>(mesh: FvMesh, section: string, params: P): ParamValues<P> {
  return mesh
    .cached(selectionsOf)
    .get(`section ${section}`, (file) => readParams(params, file.findDict(section) ?? {}, { runtime: mesh.runtime }));
}
