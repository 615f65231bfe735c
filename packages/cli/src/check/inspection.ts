import type { Runtime } from "@spume/core";
import type { Dictionary } from "@spume/dictionary";
import type { CaseView } from "./case-view.js";
import type { Findings } from "./findings.js";
import type { Preparation } from "./preparation.js";
import type { Recorder } from "./recorder.js";

/** What every part of a check works with. */
export interface Inspection {
  readonly runtime: Runtime;
  readonly view: CaseView;
  readonly findings: Findings;
  readonly recorder: Recorder;
  readonly preparation: Preparation;
}

/** A file's entries, if it is there and can be parsed. */
export function dictionaryIn({ runtime, view }: Inspection, file: string): Dictionary | undefined {
  return runtime.recover(() => view.find(file)?.dictionary());
}

/** The sub-dictionary at a path. Unlike a look-up, this does not count as reading it. */
export function peek(dictionary: Dictionary | undefined, ...keywords: readonly string[]): Dictionary | undefined {
  return keywords.reduce(
    (outer, wanted) => [...(outer ?? [])].find(({ keyword }) => keyword === wanted)?.dictionary,
    dictionary,
  );
}
