import { Entry, SpumeError, type Dictionary } from "@spume/dictionary";
import type { PolyPatch } from "@spume/mesh";
import { once, scatter, type Numbers } from "../arrays.js";
import {
  internalLabels,
  patchPointPositions,
  patchPoints,
  referredPatch,
  wholeFaces,
  type MeshPart,
  type WholeMesh,
} from "../mesh/part.js";
import type { FieldClass } from "./field-class.js";
import { conditionOn } from "./patch-entries.js";
import { findValues, isNonuniform, requireValues, standardElement, tokensOf, type WrittenValues } from "./values.js";

/** Something that one rank has, and the positions in the whole of the elements that it describes. */
interface Piece<T> {
  readonly item: T;
  readonly positions: () => Int32Array;
}

const entryFor = ({ name }: PolyPatch, condition: Dictionary): Entry => Entry.of(name, condition, condition.place);

/** The field that the ranks' files, in order, are the shares of. */
export function joinField(
  whole: WholeMesh,
  parts: readonly MeshPart[],
  fields: readonly Dictionary[],
  fieldClass: FieldClass,
): Dictionary {
  const { location, internal } = fieldClass;
  const ranks = parts.map((part, rank) => ({
    part,
    field: fields[rank],
    conditionOn: (patch: PolyPatch) => conditionOn(patch, fields[rank].subDict("boundaryField"), part.patches),
  }));
  /** The `value` of each processor patch that `wanted` picks. Where two ranks have a face, its owner's counts. */
  const borders = (wanted: (patch: PolyPatch) => boolean, origin: number): Piece<Entry>[] =>
    ranks.flatMap((rank) =>
      rank.part.patches.filter(wanted).map((patch) => ({
        item: rank.conditionOn(patch).entry("value"),
        positions: () =>
          rank.part.faces.subarray(patch.start, patch.start + patch.size).map((face) => face - 1 - origin),
      })),
    );

  const pieces = ranks.map(({ part, field }) => ({
    item: field.entry(internal),
    positions: () => internalLabels(part, location),
  }));
  if (location === "surface") pieces.push(...borders(({ type }) => type === "processor", 0));
  const size = location === "point" ? whole.nPoints : location === "vol" ? whole.nCells : whole.nInternalFaces;
  const [first] = fields;
  const changed = [joinValues(pieces, size, fieldClass)];

  if (internal === "internalField") {
    const conditions = whole.patches.map((patch, index) => {
      const shares = ranks.map((rank): Piece<Dictionary> => {
        const own = rank.part.patches[index];
        return {
          item: rank.conditionOn(own),
          positions: once(() =>
            location === "point"
              ? patchPointPositions(whole, rank.part, index)
              : wholeFaces(rank.part, own, patch.start),
          ),
        };
      });
      // What a rank says of a patch that it has no faces of is not to be trusted.
      const held = shares.filter((_, rank) => parts[rank].patches[index].size > 0);
      if (patch.type === "empty") return entryFor(patch, (held[0] ?? shares[0]).item);
      const crossing = (): Piece<Entry>[] =>
        location === "point" ? [] : borders((each) => referredPatch(each) === patch.name, patch.start);
      const count = (): number => (location === "point" ? patchPoints(whole.faces, patch).length : patch.size);
      return entryFor(patch, joinConditions(held.length > 0 ? held : [shares[0]], crossing, count, fieldClass));
    });
    changed.push(first.entry("boundaryField").withValue(first.subDict("boundaryField").withEntries(conditions)));
  }
  return first.withEntries([...first, ...changed]);
}

/** Joins the values for each face, however deeply they are nested. Every other entry is the first rank's. */
function joinConditions(
  shares: readonly Piece<Dictionary>[],
  crossing: () => Piece<Entry>[],
  size: () => number,
  fieldClass: FieldClass,
): Dictionary {
  const keywords = new Set(shares.flatMap(({ item }) => item.keys()));
  const entries = [...keywords].map((keyword) => {
    const pieces = shares.flatMap(({ item, positions }) => {
      const entry = item.find(keyword, { patterns: false });
      return entry ? [{ item: entry, positions }] : [];
    });
    const [{ item: first }] = pieces;
    if (first.dictionary) {
      const inner = pieces.flatMap(({ item, positions }) =>
        item.dictionary ? [{ item: item.dictionary, positions }] : [],
      );
      return first.withValue(joinConditions(inner, () => [], size, fieldClass));
    }
    if (keyword === "value") pieces.push(...crossing());
    const isPerFace =
      pieces.some(({ item }) => isNonuniform(item)) || pieces.some(({ item }) => item.toString() !== first.toString());
    return isPerFace && pieces.every(({ item }) => findValues(item)) ? joinValues(pieces, size(), fieldClass) : first;
  });
  return shares[0].item.withEntries(entries);
}

function isUniform(data: Numbers, width: number): boolean {
  for (let i = width; i < data.length; i++) if (data[i] !== data[i - width]) return false;
  return data.length > 0;
}

/** The first piece's entry, with the values of them all. */
function joinValues(pieces: readonly Piece<Entry>[], size: number, fieldClass: FieldClass): Entry {
  const filled = pieces
    .map(({ item, positions }) => ({ keyword: item.keyword, values: requireValues(item), positions: positions() }))
    .filter(({ positions }) => positions.length > 0);
  if (filled.length === 0) return pieces[0].item;
  const { values: like } = filled.find(({ values }) => !values.uniform) ?? filled[0];
  const { width } = like;
  const isOwnType = (fieldClass.shape?.width ?? width) === width;
  const element = like.element ?? (isOwnType ? fieldClass.element : standardElement(like));
  const integer = like.uniform ? isOwnType && fieldClass.shape?.integer : like.data instanceof Int32Array;
  const data = integer ? new Int32Array(size * width) : new Float64Array(size * width);
  // The faces of a cyclic that lie between ranks have no entries but `value`: they take the first face's.
  if (filled.reduce((count, { positions }) => count + positions.length, 0) < size) {
    for (let i = 0; i < data.length; i++) data[i] = like.data[i % width];
  }
  for (const { keyword, values, positions } of filled) {
    checkPiece(keyword, values, width, positions.length);
    scatter(values.data, positions, data, width, values.uniform ? 0 : width);
  }
  const uniform = isUniform(data, width);
  return pieces[0].item.withValue(tokensOf({ ...like, uniform, element, data: uniform ? data.slice(0, width) : data }));
}

function checkPiece(
  keyword: string,
  { uniform, data, width, place }: WrittenValues,
  wanted: number,
  size: number,
): void {
  if (width === wanted && (uniform || data.length === size * width)) return;
  const message =
    width === wanted
      ? `The list of "${keyword}" has size ${data.length / width}, but this rank needs ${size} values.`
      : `Each value of "${keyword}" has ${width} numbers here, but ${wanted} on another rank.`;
  const fix = "It may have been written for another decomposition.";
  throw new SpumeError({ code: "wrong-size", message, fix, place });
}
