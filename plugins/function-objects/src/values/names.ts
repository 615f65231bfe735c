// The names of patches, zones and fields in an entry, which may still be a template's <placeholders>.
import { CoupledPatch, param, type Declared, type FvMesh, type NamePattern, type Patch } from "@spume/core";
import type { ParamOptions } from "@spume/core";
import { didYouMean, read, SpumeError, TokenStream, type Dictionary, type Place, type Token } from "@spume/dictionary";

const list = param.names();

/** The rest of the tokens. */
export function drain(tokens: TokenStream): Token[] {
  const rest: Token[] = [];
  while (!tokens.atEnd) rest.push(tokens.next());
  return rest;
}

export const isPlaceholder = (text: string): boolean => /^\(?\s*<.*>\s*\)?$/.test(text);

/** One name or pattern, or a list of them. A placeholder stands for none. */
export function oneOrMoreNames<Optional extends boolean = false>(
  options: ParamOptions<never, Optional>,
): Declared<readonly NamePattern[], Optional> {
  return param.custom<readonly NamePattern[], never, Optional>(
    {
      kind: "name, or list of names or patterns",
      example: "(U p)",
      read: (tokens, context) => {
        const first = tokens.peek();
        if (isPlaceholder(tokens.toString())) return (drain(tokens), []);
        if (first?.kind !== "word" && first?.kind !== "string") return list.read(tokens, context);
        const bracket = (value: string): Token => ({ kind: "punctuation", value, place: first.place });
        const alone = [bracket("("), tokens.next(), bracket(")")];
        return list.read(new TokenStream(tokens.keyword, alone, first.place), context);
      },
      write: (out, names) => list.write(out, names),
    },
    options,
  );
}

/** Arguments that would do, by the keyword that a template leaves open. */
const sampleArguments: Readonly<Record<string, string | undefined>> = {
  fields: "p",
  patches: "patches=(PATCH)",
  patch1: "patch1=PATCH",
  patch2: "patch2=PATCH",
  patch: "patch=PATCH",
  faceZone: "faceZone=ZONE",
  triSurface: "triSurface=FILE",
};

/** The error for an entry that a template made with too few arguments. `open` are the keywords that lack values. */
export function unfilledTemplate(entry: Dictionary, open: readonly string[]): SpumeError {
  // The argument of a nested object is one of the outer entry's, which it refers to.
  const outer = callOf(entry);
  const unfilled = [...outer].filter((each) => !each.dictionary && isPlaceholder(each.toString()));
  const keywords = outer === entry ? open : unfilled.map(({ keyword }) => keyword);
  const [, template, given = ""] = /^([^(]*)(?:\((.*)\))?/.exec(outer.name) ?? [];
  const added = keywords.map((keyword) => sampleArguments[keyword] ?? `${keyword}=NAME`);
  const call = `${template}(${[...added, given].filter(Boolean).join(", ")})`;
  return new SpumeError({
    code: "missing-argument",
    message: `"${outer.name}" has not been given ${keywords.map((keyword) => `"${keyword}"`).join(" and ")}.`,
    fix: `Call it as ${call}, after #includeFunc or in quotes after -func.`,
    place: outer.place,
  });
}

/** The outermost object that this one is nested in, or else this one. */
function callOf(entry: Dictionary): Dictionary {
  let outermost = entry;
  for (let around = entry.parent; around; around = around.parent) if (around.has("operation")) outermost = around;
  return outermost;
}

interface Named {
  readonly name: string;
  readonly groups?: readonly string[];
}

/** Those of `items` that the names pick, by name or by group. A name that picks none warns; if all do, it is an error. */
export function pick<T extends Named>(
  mesh: FvMesh,
  items: readonly T[],
  wanted: readonly NamePattern[],
  { what, code, place }: { readonly what: string; readonly code: string; readonly place: Place | undefined },
): T[] {
  const picks = (pattern: NamePattern, { name, groups = [] }: T): boolean =>
    pattern.matches(name) || groups.some((group) => pattern.matches(group));
  const known = items.map(({ name }) => name);
  const misses = wanted
    .filter((pattern) => !items.some((item) => picks(pattern, item)))
    .map(({ text, place: own }) => ({
      severity: "error" as const,
      code,
      message: `The mesh has no ${what} "${text}".`,
      fix: `${didYouMean(text, known) ?? ""} It has: ${known.join(", ") || "none"}.`.trim(),
      place: own ?? place,
    }));
  if (misses.length > 0 && misses.length === wanted.length) throw new SpumeError(misses);
  for (const miss of misses) mesh.runtime.log.report({ ...miss, severity: "warning" });
  return items.filter((item) => wanted.some((pattern) => picks(pattern, item)));
}

/** The cyclic patch that a decomposition has cut this one from. */
const originOf = ({ context }: Patch): string | undefined => context.poly.settings?.find("referPatch")?.read(read.word);

/** The patches that names, groups and patterns pick. However the mesh is decomposed, they have the same faces. */
export function pickPatches(mesh: FvMesh, wanted: readonly NamePattern[], place: Place | undefined): Patch[] {
  const ofWhole = mesh.patches.filter(
    (patch) => !(patch instanceof CoupledPatch && patch.isInterior) && originOf(patch) === undefined,
  );
  const names = pick(mesh, ofWhole, wanted, { what: "patch", code: "unknown-patch", place }).map(({ name }) => name);
  return mesh.patches.filter((patch) => names.includes(originOf(patch) ?? patch.name));
}
