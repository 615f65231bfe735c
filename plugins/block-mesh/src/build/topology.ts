import type { Description } from "../description/description.js";
import { refuse } from "../description/labels.js";
import type { BlockPatch, FaceReference } from "../description/patches.js";
import { cornerPositions, directionBetween, sideCorners } from "../hexahedron.js";
import { cross, dot, minus, type Vector } from "../vector.js";
import type { Lattice } from "./lattice.js";

/** One of the six sides of a block. */
export interface Side {
  readonly block: Lattice;
  readonly index: number;
}

/** A side that two blocks share. `corners` are the later block's, in the order of `sideCorners[side.index]`. */
export interface Join {
  readonly side: Side;
  readonly later: Lattice;
  readonly corners: readonly number[];
}

/** A patch with its sides, in order. */
export interface PatchSides {
  readonly patch: BlockPatch;
  readonly sides: readonly Side[];
}

const verticesOf = ({ block, index }: Side): number[] => sideCorners[index].map((corner) => block.vertices[corner]);
const keyOf = (vertices: readonly number[]): string => vertices.toSorted((a, b) => a - b).join(" ");

/** A side that has collapsed to a line or a point, such as the axis of a wedge. It has no faces. */
const isVoid = (side: Side): boolean => new Set(verticesOf(side)).size < 3;

/** Whether the edges at some corner of a block, taken as straight, are left-handed. */
function isTwisted(corners: readonly Vector[]): boolean {
  const cornerAt = (position: readonly number[]): Vector =>
    corners[cornerPositions.findIndex((each) => each.join() === position.join())];
  return cornerPositions.some((position) => {
    const [a, b, c] = [0, 1, 2].map((axis) =>
      minus(cornerAt(position.with(axis, 1)), cornerAt(position.with(axis, 0))),
    );
    return dot(cross(a, b), c) < 0;
  });
}

function facesOn(side: Side): number {
  const corners = sideCorners[side.index];
  const [nU, nV] = [1, 3].map((end) => side.block.counts[directionBetween(corners[0], corners[end])]);
  return isVoid(side) ? 0 : nU * nV;
}

/** How many faces the mesh will have inside, and on each patch. */
export function countFacesOf(
  blocks: readonly Lattice[],
  { joins, patches }: Topology,
): { nInternalFaces: number; patchSizes: number[] } {
  const total = (sides: readonly Side[]): number => sides.reduce((sum, side) => sum + facesOn(side), 0);
  const within = blocks.reduce((sum, { counts: [x, y, z] }) => sum + 3 * x * y * z - x * y - y * z - z * x, 0);
  return {
    nInternalFaces: within + total(joins.map(({ side }) => side)),
    patchSizes: patches.map(({ sides }) => total(sides)),
  };
}

/** How the blocks meet each other and the patches. */
export class Topology {
  readonly joins: Join[] = [];
  /** The listed patches, and then the default one if any side is left over. */
  readonly patches: PatchSides[];
  /** The sides that fell to the default patch. */
  readonly unlisted: Side[];

  readonly #description: Description;
  /** Sides with the same vertices, in order of block. */
  readonly #sides = new Map<string, Side[]>();
  readonly #listedAt = new Map<string, FaceReference>();

