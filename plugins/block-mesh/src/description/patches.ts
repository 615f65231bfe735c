import { type Dictionary, didYouMean, parseDictionary, type Place, read, type TokenStream } from "@spume/dictionary";
import { sideCorners } from "../hexahedron.js";
import type { Block } from "./blocks.js";
import { type Labels, readReference, refuse } from "./labels.js";
import type { Lists } from "./lists.js";

/** A side of a block, as the dictionary refers to it. */
export interface FaceReference {
  readonly vertices: readonly number[];
  readonly place: Place;
}

/** A patch of the dictionary. */
export interface BlockPatch {
  readonly name: string;
  readonly type: string;
  readonly groups: readonly string[];
  readonly faces: readonly FaceReference[];
  readonly settings?: Dictionary;
  readonly place: Place;
  readonly typePlace?: Place;
}

/** What a face can refer to. */
export interface FaceScope {
  readonly labels: { readonly vertices: Labels; readonly blocks: Labels };
  readonly blocks: readonly Block[];
}

/** The patches of `boundary`, or of the older `patches`. */
export function readPatches(dictionary: Dictionary, lists: Lists, scope: FaceScope): BlockPatch[] {
  const old = dictionary.find("patches");
  const listed = (tokens: TokenStream): BlockPatch => {
    const { place } = tokens;
    return readPatch(tokens.string(), place, tokens.dictionary(), scope);
  };
  const keyed = dictionary.findDict("boundary");
  const patches = old
    ? lists.read(old, (tokens) => readOldPatch(tokens, scope)).flat()
    : keyed
      ? [...keyed].map(({ keyword, place }) => readPatch(keyword, place, keyed.subDict(keyword), scope))
      : lists.optional("boundary", listed);
  checkNames(patches);
  return patches;
}

/** The patch that takes the faces which no other lists. */
export function readDefaultPatch(dictionary: Dictionary): BlockPatch {
  const settings = dictionary.findDict("defaultPatch");
  return {
    name: settings?.find("name")?.read(read.string) ?? "defaultFaces",
    type: settings?.find("type")?.read(read.word) ?? "empty",
    groups: settings?.find("inGroups")?.read(read.list(read.string)) ?? [],
    faces: [],
    place: settings?.place ?? dictionary.place,
    typePlace: settings?.find("type")?.place,
  };
}

/** Four vertices in any order, or `(block side)`. */
export function readFace(tokens: TokenStream, { labels, blocks }: FaceScope): FaceReference {
  const { place } = tokens;
  const items = tokens.list((each) => ({ place: each.place, reference: readReference(each) }));
  if (items.length === 4) {
    return { vertices: items.map((item) => labels.vertices.resolve(item.reference, item.place)), place };
  }
  if (items.length !== 2) {
    const fix = "Give 4 vertices, repeating one where the block is collapsed, or a pair (block side).";
    refuse(place, "bad-patch-face", `This face has ${items.length} vertices.`, fix);
  }
  const block = blocks[labels.blocks.resolve(items[0].reference, items[0].place)];
  const side = items[1].reference;
  if (typeof side !== "number" || side < 0 || side > 5) {
    const fix = "Sides 0 and 1 are the ends of a block's first direction, 2 and 3 of its second, 4 and 5 of its third.";
    refuse(items[1].place, "bad-patch-face", `A block has no side ${side}.`, fix);
  }
  return { vertices: sideCorners[side].map((corner) => block.vertices[corner]), place };
}

function readPatch(name: string, place: Place, settings: Dictionary, scope: FaceScope): BlockPatch {
  return {
    name,
    type: settings.get("type", read.word),
    groups: settings.getOrDefault("inGroups", read.list(read.string), []),
    faces: settings.get("faces", (tokens) => tokens.list((items) => readFace(items, scope))),
    settings,
    place,
    typePlace: settings.entry("type").place,
  };
}

/** `type name (faces)`. In this syntax a cyclic lists one half and then the other, and becomes two patches. */
function readOldPatch(tokens: TokenStream, scope: FaceScope): BlockPatch[] {
  const typePlace = tokens.place;
  const type = tokens.word();
  const { place } = tokens;
  if (tokens.peek()?.kind === "dictionary") {
    const fix = 'Rename "patches" to "boundary", which takes patches in this form.';
    refuse(typePlace, "bad-patch", 'In "patches", a patch is written: type name (faces).', fix);
  }
  const name = tokens.word();
  const faces = tokens.list((items) => readFace(items, scope));
  const patch = { name, type, groups: [], faces, place, typePlace };
  if (type !== "cyclic") return [patch];
  if (faces.length % 2 !== 0) {
    const fix = "List the faces of one half, then their partners in the same order.";
    refuse(place, "bad-patch", `The cyclic patch "${name}" has an odd number of faces.`, fix);
  }
  return [0, 1].map((half) => ({
    ...patch,
    name: `${name}_half${half}`,
    faces: faces.slice((half * faces.length) / 2, ((half + 1) * faces.length) / 2),
    settings: parseDictionary(`neighbourPatch ${name}_half${1 - half};`, { name: place.file }),
  }));
}

function checkNames(patches: readonly BlockPatch[]): void {
  const names = new Set<string>();
  for (const { name, place } of patches) {
    if (names.has(name)) {
      refuse(place, "duplicate-name", `Two patches are named "${name}".`, "Rename one, or join their lists of faces.");
    }
    names.add(name);
  }
  for (const { name, settings } of patches) {
    const entry = settings?.find("neighbourPatch");
    const partner = entry?.read(read.string);
    if (partner === undefined || (names.has(partner) && partner !== name)) continue;
    const others = [...names].filter((other) => other !== name);
    const fix = didYouMean(partner, others) ?? `Name one of: ${others.join(", ")}.`;
    refuse(entry?.place, "bad-patch", `The neighbourPatch of "${name}" is "${partner}", which is no other patch.`, fix);
  }
}
