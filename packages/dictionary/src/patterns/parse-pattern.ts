/** A pattern as a tree. A set holds ranges of code points, as pairs of first and last. */
export type PatternNode =
  | { kind: "set"; ranges: number[]; negated: boolean }
  | { kind: "start" | "end" }
  | { kind: "sequence" | "choice"; parts: PatternNode[] }
  | { kind: "repeat"; part: PatternNode; least: number; most: number };

const namedClasses = new Map([
  ["alpha", "azAZ"],
  ["digit", "09"],
  ["alnum", "azAZ09"],
  ["upper", "AZ"],
  ["lower", "az"],
  ["xdigit", "09afAF"],
  ["space", "\t\r  "],
  ["blank", "\t\t  "],
  ["punct", "!/:@[`{~"],
  ["print", " ~"],
  ["graph", "!~"],
  ["cntrl", "\0\x1f\x7f\x7f"],
]);
const escapedClasses = new Map([
  ["d", "09"],
  ["w", "azAZ09__"],
  ["s", "\t\r  "],
]);
const quantifiers = new Map([
  ["*", [0, Infinity]],
  ["+", [1, Infinity]],
  ["?", [0, 1]],
]);

const codes = (text: string): number[] => Array.from(text, (character) => character.codePointAt(0) ?? 0);
const set = (ranges: string, negated = false): PatternNode => ({ kind: "set", ranges: codes(ranges), negated });

/** Parses a POSIX extended expression. `fail` is given the cause, as a clause. */
export function parsePattern(pattern: string, fail: (cause: string) => never): PatternNode {
  const characters = [...pattern];
  let at = 0;
  const ahead = (length: number): string => characters.slice(at, at + length).join("");

  function choice(depth: number): PatternNode {
    const parts: PatternNode[] = [];
    do {
      const sequence: PatternNode[] = [];
      while (at < characters.length && !"|)".includes(characters[at])) sequence.push(repeated(depth));
      parts.push({ kind: "sequence", parts: sequence });
    } while (characters[at] === "|" && ++at);
    return { kind: "choice", parts };
  }

  function repeated(depth: number): PatternNode {
    let part = atom(depth);
    for (let stacked = 0; ; stacked++) {
      let bounds = quantifiers.get(characters[at]);
      if (bounds) at++;
      else if (characters[at] === "{") {
        const found = /^\{(\d+)(,?)(\d*)\}/.exec(ahead(24)) ?? fail('"{" must start a count, such as {2} or {1,3}');
        bounds = [Number(found[1]), found[2] ? Number(found[3] || Infinity) : Number(found[1])];
        if (bounds[1] < bounds[0]) fail(`the count ${found[0]} runs backwards`);
        at += found[0].length;
      } else return part;
      if (stacked > 3) fail("it repeats a repetition too many times");
      part = { kind: "repeat", part, least: bounds[0], most: bounds[1] };
    }
  }

  function atom(depth: number): PatternNode {
    const character = characters[at++];
    if (quantifiers.has(character)) fail(`"${character}" has nothing before it to repeat (any text is ".*")`);
    if (character === ".") return set("", true);
    if (character === "^") return { kind: "start" };
    if (character === "$") return { kind: "end" };
    if (character === "[") return bracket();
    if (character === "\\") return escape();
    if (character !== "(") return set(character + character);
    if (depth > 100) fail("its brackets are nested more than 100 deep");
    if (ahead(2) === "?:") at += 2;
    else if (ahead(1) === "?") fail("look-ahead is not supported, and (?i) or (?!) must come first");
    const inner = choice(depth + 1);
    if (characters[at++] !== ")") fail('a "(" is never closed');
    return inner;
  }

  function escape(): PatternNode {
    const character = characters.at(at++) ?? fail("it ends with a backslash");
    const ranges = escapedClasses.get(character.toLowerCase());
    if (ranges) return set(ranges, character !== character.toLowerCase());
    if (/[1-9bB]/.test(character)) fail(`\\${character} is not supported`);
    return set(character + character);
  }

  function bracket(): PatternNode {
    const negated = characters[at] === "^";
    if (negated) at++;
    let ranges = "";
    do {
      const named = /^\[:(\w+):\]/.exec(ahead(12));
      if (named) {
        ranges += namedClasses.get(named[1]) ?? fail(`${named[0]} is not a class of characters`);
        at += named[0].length;
        continue;
      }
      const first = characters.at(at++) ?? fail('a "[" is never closed');
      const isRange = characters[at] === "-" && at + 1 < characters.length && characters[at + 1] !== "]";
      const last = isRange ? characters[(at += 2) - 1] : first;
      if (last < first) fail(`the range ${first}-${last} runs backwards`);
      ranges += first + last;
    } while (characters[at] !== "]");
    at++;
    return set(ranges, negated);
  }

  const tree = choice(0);
  if (at < characters.length) fail('a ")" closes nothing');
  return tree;
}
