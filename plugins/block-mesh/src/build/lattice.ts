import { totalmem } from "node:os";
import type { Block } from "../description/blocks.js";
import { refuse } from "../description/labels.js";
import { cornerPositions, directionBetween } from "../hexahedron.js";

/** Labels that rise by a fixed stride along each of a block's directions. */
export interface Numbering {
  readonly first: number;
  readonly size: number;
  readonly strides: readonly number[];
}

/** A block with its cells numbered, and its points too, before those that blocks share are merged. */
export interface Lattice extends Block {
  readonly cells: Numbering;
  readonly points: Numbering;
}

/** Two of a block's directions, seen from a corner: label `origin + u * stepU + v * stepV` for `u` from 0 to `nU`. */
export interface Sheet {
  readonly origin: number;
  readonly stepU: number;
  readonly stepV: number;
  /** In cells. */
  readonly nU: number;
  readonly nV: number;
}

const mostLabels = 2 ** 31 - 1;
/** Point labels, an offset and two cells for a face; coordinates and a label for a point; and as much again to write. */
const bytesPerFace = 2 * 28;
const bytesPerPoint = 2 * 28;

/** Numbers the blocks in turn, with the first direction running fastest. */
export function numberBlocks(blocks: readonly Block[]): Lattice[] {
  checkSize(blocks);
  const next = { cells: 0, points: 0 };
  const take = (kind: keyof typeof next, [x, y, z]: readonly number[]): Numbering => {
    const first = next[kind];
    next[kind] += x * y * z;
    return { first, size: x * y * z, strides: [1, x, x * y] };
  };
  return blocks.map((block) => {
    const pointCounts = block.counts.map((count) => count + 1);
    return { ...block, cells: take("cells", block.counts), points: take("points", pointCounts) };
  });
}

/** The faces of a block, including those on its sides. */
export function countFaces({ counts: [x, y, z] }: Block): number {
  return 3 * x * y * z + x * y + y * z + z * x;
}

function checkSize(blocks: readonly Block[]): void {
  const total = (count: (block: Block) => number): number => blocks.reduce((sum, block) => sum + count(block), 0);
  const nFaces = total(countFaces);
  const bytes = bytesPerFace * nFaces + bytesPerPoint * total(({ counts: [x, y, z] }) => (x + 1) * (y + 1) * (z + 1));
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (4 * nFaces <= mostLabels && bytes <= memory) return;
  const gigabytes = (count: number): string => `${(count / 1e9).toFixed(1)} GB`;
  const reason =
    4 * nFaces > mostLabels
      ? "more than 32-bit labels can number"
      : `which need about ${gigabytes(bytes)} of memory; there is ${gigabytes(memory)}`;
  const largest = blocks.reduce((best, block) => (countFaces(block) > countFaces(best) ? block : best));
  const message = `The mesh would have ${total(({ counts: [x, y, z] }) => x * y * z)} cells, ${reason}.`;
  refuse(largest.places.counts, "too-many-cells", message, `Use fewer cells. Block ${largest.title} has the most.`);
}

/** The label of the point or the cell in a corner of a block. */
export function cornerLabel(block: Lattice, kind: "points" | "cells", corner: number): number {
  const { first, strides } = block[kind];
  const last = (direction: number): number => block.counts[direction] - (kind === "cells" ? 1 : 0);
  return cornerPositions[corner].reduce(
    (label, far, direction) => label + far * last(direction) * strides[direction],
    first,
  );
}

/** The points on a side, or the cells against it. `u` runs from its first corner to its second, `v` to its fourth. */
export function sheetOf(block: Lattice, kind: "points" | "cells", corners: readonly number[]): Sheet {
  const [[stepU, nU], [stepV, nV]] = [corners[1], corners[3]].map((corner) => {
    const direction = directionBetween(corners[0], corner);
    const sign = cornerPositions[corner][direction] === 1 ? 1 : -1;
    return [sign * block[kind].strides[direction], block.counts[direction]];
  });
  return { origin: cornerLabel(block, kind, corners[0]), stepU, stepV, nU, nV };
}
