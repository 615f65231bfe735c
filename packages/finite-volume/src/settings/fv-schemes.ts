import type { AnyFamily, FvMesh, MeshContext, VolField } from "@spume/core";
import { parseValue, read, SpumeError, type Dictionary, type Entry } from "@spume/dictionary";
import { misspellingOf } from "./misspelling.js";
import { Selections } from "./selections.js";

export interface SchemeContext extends MeshContext {
  /** Whether the term supplies a flux, so that an upwind-biased scheme need not name one. */
  readonly hasFlux: boolean;
}

/** Where fvSchemes lists the schemes of a family. */
export interface SchemeSection {
  readonly section: string;
  /** The scheme that serves when the whole section is absent. */
  readonly implied?: string;
  /** The scheme that messages propose. */
  readonly typical: string;
  readonly hasFlux?: boolean;
}

const selectionsOf = (mesh: FvMesh): Selections => new Selections(mesh.runtime, mesh.path("system/fvSchemes"));

function isNone(entry: Entry): boolean {
  return entry.tokens().accept("none");
}

function missingScheme(mesh: FvMesh, schemes: Dictionary, term: string, typical: string): SpumeError {
  const misspelt = misspellingOf(mesh, schemes, term);
  return new SpumeError({
    code: "missing-scheme",
    message: `${schemes.name} has no scheme for ${term}, and no default.`,
    fix: `${misspelt ? `If "${misspelt.keyword}" is not a misspelling, add` : "Add"} an entry such as "${term} ${typical};".`,
    place: (misspelt ?? schemes).place,
  });
}

/** Whether `fluxRequired` lists a field, or has a `default` that is on. */
export function isFluxRequired({ mesh, name }: VolField): boolean {
  return mesh.cached(selectionsOf).get(`fluxRequired ${name}`, (file) => {
    const listed = file.findDict("fluxRequired");
    const usual = listed?.find("default");
    return (
      listed !== undefined && (listed.has(name) || (usual !== undefined && !isNone(usual) && usual.read(read.boolean)))
    );
  });
}

/** The scheme that fvSchemes gives for a term such as `div(phi,U)`. */
export function selectScheme<F extends AnyFamily>(
  mesh: FvMesh,
  family: F,
  { section, implied, typical, hasFlux = false }: SchemeSection,
  term: string,
): InstanceType<F> {
  return mesh.cached(selectionsOf).get(`${family.family.name} ${term}`, (file) => {
    const context: SchemeContext = { runtime: mesh.runtime, mesh, hasFlux };
    if (implied !== undefined && !file.has(section)) return family.New(parseValue(implied), context);
    const listed = (): InstanceType<F> => {
      const schemes = file.subDict(section);
      const entry = schemes.find(term) ?? schemes.find("default");
      if (!entry || (entry.keyword === "default" && isNone(entry))) throw missingScheme(mesh, schemes, term, typical);
      return entry.read((tokens) => family.New(tokens, context));
    };
    return mesh.runtime.recover(listed, () => family.New(parseValue(typical), context));
  });
}
