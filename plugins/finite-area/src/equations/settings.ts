// What faSchemes and faSolution select.
import type { AnyFamily, RuntimeContext } from "@spume/core";
import { parseDictionary, parseValue, read, SpumeError, type Dictionary } from "@spume/dictionary";
import { LinearSolver, type LinearSolverContext } from "@spume/finite-volume";
import type { AreaMesh } from "../mesh/area-mesh.js";

/** What a scheme on an area mesh receives. */
export interface AreaSchemeContext extends RuntimeContext {
  readonly areaMesh: AreaMesh;
}

type Built = Map<string, { readonly build: (file: Dictionary) => unknown; value: unknown }>;

const builtFiles = (): Map<string, Built> => new Map();

/** What `build` gave for a file of `system` when `key` was first asked for, or after the file's latest edit. */
function selected<T>(mesh: AreaMesh, name: string, key: string, build: (file: Dictionary) => T): T {
  const [files, file] = [mesh.volumeMesh.cached(builtFiles), mesh.path("system", name)];
  const built: Built = files.get(name) ?? (new Map() as Built);
  const item = built.get(key) ?? { build, value: build(mesh.runtime.dictionary(file)) };
  built.set(key, item);
  if (!files.has(name)) {
    files.set(name, built);
    mesh.runtime.watch(file, (edited) => {
      const rebuilt = [...built.values()].map((each) => [each, each.build(edited)] as const);
      return () => rebuilt.forEach(([each, value]) => (each.value = value));
    });
  }
  return item.value as T;
}

/** Where faSchemes lists the schemes of a family. */
export interface Section {
  /** Its name, and then any other that it may have. */
  readonly names: readonly string[];
  /** The scheme that messages propose. */
  readonly typical: string;
  /** Whether that scheme serves when the section is absent. */
  readonly isImplied?: boolean;
}

/** The scheme that faSchemes gives for a term such as `div(phis,Cs)`. */
export function selectScheme<F extends AnyFamily>(
  mesh: AreaMesh,
  family: F,
  section: Section,
  term: string,
): InstanceType<F> {
  const { names, typical, isImplied } = section;
  const context: AreaSchemeContext = { runtime: mesh.runtime, areaMesh: mesh };
  const usual = (): InstanceType<F> => family.New(parseValue(typical), context);
  return selected(mesh, "faSchemes", `${family.family.name} ${term}`, (file) =>
    mesh.runtime.recover(() => {
      const name = names.find((each) => file.has(each));
      if (name === undefined && isImplied) return usual();
      const schemes = file.subDict(name ?? names[0]);
      const entry = schemes.find(term) ?? schemes.find("default");
      if (entry && !entry.tokens().accept("none")) return entry.read((tokens) => family.New(tokens, context));
      const message = `${schemes.name} has no scheme for ${term}, and no default.`;
      const fix = `Add an entry such as "${term} ${typical};".`;
      throw new SpumeError({ code: "missing-scheme", message, fix, place: schemes.place });
    }, usual),
  );
}

/** The solver that faSolution gives for a field. A diagonal matrix needs none. */
export function linearSolverFor(mesh: AreaMesh, name: string, matrix: LinearSolverContext["matrix"]): LinearSolver {
  const context = { runtime: mesh.runtime, mesh: mesh.volumeMesh, matrix };
  if (matrix === "diagonal") return LinearSolver.New("diagonal", context);
  const typical = "solver PBiCGStab; preconditioner diagonal;";
  return selected(mesh, "faSolution", `solver ${name} ${matrix}`, (file) =>
    mesh.runtime.recover(
      () => {
        const solvers = file.subDict("solvers");
        if (solvers.has(name)) return LinearSolver.New(solvers.subDict(name), context);
        const [message, fix] = [`solvers has no entry for "${name}".`, `Add "${name} { ${typical} }".`];
        throw new SpumeError({ code: "missing-solver", message, fix, place: solvers.place });
      },
      () => LinearSolver.New(parseDictionary(typical), context),
    ),
  );
}

/** The factor that a field's equation is under-relaxed by, if it is. */
export function relaxationFactor(mesh: AreaMesh, name: string): number | undefined {
  return selected(mesh, "faSolution", `relax ${name}`, (file) => {
    const all = file.findDict("relaxationFactors");
    const factors = all?.findDict("equations", { patterns: false }) ?? all;
    return (factors?.find(name) ?? factors?.find("default"))?.read(read.scalar);
  });
}
