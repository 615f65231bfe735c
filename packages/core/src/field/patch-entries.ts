import { nearest, SpumeError, type Dictionary, type Entry } from "@spume/dictionary";
import type { Patch } from "../mesh/patch.js";

function holdsNoValues(patch: Patch): boolean {
  return !(patch.constructor as typeof Patch).traits.holdsValues;
}

function missingEntry(boundaryField: Dictionary, patch: Patch): SpumeError {
  const known = patch.mesh.patches.flatMap(({ name, groups }) => [name, ...groups]);
  const strangers = [...boundaryField].filter((entry) => !entry.isPattern && !known.includes(entry.keyword));
  const [closest] = nearest(
    patch.name,
    strangers.map(({ keyword }) => keyword),
  );
  const misspelt = strangers.find(({ keyword }) => keyword === closest);
  const type = patch.isConstraint ? patch.typeName : "...";
  return new SpumeError({
    code: "missing-patch-entry",
    message: `boundaryField has no entry for the patch "${patch.name}".`,
    fix: misspelt ? `Rename "${closest}" to "${patch.name}".` : `Add "${patch.name} { type ${type}; }".`,
    place: (misspelt ?? boundaryField).place,
  });
}

function findEntry(boundaryField: Dictionary, patch: Patch): Entry | undefined {
  const named = boundaryField.find(patch.name, { patterns: false });
  if (named) return named;
  const grouped = [...boundaryField].findLast(
    (entry) => entry.dictionary && !entry.isPattern && patch.groups.includes(entry.keyword),
  );
  return grouped ?? (holdsNoValues(patch) ? undefined : boundaryField.find(patch.name));
}

/**
 * A patch's entry in `boundaryField`, in OpenFOAM's order: its name, then its groups (the last entry wins), then
 * patterns. An empty patch needs no entry and ignores patterns.
 */
export function patchEntry(boundaryField: Dictionary, patch: Patch): Dictionary | undefined {
  const entry = findEntry(boundaryField, patch);
  if (entry) return entry.read((tokens) => tokens.dictionary());
  if (holdsNoValues(patch)) return undefined;
  throw missingEntry(boundaryField, patch);
}
