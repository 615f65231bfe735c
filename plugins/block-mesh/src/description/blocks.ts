import type { Place, TokenStream } from "@spume/dictionary";
import { Grading } from "./grading.js";
import { type Labels, refuse } from "./labels.js";
import type { Report } from "./lists.js";

/** One `hex` of the dictionary. */
export interface Block {
  readonly index: number;
  /** How messages refer to it: its name or its number. */
  readonly title: string;
  /** The vertex at each of the eight corners. */
  readonly vertices: readonly number[];
  readonly zone: string | undefined;
  /** Cells in each of its three directions. */
  readonly counts: readonly number[];
  /** One for each of the twelve edges. */
  readonly gradings: readonly Grading[];
  readonly places: { readonly vertices: Place; readonly counts: Place; readonly grading: Place };
}

const example = "A block is written: hex (0 1 2 3 4 5 6 7) (20 10 1) simpleGrading (1 1 1)";

/** Reads `[name NAME] hex (vertices) [zone] (counts) [simpleGrading | edgeGrading] (gradings)`. */
export function readBlock(tokens: TokenStream, labels: { vertices: Labels; blocks: Labels }, report: Report): Block {
  const index = labels.blocks.declare(tokens);
  const title = labels.blocks.show(index);
  if (!tokens.accept("hex")) {
    refuse(tokens.place, "bad-block", `Block ${title} does not start with "hex", the only shape of block.`, example);
  }
  const verticesPlace = tokens.place;
  const vertices = tokens.list((items) => labels.vertices.read(items));
  if (vertices.length > 8) {
    const message = `Block ${title} has ${vertices.length} vertices. As in OpenFOAM, the first 8 are used.`;
    report({
      code: "bad-block",
      message,
      fix: `Remove ${labels.vertices.showAll(vertices.splice(8))}.`,
      place: verticesPlace,
    });
  } else if (vertices.length < 8) {
    const fix = "For a wedge, repeat the vertices on its axis, as in hex (0 1 2 3 0 4 5 3).";
    refuse(verticesPlace, "bad-block", `Block ${title} has ${vertices.length} vertices, but needs 8.`, fix);
  }
  const zone = tokens.peek()?.kind === "word" ? tokens.word() : undefined;
  const countsPlace = tokens.place;
  if (zone?.endsWith("Grading")) {
    refuse(countsPlace, "bad-block", `Block ${title} lacks its numbers of cells.`, example);
  }
  // Old files give the three numbers with no brackets.
  const isBare = tokens.peek(1)?.kind === "number" && tokens.peek()?.kind === "number";
  const counts = isBare ? [0, 1, 2].map(() => readCount(tokens)) : tokens.list(readCount);
  if (counts.length !== 3) {
    refuse(countsPlace, "bad-block", `Block ${title} has ${counts.length} numbers of cells, but needs 3.`, example);
  }
  const places = { vertices: verticesPlace, counts: countsPlace, grading: tokens.place };
  return { index, title, vertices, zone, counts, gradings: readGradings(tokens, title), places };
}

function readCount(tokens: TokenStream): number {
  const { place } = tokens;
  const count = tokens.label();
  if (count >= 1) return count;
  return refuse(place, "bad-block", `A block cannot be ${count} cells across.`, "Use 1 for a direction with no flow.");
}

/** As in OpenFOAM, the number of gradings decides what they mean, not the word before them. */
function readGradings(tokens: TokenStream, title: string): Grading[] {
  const { place } = tokens;
  const next = tokens.peek();
  if (!next || next.value === ")" || next.value === "hex" || next.value === "name") {
    refuse(place, "bad-grading", `Block ${title} lacks its grading.`, 'Add "simpleGrading (1 1 1)".');
  }
  if (next.kind === "word") tokens.word();
  const given = tokens.list((items) => Grading.read(items));
  if (![1, 3, 12].includes(given.length)) {
    const fix = "simpleGrading takes 3, one for each direction; edgeGrading takes 12, one for each edge.";
    refuse(place, "bad-grading", `Block ${title} has ${given.length} gradings.`, fix);
  }
  return Array.from({ length: 12 }, (_, edge) => given[Math.floor((edge * given.length) / 12)]);
}
