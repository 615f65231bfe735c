import { Dictionary, Entry, nearest, SpumeError } from "@spume/dictionary";
import type { PolyPatch } from "@spume/mesh";

/** The groups that OpenFOAM puts a patch in for its type, with those that are written. */
function groupsOf({ type, groups }: PolyPatch): string[] {
  return [...groups, ...(type === "patch" ? [] : [type]), ...(type.endsWith("Wall") ? ["wall"] : [])];
}

/** A patch's entry: by its name, then its groups (the last entry wins), then patterns. An empty patch needs none. */
export function conditionOn(patch: PolyPatch, boundary: Dictionary, patches: readonly PolyPatch[]): Dictionary {
  const { name, type } = patch;
  const { place } = boundary;
  const plain = [...boundary].filter((entry) => !entry.isPattern);
  const groups = groupsOf(patch);
  const entry =
    boundary.find(name, { patterns: false }) ??
    plain.findLast(({ keyword, dictionary }) => dictionary && groups.includes(keyword)) ??
    (type === "empty" ? undefined : boundary.find(name));
  if (entry) return entry.read((tokens) => tokens.dictionary());
  if (type === "empty") {
    const entries = [Entry.of("type", [{ kind: "word", value: type, place }], place)];
    return new Dictionary(name, place, boundary).withEntries(entries);
  }
  const known = patches.flatMap((each) => [each.name, ...groupsOf(each)]);
  const [closest] = nearest(
    name,
    plain.map(({ keyword }) => keyword).filter((keyword) => !known.includes(keyword)),
  );
  const misspelt = plain.find(({ keyword }) => keyword === closest);
  throw new SpumeError({
    code: "missing-patch-entry",
    message: `boundaryField has no entry for the patch "${name}".`,
    fix: misspelt ? `Rename "${closest}" to "${name}".` : `Add "${name} { type ...; }".`,
    place: misspelt?.place ?? place,
  });
}
