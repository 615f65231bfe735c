// Thompson's construction (1968): every way through the pattern is followed at once, so nothing ever backtracks.
import { SpumeError, type Place } from "../diagnostics/diagnostic.js";
import { shorten } from "../input/text.js";
import { LimitError, limits } from "../limits.js";
import { parsePattern, type PatternNode } from "./parse-pattern.js";

/** A state passes its `test`, if it has one, and goes on to all of `next`. State 0 accepts. */
interface State {
  readonly test?: Extract<PatternNode, { kind: "set" | "start" | "end" }>;
  readonly next: number[];
}

function buildStates(tree: PatternNode, fail: (cause: string) => never): { states: State[]; first: number } {
  const states: State[] = [{ next: [] }];
  const add = (state: State): number => states.push(state) - 1;
  let steps = 0;

  function build(node: PatternNode, next: number): number {
    if (++steps > limits.patternSteps) fail(`written out it has more than ${limits.patternSteps} parts, the limit`);
    switch (node.kind) {
      case "sequence":
        return node.parts.reduceRight((after, part) => build(part, after), next);
      case "choice":
        return add({ next: node.parts.map((part) => build(part, next)) });
      case "repeat": {
        let first = next;
        if (node.most === Infinity) {
          first = add({ next: [next] });
          states[first].next.push(build(node.part, first));
        } else {
          for (let count = node.least; count < node.most; count++)
            first = add({ next: [build(node.part, first), next] });
        }
        for (let count = 0; count < node.least; count++) first = build(node.part, first);
        return first;
      }
      default:
        return add({ test: node, next: [next] });
    }
  }
  return { states, first: build(tree, 0) };
}

function inRanges(ranges: readonly number[], character: string): boolean {
  const code = character.codePointAt(0) ?? 0;
  for (let at = 0; at < ranges.length; at += 2) if (code >= ranges[at] && code <= ranges[at + 1]) return true;
  return false;
}

/** Whether the text matches, or undefined if finding out takes too long. */
function matches(states: readonly State[], first: number, text: string, ignoreCase: boolean): boolean | undefined {
  const characters = [...text];
  const reachedAt = new Int32Array(states.length).fill(-1);
  let pending = [first];
  let steps = 0;
  for (let at = 0; at <= characters.length && pending.length > 0; at++) {
    const character = characters.at(at);
    const forms = !character ? [] : ignoreCase ? [character.toLowerCase(), character.toUpperCase()] : [character];
    const following: number[] = [];
    for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
      if (++steps > limits.matchSteps) return undefined;
      if (reachedAt[index] === at) continue;
      reachedAt[index] = at;
      const { test, next } = states[index];
      if (test?.kind === "set") {
        if (character && forms.some((form) => inRanges(test.ranges, form)) !== test.negated) following.push(next[0]);
      } else if (!test || at === (test.kind === "start" ? 0 : characters.length)) pending.push(...next);
    }
    pending = following;
  }
  return reachedAt[0] === characters.length;
}

/** A test of whole texts against a POSIX extended pattern, in linear time. `(?i)` ignores case; `(?!)` negates. */
export function compilePattern(pattern: string, place?: Place): (text: string) => boolean {
  const fail = (cause: string): never => {
    const message = `The pattern "${shorten(pattern)}" is not valid: ${cause}.`;
    const fix = "Quoted names are POSIX extended regular expressions. A backslash makes the next character literal.";
    throw new SpumeError({ code: "bad-pattern", message, fix, place });
  };
  if (pattern.length > limits.patternSteps) fail(`it is longer than ${limits.patternSteps} characters, the limit`);
  const flags = /^(\(\?[i!]+\))*/.exec(pattern)?.[0] ?? "";
  const { states, first } = buildStates(parsePattern(pattern.slice(flags.length), fail), fail);
  return (text) => {
    const found = matches(states, first, text, flags.includes("i"));
    if (found !== undefined) return found !== flags.includes("!");
    const message = `Matching "${shorten(pattern)}" takes more than ${limits.matchSteps} steps, which is the limit.`;
    throw new LimitError({ code: "size-limit", message, fix: "Use a simpler pattern or a shorter name.", place });
  };
}
