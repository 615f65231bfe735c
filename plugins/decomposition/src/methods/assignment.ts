// From decomposeParDict, or from a number of ranks alone, to each cell's rank.
import type { Runtime } from "@spume/core";
import { Entry, read, SpumeError, type Dictionary } from "@spume/dictionary";
import { gather } from "../arrays.js";
import type { LocatedMesh } from "../mesh/mesh-files.js";
import { DecompositionConstraint, leadersOf, type ConstraintContext } from "./constraints.js";
import { DecompositionMethod, type DecompositionContext } from "./method.js";

/** More ranks than any machine has are a slip of the keyboard, and would fill the disk with directories. */
export const maxRanks = 2 ** 20;

/** The top-level keywords that came before `constraints`, with the keyword of the list that each gives. */
const shorthands = new Map([
  ["preservePatches", "patches"],
  ["preserveFaceZones", "zones"],
  ["preserveBaffles", undefined],
  ["singleProcessorFaceSets", "sets"],
]);

/** The path of a region's own decomposeParDict, or of the case's, if there is one. */
export function findDictionary({ files }: Runtime, region: string): string | undefined {
  const own = region ? [`system/${region}/decomposeParDict`] : [];
  return [...own, "system/decomposeParDict"].find((file) => files.exists(file));
}

export function readCount(dictionary: Dictionary): number {
  return dictionary.get("numberOfSubdomains", (tokens) => {
    const count = tokens.label();
    if (count >= 1 && count <= maxRanks) return count;
    return tokens.fail("out-of-range", `"numberOfSubdomains" is ${count}, but must be from 1 to ${maxRanks}.`);
  });
}

function readConstraints(dictionary: Dictionary, context: ConstraintContext): DecompositionConstraint[] {
  const listed = [...(dictionary.findDict("constraints") ?? [])].flatMap((entry) => entry.dictionary ?? []);
  for (const [name, keyword] of shorthands) {
    const entry = dictionary.find(name, { patterns: false });
    if (!entry || (!keyword && /^(false|no|off|0)$/.test(entry.toString()))) continue;
    const { place } = entry;
    const stream = entry.tokens();
    const value = [];
    while (!stream.atEnd) value.push(stream.next());
    const type = Entry.of("type", [{ kind: "word", value: name, place }], place);
    listed.push(dictionary.withEntries(keyword ? [type, Entry.of(keyword, value, place)] : [type]));
  }
  return listed
    .filter((settings) => settings.getOrDefault("enabled", read.boolean, true))
    .map((settings) => DecompositionConstraint.New(settings, context));
}

/** `scopes` are the dictionaries to look in: a region's, if it has one, and then the top. */
function selectMethod(scopes: readonly Dictionary[], context: DecompositionContext): DecompositionMethod {
  const top = scopes[scopes.length - 1];
  const method = (scopes.find((scope) => scope.has("method")) ?? top).entry("method");
  const name = method.read(read.word);
  const coefficients = scopes
    .flatMap((scope) => scope.findDict(`${name}Coeffs`) ?? scope.findDict("coeffs") ?? [])
    .at(0);
  context.runtime.loadLibs(top);
  const selected = DecompositionMethod.New(
    (coefficients ?? top).withEntries([...(coefficients ?? []), method]),
    context,
  );
  if (selected.typeName !== name) {
    context.runtime.log.info(
      `"method ${name}" is served by Spume's "${selected.typeName}", whose parts may differ from ${name}'s.`,
    );
  }
  return selected;
}

/**
 * Each cell's rank. The dictionary's method is used if it is for `count` ranks; if not, or with no dictionary, the
 * graph partitioner is. Constraints hold either way.
 */
export function assignCells(
  runtime: Runtime,
  located: LocatedMesh,
  count: number,
  dictionary?: Dictionary,
): Int32Array {
  const { mesh, region, directory } = located;
  if (count > mesh.nCells) {
    const message = `The mesh has ${mesh.nCells} cells, which are too few for ${count} ranks.`;
    throw new SpumeError({ code: "too-many-ranks", message, fix: "Use fewer ranks." });
  }
  const pairs = dictionary ? readConstraints(dictionary, { runtime, mesh }).flatMap((each) => each.pairs()) : [];
  const leaders = pairs.length > 0 ? leadersOf(mesh.nCells, pairs) : undefined;
  const context = { runtime, mesh, count, directory, leaders };
  const fits = dictionary?.has("numberOfSubdomains") && readCount(dictionary) === count;
  const method = dictionary && fits ? methodOf(dictionary, region, context) : defaultMethod(dictionary, context);
  runtime.log.info(`Decomposing ${region || "the mesh"} into ${count} parts with the method ${method.typeName}`);
  const ranks = method.assign();
  if (!isAssignment(ranks, mesh.nCells, count)) {
    const message = `The method "${method.typeName}" did not give each cell a rank from 0 to ${count - 1}.`;
    throw new SpumeError({ code: "bad-assignment", message, fix: "Tell its author.", place: method.place });
  }
  return leaders ? gather(ranks, leaders) : ranks;
}

function isAssignment(ranks: Int32Array, nCells: number, count: number): boolean {
  for (let cell = 0; cell < ranks.length; cell++) if (!(ranks[cell] >= 0 && ranks[cell] < count)) return false;
  return ranks.length === nCells;
}

function methodOf(dictionary: Dictionary, region: string, context: DecompositionContext): DecompositionMethod {
  const weights = dictionary.find("weightField");
  if (weights) {
    const message = "Spume cannot weigh cells by a field.";
    const fix = 'Remove "weightField", or give each cell its rank with "method manual;".';
    throw new SpumeError({ code: "unsupported", message, fix, place: weights.place });
  }
  const own = dictionary.findDict("regions")?.findDict(region || "region0");
  if (!own) return selectMethod([dictionary], context);
  const count = own.has("numberOfSubdomains") ? readCount(own) : context.count;
  if (count <= context.count) return selectMethod([own, dictionary], { ...context, count });
  const message = `This region asks for ${count} ranks, but the case has only ${context.count}.`;
  throw new SpumeError({ code: "out-of-range", message, place: own.entry("numberOfSubdomains").place });
}

function defaultMethod(unfit: Dictionary | undefined, context: DecompositionContext): DecompositionMethod {
  if (unfit)
    context.runtime.log.info(`${unfit.place.file} is not for ${context.count} ranks, so its method is not used.`);
  return new (DecompositionMethod.table("dictionary").select({ name: "graph" }, context))({}, context);
}
