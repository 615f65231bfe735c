import type { Place } from "../diagnostics/diagnostic.js";
import { Span, type Source } from "../input/source.js";
import type { EntryNode } from "../syntax/nodes.js";
import { isMark } from "./token.js";

/** An entry as it stands in its file, which shows a forgotten semicolon better than the expanded value does. */
export class WrittenEntry {
  constructor(
    private readonly source: Source,
    private readonly node: EntryNode,
  ) {}

  /** The closing semicolon. */
  get end(): Place {
    return this.source.place(this.node.semicolon.start, this.node.end);
  }

  /** Whether a token was written in this entry, rather than brought by a macro or an include. */
  contains(place: Place): boolean {
    const whole = this.source.place(this.node.start, this.node.end);
    if (!(whole instanceof Span && place instanceof Span)) return true;
    const { source, start, end } = place.source === this.source ? whole : whole.inFile;
    return place.source === source && place.start >= start && place.start <= end;
  }

  /** If the token at `place` starts a line, the end of the line before: where a semicolon would go. */
  breakBefore(place: Place): Place | undefined {
    if (!(place instanceof Span) || place.source !== this.source) return undefined;
    const { value, keyword } = this.node;
    const index = value.findIndex((node) => node.start === place.start);
    const { end } = index > 0 ? value[index - 1] : keyword;
    return index >= 0 && this.source.hasLineBreak(end, place.start) ? this.source.place(end, end) : undefined;
  }

  /** Words of the value that could be the keyword of a following entry. `certain` ones start a line, after a value. */
  *possibleKeywords(): Generator<{ word: string; semicolon: Place; certain: boolean }> {
    const { value, keyword } = this.node;
    for (let index = 0, depth = 0; index < value.length - 1; index++) {
      const node = value[index];
      if (isMark(node, "(") || isMark(node, "[")) depth++;
      else if (isMark(node, ")") || isMark(node, "]")) depth--;
      if (depth > 0 || node.kind !== "word") continue;
      const { end } = index > 0 ? value[index - 1] : keyword;
      const startsLine = this.source.hasLineBreak(end, node.start);
      if (index === 0 && !startsLine) continue;
      yield { word: node.value, semicolon: this.source.place(end, end), certain: startsLine && index > 0 };
    }
  }
}