  constructor(blocks: readonly Lattice[], description: Description) {
    this.#description = description;
    const sides = blocks.flatMap((block) => sideCorners.map((_, index) => ({ block, index })));
    for (const side of sides) this.#add(side);
    this.patches = description.patches.map((patch) => ({ patch, sides: patch.faces.map((face) => this.#claim(face)) }));
    this.unlisted = sides.filter((side) => {
      const key = keyOf(verticesOf(side));
      return this.#sides.get(key)?.length === 1 && !this.#listedAt.has(key);
    });
    if (this.unlisted.length > 0) this.#addDefaultPatch(description.defaultPatch);
  }

  /** A side's vertices as the dictionary would list them. */
  show(side: Side): string {
    return this.#description.labels.vertices.showAll(verticesOf(side));
  }

  /** The sides, one or two, that a face of the dictionary means. */
  sidesAt({ vertices, place }: FaceReference): readonly Side[] {
    const found = this.#sides.get(keyOf(vertices));
    if (found) return found;
    const holder = this.#description.blocks.find((block) => vertices.every((each) => block.vertices.includes(each)));
    if (holder && isTwisted(holder.vertices.map((vertex) => this.#description.vertices[vertex]))) {
      const message = `Block ${holder.title} is twisted, so the face on line ${place.line} is not one of its sides.`;
      const fix = "List the vertices of one side in order around it, and then those opposite them in the same order.";
      refuse(holder.places.vertices, "bad-block", message, fix);
    }
    const shared = (side: Side): number => new Set(verticesOf(side).filter((each) => vertices.includes(each))).size;
    const near = [...this.#sides.values()].flatMap((sides) =>
      sides.length === 1 && shared(sides[0]) >= 3 ? sides : [],
    );
    const fix =
      near.length > 0
        ? `Did you mean ${near.map((side) => `${this.show(side)} of block ${side.block.title}`).join(" or ")}?`
        : "List the four vertices of one side of a hex.";
    const shown = this.#description.labels.vertices.showAll(vertices);
    return refuse(place, "bad-patch-face", `The face ${shown} is not a side of any block.`, fix);
  }

  #add(side: Side): void {
    const key = keyOf(verticesOf(side));
    const earlier = this.#sides.get(key) ?? [];
    this.#sides.set(key, [...earlier, side]);
    if (earlier.length === 0 || isVoid(side)) return;
    const [first, { block }] = [earlier[0], side];
    const corners = earlier.length === 1 && first.block !== block ? facingCorners(first, side) : undefined;
    if (!corners) {
      const other = (earlier.at(-1) ?? first).block;
      const message = `Block ${block.title} overlaps block ${other.title} at the face ${this.show(side)}.`;
      const fix = "A face can have one block on each side. Look for a repeated block, or for vertices out of order.";
      refuse(block.places.vertices, "overlapping-blocks", message, fix);
    }
    const join = { side: first, later: block, corners };
    this.#checkCounts(join);
    this.joins.push(join);
  }

  #checkCounts({ side, later, corners }: Join): void {
    const [own, vertices] = [sideCorners[side.index], verticesOf(side)];
    for (const end of [1, 3]) {
      const expected = side.block.counts[directionBetween(own[0], own[end])];
      const direction = directionBetween(corners[0], corners[end]);
      if (later.counts[direction] === expected) continue;
      const [from, to] = [0, end].map((corner) => this.#description.labels.vertices.show(vertices[corner]));
      const message =
        `Block ${later.title} has ${later.counts[direction]} cells between vertices ${from} and ${to}, ` +
        `but block ${side.block.title} (line ${side.block.places.counts.line}) has ${expected}.`;
      const fix = `Blocks that share a face must divide it alike: use (${later.counts.with(direction, expected).join(" ")}) here, or change the other.`;
      refuse(later.places.counts, "block-counts", message, fix);
    }
  }

  #claim(face: FaceReference): Side {
    const [side, other] = this.sidesAt(face);
    const key = keyOf(face.vertices);
    const earlier = this.#listedAt.get(key);
    this.#listedAt.set(key, face);
    if (isVoid(side)) return side;
    if (other) {
      const message = `The face ${this.show(side)} lies between blocks ${side.block.title} and ${other.block.title}, not on the boundary.`;
      refuse(face.place, "bad-patch-face", message, "Remove it. For a thin wall, give each block vertices of its own.");
    }
    if (earlier) {
      const message = `The face ${this.show(side)} is already in a patch, on line ${earlier.place.line}.`;
      refuse(face.place, "bad-patch-face", message, "List each face once.");
    }
    return side;
  }

  #addDefaultPatch(fallback: BlockPatch): void {
    const namesake = this.patches.find(({ patch }) => patch.name === fallback.name);
    if (namesake && (namesake !== this.patches.at(-1) || namesake.sides.length > 0)) {
      const message = `"${fallback.name}" is the name of the default patch, which takes the face ${this.show(this.unlisted[0])}.`;
      const fix =
        "List every face in a patch, or give the default another name: defaultPatch { name walls; type wall; }";
      refuse(namesake.patch.place, "duplicate-name", message, fix);
    }
    if (namesake) this.patches.pop();
    this.patches.push({ patch: namesake?.patch ?? fallback, sides: this.unlisted });
  }
}

/** The corners of `other` that hold the vertices of `side` in turn. Seen from the other block, they run backwards. */
function facingCorners(side: Side, other: Side): number[] | undefined {
  const vertices = verticesOf(side);
  return [0, 1, 2, 3]
    .map((start) => vertices.map((_, i) => sideCorners[other.index][(start + 4 - i) % 4]))
    .find((corners) => corners.every((corner, i) => other.block.vertices[corner] === vertices[i]));
}
