// Ways of making an edit, least intrusive first. Which of them works is found by reading the result.
import type { Extent, SyntaxNode, SyntaxTree } from "../syntax/nodes.js";
import { isMark } from "../values/token.js";
import { keywordText, padded, quoted } from "../writing/quoting.js";
import type { NewValue } from "./new-value.js";
import type { Container, Definition, Outline } from "./outline.js";
import type { Step } from "./path.js";
import { recount, slotIn, type Slot } from "./placement.js";
import { encode, growth, splice, type Splice } from "./splice.js";

/** The entry to change, in the file as it stands. */
export interface Target {
  readonly tree: SyntaxTree;
  readonly steps: readonly Step[];
  readonly outline: Outline;
  /** The depth of the last list on the path. An entry above it would replace the list, not merge with it. */
  readonly floor: number;
}

/** Changes to a file, and where the entry then stands in it. */
export interface Proposal {
  readonly splices: readonly Splice[];
  readonly entry: Extent;
  readonly inPlace: boolean;
}

const textOf = ({ keyword, isPattern }: Step): string => keywordText(keyword, isPattern);
const overwrite = "#overwrite ";

function newBody({ keyword, body }: Definition, value: NewValue, { source }: SyntaxTree): Splice {
  const gap = (at: number): string => (at === keyword.end && !value.isDictionary ? " " : "");
  if (body.kind === "block") {
    if (value.isDictionary) return splice(body.start, body.end, value.bytes);
    const start = source.text(keyword.end, body.start).trim() === "" ? keyword.end : body.start;
    return splice(start, body.end, gap(start), value.bytes, ";");
  }
  const { start } = body.value.at(0) ?? body.semicolon;
  const end = value.isDictionary ? body.end : (body.value.at(-1)?.end ?? start);
  return splice(start, end, gap(start), value.bytes);
}

function* replacements({ tree, outline }: Target, value: NewValue): Generator<Proposal> {
  for (const prefix of value.isDictionary ? ["", overwrite] : [""]) {
    for (const definition of outline.definitions.toReversed()) {
      const { start, end, keyword, container } = definition;
      if (container.list ? prefix || !value.isDictionary : prefix && start < keyword.start) continue;
      const splices = [splice(start, start, prefix), newBody(definition, value, tree)];
      yield { splices, inPlace: true, entry: { start: keyword.start + prefix.length, end: end + growth(splices) } };
    }
  }
}

/** Whether an item may define entries that are not written in it, or may or may not define those that are. */
const bringsEntries = (item: SyntaxNode): boolean => ["directive", "variable", "conditional"].includes(item.kind);

/**
 * Slots from the innermost dictionary outwards. An override goes as early as it takes effect, so that the entries
 * which refer to it follow the new value, as they do when a value is replaced.
 */
function* slots({ tree, outline, floor }: Target, early: boolean): Generator<[Slot, Container, number]> {
  for (let depth = outline.levels.length - 1; depth >= floor; depth--) {
    for (const container of outline.levels[depth].toReversed()) {
      const { items } = container;
      for (const [index, item] of early && !container.list ? items.entries() : []) {
        const anchor = isMark(items[index + 1], ";") ? items[index + 1] : item;
        if (bringsEntries(item) && anchor !== items.at(-1)) yield [slotIn(tree, container, anchor), container, depth];
      }
      yield [slotIn(tree, container), container, depth];
    }
  }
}

/** A new entry within new dictionaries, which merge with any of their names. If `forced`, it merges with nothing. */
function insertion(
  slot: Slot,
  container: Container,
  steps: readonly Step[],
  value: NewValue,
  forced: boolean,
): Proposal {
  const asPath = forced && steps.length > 1;
  const parents = asPath ? [] : steps.slice(0, -1);
  const name = asPath ? quoted(steps.map((step) => step.keyword).join("/")) : textOf(steps[parents.length]);
  const opening = parents.map((step, at) => `${textOf(step)}${slot.lineBreak(at)}{${slot.lineBreak(at + 1)}`);
  const closing = parents.map((_, at) => `${slot.lineBreak(at)}}`).reverse();
  const lead = slot.before + (forced ? overwrite : "") + opening.join("");
  const keyword = padded(name, value.isDictionary ? 0 : slot.keywordWidth);
  const { bytes } = splice(0, 0, keyword, value.bytes, value.isDictionary ? "" : ";");
  const counts = recount(container, 1);
  const start = slot.at + growth(counts) + encode(lead).length;
  return {
    splices: [...counts, splice(slot.at, slot.at, lead, bytes, closing.join("") + slot.after)],
    entry: { start, end: start + bytes.length },
    inPlace: false,
  };
}

/** Ways to give the target a value: in its place if it `exists`, and otherwise by a new entry. */
export function* settings(target: Target, value: NewValue, exists: boolean): Generator<Proposal> {
  if (exists) yield* replacements(target, value);
  for (const [slot, container, depth] of slots(target, exists)) {
    const steps = target.steps.slice(depth);
    if (container.list && (exists || steps.length > 1 || !value.isDictionary)) continue;
    yield insertion(slot, container, steps, value, false);
    if (exists) yield insertion(slot, container, steps, value, true);
  }
}

/** Ways to remove an entry that is not written in the file. None gives `#remove` a path, which v1912 ignores. */
export function* removals(target: Target): Generator<Splice> {
  const step = target.steps[target.steps.length - 1];
  // In quotes it is a pattern, which must match nothing but its own text.
  const name = textOf(step).startsWith('"')
    ? quoted(step.keyword.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"))
    : step.keyword;
  for (const [slot, container, depth] of slots(target, true)) {
    if (depth < target.steps.length - 1) return;
    if (!container.list) yield splice(slot.at, slot.at, `${slot.before}#remove ${name}${slot.after}`);
  }
}
