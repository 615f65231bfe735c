import path from "node:path";
import { FvMesh, Patch, type Runtime } from "@spume/core";
import { hasMesh, openFoamNames } from "@spume/core/tools";
import { nearest, type Dictionary } from "@spume/dictionary";
import { PolyMesh, type PolyPatch } from "@spume/mesh";
import type { Inspection } from "./inspection.js";
import { mesherOf, plannedMesh, storedMesh, type RealMesh } from "./real-mesh.js";
import { standInMesh } from "./stand-in-mesh.js";

/** The lengths that a mesh asks of lists. */
export interface MeshSizes {
  readonly cells: number;
  readonly internalFaces: number;
  readonly patches: ReadonlyMap<string, number>;
}

/** What is known of the mesh that a run would have. */
export interface MeshSurvey {
  /** A small mesh to build models on. */
  readonly mesh: FvMesh;
  /** Whether `mesh` is the very mesh of the run, has only its patches, or has patches guessed from the fields. */
  readonly likeness: "same" | "patches" | "guess";
  readonly sizes?: MeshSizes;
  /** The patches that the case has now, which may not be its last. */
  readonly patchNames: readonly string[];
  /** The dictionary of its mesher, if that could be followed. */
  readonly mesherFile: string | undefined;
}

/** Up to this size, a step on the real mesh takes no time to speak of. */
const mostCellsToSolve = 1000;

/** A patch of an unknown type becomes the type that was likely meant, or else a plain one in that type's group. */
function withKnownType(runtime: Runtime, patch: PolyPatch, { typePlaces }: RealMesh): PolyPatch {
  const types = Patch.table("dictionary");
  const place = patch.settings?.find("type")?.tokens().place ?? typePlaces.get(patch.type);
  if (runtime.recover(() => types.select({ name: patch.type, place }, { runtime }))) return patch;
  const real = [...types.names({ runtime }), ...openFoamNames(Patch.family.name)];
  const meant = real.includes(patch.type) ? patch.type : (nearest(patch.type, real).at(0) ?? "");
  if (types(meant, { runtime })) return { ...patch, type: meant };
  const type = /wall/i.test(meant) ? "wall" : "patch";
  return { ...patch, type, groups: [...patch.groups, meant], settings: undefined };
}

/** The mesh with its patches built, if all are sound. */
function withPatches({ runtime, recorder }: Inspection, real: RealMesh): FvMesh | undefined {
  const patches = real.mesh.patches.map((patch) => withKnownType(runtime, patch, real));
  const isChanged = patches.some((patch, index) => patch !== real.mesh.patches[index]);
  const before = recorder.failures;
  const mesh = runtime.recover(
    () => new FvMesh(runtime, isChanged ? new PolyMesh({ ...real.mesh, patches }) : real.mesh),
  );
  return recorder.failures === before ? mesh : undefined;
}

/** A mesh that is one cell thick has two empty faces for each cell, and a row of cells has four. */
function checkEmptyPatches({ findings }: Inspection, { mesh, nCells, patchSizes, file, defaultPlace }: RealMesh): void {
  const empty = mesh.patches.filter(({ type }, index) => type === "empty" && patchSizes[index] > 0);
  const nFaces = empty.reduce((sum, patch) => sum + patchSizes[mesh.patches.indexOf(patch)], 0);
  if (nFaces % (2 * nCells) === 0) return;
  findings.warn({
    code: "not-two-dimensional",
    message: `The empty patches (${empty.map(({ name }) => name).join(", ")}) have ${nFaces} faces, which is not two for each of the ${nCells} cells.`,
    fix: "Make the mesh one cell thick between empty patches, and give every other face a patch of another type.",
    place: defaultPlace ?? empty.at(-1)?.settings?.find("type")?.place,
    file,
  });
}

/** Whether a stored mesh has been through the utilities that change it: it differs from the mesher's, and suits the fields. */
function isFinished(stored: RealMesh, planned: RealMesh | undefined, boundaries: readonly Dictionary[]): boolean {
  const outline = ({ nCells, mesh }: RealMesh): string => `${nCells} ${mesh.patches.map(({ name }) => name).join()}`;
  if (planned && outline(planned) === outline(stored)) return false;
  const known = stored.mesh.patches.flatMap(({ name, groups, type }) => [name, type, ...groups]);
  const awaited = [...(boundaries.at(0) ?? [])].filter(
    ({ keyword, isPattern, dictionary }) =>
      dictionary && !isPattern && !known.includes(keyword) && !openFoamNames(Patch.family.name).includes(keyword),
  );
  return !awaited.some(({ keyword }) => boundaries.every((boundary) => boundary.keys().includes(keyword)));
}

