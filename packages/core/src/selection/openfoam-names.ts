import { readFileSync } from "node:fs";

let byFamily: ReadonlyMap<string, readonly string[]> | undefined;

/** The names that releases of OpenFOAM have in a family, or for "library". The list is read on the first call. */
export function openFoamNames(family: string): readonly string[] {
  const file = new URL("../data/openfoam-names.json", import.meta.url);
  byFamily ??= new Map(Object.entries(JSON.parse(readFileSync(file, "utf8")) as Record<string, string[]>));
  return byFamily.get(family) ?? [];
}
