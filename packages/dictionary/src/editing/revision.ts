import { SpumeError, type Diagnostic, type Place } from "../diagnostics/diagnostic.js";
import { Span } from "../input/source.js";
import type { Dictionary } from "../model/dictionary.js";
import type { Entry } from "../model/entry.js";
import { parseSyntax } from "../parse.js";
import type { SyntaxTree } from "../syntax/nodes.js";
import { asWritten } from "./as-written.js";
import { expandedFile, type EditOptions } from "./look-up.js";
import { entriesBelow, type Step } from "./path.js";
import { spliced, type Splice } from "./splice.js";

function gapsIn(dictionary: Dictionary): string[] {
  return [
    ...dictionary.gaps,
    ...[...dictionary].flatMap((entry) => (entry.dictionary ? gapsIn(entry.dictionary) : [])),
  ];
}

/** A file before or after an edit, both as written and as read. */
export class Revision {
  readonly top: Dictionary;

  constructor(
    readonly tree: SyntaxTree,
    private readonly path: string,
    private readonly options: EditOptions,
  ) {
    // Warnings about the file are not the edit's, and would come again with each reading.
    const quiet = { ...options, report: undefined };
    this.top = options.expand === false ? asWritten(tree) : expandedFile(tree.source.bytes, path, quiet);
  }

  /** The file with some changes; or the errors that it would then have. */
  changed(splices: readonly Splice[]): Revision | readonly Diagnostic[] {
    try {
      return new Revision(parseSyntax(spliced(this.tree.source.bytes, splices), this.options), this.path, this.options);
    } catch (error) {
      if (!(error instanceof SpumeError)) throw error;
      return error.diagnostics;
    }
  }

  entryAt(steps: readonly Step[]): Entry | undefined {
    let scope: Dictionary | undefined = this.top;
    let entry: Entry | undefined;
    for (const { keyword } of steps) {
      entry = scope?.search(keyword, { patterns: false });
      scope = entry && entriesBelow(entry);
    }
    return entry;
  }

  /** The offset of a place, if it is in this file rather than an included one. */
  offsetOf(place: Place): number | undefined {
    const own = this.top.place;
    return place instanceof Span && own instanceof Span && place.source === own.source ? place.start : undefined;
  }

  /** A note about a `$macro;` that matched something in an earlier revision, or was not in it, and now matches nothing. */
  newGapSince(earlier: Revision): string | undefined {
    const known = new Set(gapsIn(earlier.top));
    return gapsIn(this.top).find((gap) => !known.has(gap) && !gap.includes("C++"));
  }
}