/** A wall for each entry of the fields, so that every condition is built. Constraints have nothing to check. */
function guessPatches(runtime: Runtime, boundaries: readonly Dictionary[]): PolyPatch[] {
  const entries = boundaries.flatMap((boundary) => [...boundary].filter(({ dictionary }) => dictionary));
  const isConstraint = (type: string): boolean =>
    Patch.dictionaryConstructorTable(type, { runtime })?.traits.constraint === true;
  const typeOf = (dictionary: Dictionary | undefined): string =>
    [...(dictionary ?? [])].find(({ keyword }) => keyword === "type")?.toString() ?? "";
  // setConstraintTypes has an entry for each of OpenFOAM's constraints, whether or not the mesh will have such a patch.
  const isForType = (keyword: string, type: string): boolean =>
    keyword === type && openFoamNames(Patch.family.name).includes(type);
  const plain = entries
    .filter(({ keyword, dictionary }) => !isConstraint(typeOf(dictionary)) && !isForType(keyword, typeOf(dictionary)))
    .map(({ keyword }) => keyword);
  return [...new Set(plain.length > 0 ? plain : ["walls"])].map((name) => ({
    name,
    type: "wall",
    start: 0,
    size: 1,
    groups: [],
  }));
}

/** A coarse sketch cuts the corners of curved edges, so only a point well beyond it is surely outside. */
function containsOf({ mesh, nCells }: RealMesh): (point: ArrayLike<number>) => boolean {
  if (mesh.nCells === nCells) return (point) => mesh.findCell(point) >= 0;
  const { min, max } = mesh.bounds;
  return (point) => min.every((low, axis) => Math.abs(point[axis] - (low + max[axis]) / 2) <= 0.75 * (max[axis] - low));
}

/** Checks a region's mesh, or its mesher's dictionary. `boundaries` are the `boundaryField` entries of its fields. */
export function surveyMesh(inspection: Inspection, region: string, boundaries: readonly Dictionary[]): MeshSurvey {
  const { runtime, findings, preparation } = inspection;
  const folder = path.posix.join(region, "polyMesh");
  const isStored = runtime.recover(() => hasMesh(runtime, folder)) ?? true;
  const [stored, planned] = [storedMesh(inspection, region), plannedMesh(inspection, region)];
  const real = isStored ? stored : planned;
  const built = real && withPatches(inspection, real);
  if (stored && planned) withPatches(inspection, planned);

  const mesher = mesherOf(runtime, region);
  const isEdited =
    preparation.touches("polyMesh") || preparation.touches("boundary") || (mesher && preparation.touches(mesher.file));
  const isDone = stored !== undefined && isFinished(stored, planned, boundaries);
  const maker = stored ? undefined : (preparation.changes("conversion") ?? (isEdited ? "a script" : undefined));
  const changer = isDone ? undefined : (preparation.changes("patches") ?? maker);
  const known = { patchNames: real?.mesh.patches.map(({ name }) => name) ?? [], mesherFile: planned?.file };
  const quietly = (poly: PolyMesh): FvMesh =>
    findings.judged(
      () => undefined,
      () => new FvMesh(runtime, poly),
    );
  if (!real || !built || changer !== undefined) {
    if (changer !== undefined || (!isStored && !mesher && boundaries.length > 0)) {
      const cause = real ? `The mesh has yet to be changed by ${changer}` : "There is no mesh yet";
      const message = `${cause}, so the patches and sizes of fields are not checked against it.`;
      findings.report({ severity: "note", code: "mesh-pending", message, file: `constant/${folder}` });
    }
    const mesh = quietly(standInMesh({ patches: guessPatches(runtime, boundaries) }, () => true));
    return { mesh, likeness: "guess", ...known };
  }

  checkEmptyPatches(inspection, real);
  if (!isDone && preparation.changes("sizes") !== undefined) {
    return { mesh: quietly(standInMesh(built.poly, () => true)), likeness: "patches", ...known };
  }
  const patches = new Map(built.patches.map(({ name, size }, index) => [name, size && real.patchSizes[index]]));
  const sizes = { cells: real.nCells, internalFaces: real.nInternalFaces, patches };
  if (real.nCells <= mostCellsToSolve && built.nCells === real.nCells)
    return { mesh: built, likeness: "same", sizes, ...known };
  return { mesh: quietly(standInMesh(built.poly, containsOf(real))), likeness: "patches", sizes, ...known };
}
