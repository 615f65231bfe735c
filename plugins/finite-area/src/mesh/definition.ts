// Reads faMeshDefinition against the patches of a volume mesh.
import { param, Patch, readParams, type NamePattern, type Runtime } from "@spume/core";
import { didYouMean, read, SpumeError, type Dictionary, type Entry, type Place } from "@spume/dictionary";
import type { PolyMesh, PolyPatch } from "@spume/mesh";
import { EdgePatch } from "./edge-patch.js";

/** An entry of `boundary`. Its owner and neighbour are indices of the volume mesh's patches, or -1. */
export interface PatchRule {
  readonly name: string;
  readonly type: string;
  readonly owner: number;
  readonly neighbour: number;
  readonly place?: Place;
}

export interface Definition {
  /** The indices of the patches whose faces make the surface, ascending. */
  readonly covered: readonly number[];
  readonly rules: readonly PatchRule[];
  /** Takes the edges that no rule does. */
  readonly fallback: PatchRule;
  /** Whether the fallback is unnamed, so that using it earns a warning. */
  readonly warns: boolean;
}

export const isBetweenRanks = ({ type }: PolyPatch): boolean => type.startsWith("processor");

const params = {
  polyMeshPatches: param.names(),
  boundary: param.dictionary(),
  defaultPatch: param.group(
    { name: param.word({ optional: true }), type: param.word({ default: "patch" }) },
    { optional: true },
  ),
  emptyPatch: param.word({ optional: true }),
};

function unknownPatch(poly: PolyMesh, message: string, name: string, place: Place | undefined): SpumeError {
  const names = poly.patches.filter((patch) => !isBetweenRanks(patch)).map((patch) => patch.name);
  const fix = [didYouMean(name, names), `Its patches: ${names.join(", ")}.`].filter(Boolean).join(" ");
  return new SpumeError({ code: "unknown-patch", message, fix, place });
}

function coveredPatches(runtime: Runtime, poly: PolyMesh, wanted: readonly NamePattern[], place: Place): number[] {
  const picks = (pattern: NamePattern, patch: PolyPatch): boolean => {
    const group = Patch.dictionaryConstructorTable(patch.type, { runtime })?.traits.group;
    return !isBetweenRanks(patch) && [patch.name, ...patch.groups, group].some((name) => name && pattern.matches(name));
  };
  const covered = poly.patches.flatMap((patch, index) =>
    wanted.some((pattern) => picks(pattern, patch)) ? index : [],
  );
  for (const pattern of wanted.filter((each) => !poly.patches.some((patch) => picks(each, patch)))) {
    const message = `"${pattern.text}" in polyMeshPatches matches no patch or group of the volume mesh.`;
    const error = unknownPatch(poly, message, pattern.text, pattern.place ?? place);
    if (covered.length === 0) throw error;
    runtime.catalog.warnOnce({ ...error.diagnostics[0], severity: "warning" });
  }
  if (covered.length > 0) return covered;
  throw unknownPatch(poly, "polyMeshPatches is empty, so the area mesh would have no faces.", "", place);
}

function readRule(poly: PolyMesh, entry: Entry): PatchRule {
  const entries = entry.read((tokens) => tokens.dictionary());
  const indexOf = (given: Entry): number => {
    const name = given.read(read.string);
    const index = poly.patches.findIndex((patch) => patch.name === name);
    if (index >= 0) return index;
    throw unknownPatch(poly, `The volume mesh has no patch "${name}".`, name, given.tokens().place);
  };
  const owner = entries.find("ownerPolyPatch");
  return {
    name: entry.keyword,
    type: entries.get("type", read.word),
    owner: owner ? indexOf(owner) : -1,
    neighbour: indexOf(entries.entry("neighbourPolyPatch")),
    place: entries.entry("type").tokens().place,
  };
}

/** `emptyPatch` replaces the dictionary's own. */
export function readDefinition(
  runtime: Runtime,
  poly: PolyMesh,
  dictionary: Dictionary,
  emptyPatch?: string,
): Definition {
  const given = readParams(params, dictionary, { runtime });
  const placeOf = (keyword: string): Place => (dictionary.find(keyword) ?? dictionary).place;
  const covered = coveredPatches(runtime, poly, given.polyMeshPatches, placeOf("polyMeshPatches"));
  const rules = [...given.boundary].map((entry) => readRule(poly, entry));
  const empty = emptyPatch ?? given.emptyPatch;
  if (empty) rules.push({ name: empty, type: "empty", owner: -1, neighbour: -1, place: placeOf("emptyPatch") });
  const { name, type = "patch" } = given.defaultPatch ?? {};
  const fallback = { name: name ?? "undefined", type, owner: -1, neighbour: -1, place: placeOf("defaultPatch") };
  [...rules, fallback].forEach((rule, index, all) => {
    const { place } = rule;
    const { traits } = EdgePatch.table("word").select({ name: rule.type, place }, { runtime });
    if (traits.coupled) {
      const message = `Patches of the type "${rule.type}" are made by decomposing, and cannot be defined.`;
      throw new SpumeError({ code: "bad-area-mesh", message, fix: 'Write "type patch;".', place });
    }
    if (all.findIndex((other) => other.name === rule.name) === index) return;
    const message = `Two patches of the area mesh are named "${rule.name}".`;
    throw new SpumeError({ code: "bad-area-mesh", message, fix: "Rename one of them.", place });
  });
  return { covered, rules, fallback, warns: name === undefined };
}
