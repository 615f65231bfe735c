import type { Place, TokenStream } from "@spume/dictionary";
import { refuse } from "./labels.js";

interface Section {
  /** Its shares of the edge's length and cells; each sums to 1 over the edge. */
  readonly length: number;
  readonly cells: number;
  /** The width of its last cell over that of its first. */
  readonly ratio: number;
}

/** How the cells are spread along one edge of a block. */
export class Grading {
  readonly #sections: readonly Section[];
  readonly #place: Place;

  private constructor(sections: readonly Section[], place: Place) {
    this.#sections = sections;
    this.#place = place;
  }

  /** An expansion ratio, or a list of `(length cells ratio)`. */
  static read(tokens: TokenStream): Grading {
    const { place } = tokens;
    const isRatio = tokens.peek()?.kind === "number";
    const sections = isRatio ? [readSection(tokens)] : tokens.list(readSection);
    if (sections.length === 0) refuse(place, "bad-grading", "This grading is empty.", "Use 1 for cells of one width.");
    const length = sections.reduce((sum, section) => sum + section.length, 0);
    const cells = sections.reduce((sum, section) => sum + section.cells, 0);
    const shares = sections.map((each) => ({ ...each, length: each.length / length, cells: each.cells / cells }));
    return new Grading(shares, place);
  }

  get hasSections(): boolean {
    return this.#sections.length > 1;
  }

  /** Cells of one width, in place of this spread. */
  evened(): Grading {
    return new Grading([{ length: 1, cells: 1, ratio: 1 }], this.#place);
  }

  /** The same spread, seen from the other end. */
  reversed(): Grading {
    const sections = this.#sections.map((section) => ({ ...section, ratio: 1 / section.ratio }));
    return new Grading(sections.reverse(), this.#place);
  }

  /** The `nCells + 1` fractions of the edge at which points lie. With fewer cells than sections they are even. */
  divide(nCells: number): Float64Array {
    const fractions = new Float64Array(nCells + 1);
    const sections = nCells < this.#sections.length ? [{ length: 1, cells: 1, ratio: 1 }] : this.#sections;
    let first = 0;
    for (const [index, count] of shareOut(sections, nCells).entries()) {
      const { length, ratio } = sections[index];
      if (count < 1) {
        const message = `Section ${index + 1} of this grading gets none of the ${nCells} cells along the edge.`;
        refuse(this.#place, "bad-grading", message, "Raise its share of the cells, or the block's number of cells.");
      }
      const growth = count > 1 ? ratio ** (1 / (count - 1)) : 1;
      for (let i = 1; i <= count; i++) {
        const covered = growth === 1 ? (length * i) / count : (length * (1 - growth ** i)) / (1 - growth ** count);
        fractions[first + i] = fractions[first] + covered;
      }
      first += count;
    }
    fractions[nCells] = 1;
    return fractions;
  }
}

/** Rounds each section's share; the largest section makes up the difference. */
function shareOut(sections: readonly Section[], nCells: number): number[] {
  const counts = sections.map(({ cells }) => Math.floor(cells * nCells + 0.5));
  const largest = sections.reduce((best, { cells }, index) => (cells > sections[best].cells ? index : best), 0);
  counts[largest] += nCells - counts.reduce((sum, count) => sum + count);
  return counts;
}

function readSection(tokens: TokenStream): Section {
  const { place } = tokens;
  const [length, cells, ratio] = tokens.peek()?.kind === "number" ? [1, 1, tokens.scalar()] : tokens.tuple(3);
  if (!(length > 0 && cells > 0)) {
    const fix = "A section is (length cells ratio), as in (0.2 0.3 4).";
    refuse(place, "bad-grading", "A section's shares of the length and of the cells must be above 0.", fix);
  }
  if (ratio === 0 || !Number.isFinite(ratio)) {
    const fix = "It is the width of the last cell over that of the first: use 1 for cells of one width.";
    refuse(place, "bad-grading", `An expansion ratio cannot be ${ratio}.`, fix);
  }
  // A negative ratio stands for its reciprocal.
  return { length, cells, ratio: ratio < 0 ? -1 / ratio : ratio };
}
