import type { FvMesh } from "@spume/core";
import { nearest, type Dictionary, type Entry } from "@spume/dictionary";

/** Cases keep entries for these, whichever turbulence model they use. */
const usualFields = ["k", "epsilon", "omega", "nuTilda", "R", "B", "v2", "f", "T", "s"];

const wordsOf = (text: string): string[] => text.replace(/Final$/, "").match(/\w+/g) ?? [];

/** The unread entry that seems meant for `wanted`. One that differs only in being for another field is not. */
export function misspellingOf(mesh: FvMesh, entries: Dictionary, wanted: string): Entry | undefined {
  const real = [...usualFields, ...mesh.objects.names(), ...wordsOf(wanted)];
  const isForAnother = (keyword: string): boolean =>
    wordsOf(keyword).join() !== wordsOf(wanted).join() && wordsOf(keyword).every((word) => real.includes(word));
  const suspects = [...entries].filter(({ used, keyword }) => !used && !isForAnother(keyword));
  const keywords = suspects.map(({ keyword }) => keyword);
  const [closest] = [...nearest(wanted, keywords), ...(entries.has("default") ? [] : nearest("default", keywords))];
  return suspects.find(({ keyword }) => keyword === closest);
}
