import { maxExpandedSize, parseFile, read } from "@spume/dictionary";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { diagnosticsOf, header, parse } from "./reading.js";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1, index)).join("\n");
const filesOf = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`/case/system/f${index}`, text(index + 1)]));

test.each([
  ["an include cycle", '#include "f0"', "include-cycle", filesOf(2, (next) => `#include "f${next % 2}"`)],
  ["a cycle of file variables", "a $f0!a;", "include-cycle", filesOf(2, (next) => `a $f${next % 2}!a;`)],
  ["a chain of includes", '#include "f0"', "include-limit", filesOf(99, (next) => `#include "f${next}"`)],
  ["doubling includes", '#include "f0"', "expansion-limit", filesOf(40, (next) => `#sinclude "f${next}"\n`.repeat(2))],
  ["doubling values", `a0 x;${lines(60, (n, m) => `a${n} $a${m} $a${m};`)}`, "expansion-limit"],
  ["doubling dictionaries", `a0 {}${lines(60, (n, m) => `a${n} { l { $a${m}; } r { $a${m}; } }`)}`, "expansion-limit"],
  ["doubling in lists", `a0 x;${lines(60, (n, m) => `a${n} ({ l $a${m}; r $a${m}; });`)}`, "expansion-limit"],
  ["doubling words", `a0 x;${lines(60, (n, m) => `a${n} #word "$a${m}$a${m}";`)}`, "expansion-limit"],
  ["a wide expression", "a #eval 2000000000 { 1 };", "expansion-limit"],
  ["deepening macros", `a0 {}${lines(999, (n, m) => `a${n} { in { $a${m}; } }`)}`, "nesting-limit"],
  ["deep dictionaries", "a{".repeat(1e5), "nesting-limit"],
  ["deep lists", `a ${"(".repeat(1e5)}`, "nesting-limit"],
  ["deep variables", `a ${"${".repeat(1e4)}${"}".repeat(1e4)};`.replaceAll("{$", "{x$"), "nesting-limit"],
  ["deep conditionals", "#if 1\n".repeat(999) + "#endif\n".repeat(999), "nesting-limit"],
  ["deep prefixes", "#default ".repeat(1e5), "nesting-limit"],
  ["a deep keyword", `"${"a/".repeat(1e5)}b" 1;`, "nesting-limit"],
  ["a name that contains itself", 'a "$a"; #include "$a"', "nesting-limit"],
  ["a text count beyond the file", "a List<scalar> 999999999999(1 2);", "list-size"],
  [
    "a binary count beyond the file",
    `${header("x", "binary")}a List<scalar> 999999999999(12345678);`,
    "truncated-file",
  ],
  ["a slow pattern on a long name", `"(a*){1500}b" {} $${"a".repeat(1e4)};`, "size-limit"],
  ["a pattern that multiplies", '"((a{99}){99}){99}" 1;', "bad-pattern"],
])("%s is refused", (_, text, code, files = {}) => {
  expect(diagnosticsOf(() => parse(text, files)).map((each) => each.code)).toContain(code);
});

test("a repeat count is bounded where the size is not known", () => {
  const dictionary = parse("a 4000000000{1}; b 100000{100000{1}};");
  for (const reader of [(tokens) => tokens.scalars(), (tokens) => tokens.labels(), read.list(read.scalar)]) {
    expect(() => dictionary.get("a", reader)).toThrow("size-limit");
  }
  expect(() => dictionary.get("b", (tokens) => tokens.labelLists())).toThrow("size-limit");
});

test("a pattern that would backtrack for ever gives its answer", () => {
  const dictionary = parse('"(a+)+b" 1; "(a|aa)*(a*)*c" 2;');
  expect([dictionary.has("a".repeat(5000)), dictionary.has(`${"a".repeat(5000)}b`)]).toEqual([false, true]);
});

test("a gzip bomb is refused", () => {
  const bomb = Buffer.concat(Array(400).fill(gzipSync(Buffer.alloc(2 ** 20, " "))));
  expect(maxExpandedSize(bomb.length)).toBeLessThan(400 * 2 ** 20);
  expect(() => parseFile(bomb)).toThrow("gzip-limit");
});

test("errors stop at fifty", () => {
  expect(diagnosticsOf(() => parse("}".repeat(1e5)))).toHaveLength(50);
  expect(diagnosticsOf(() => parse("a $x;".repeat(1e4)))).toHaveLength(50);
});

test("a fault late in a large list is found in place", () => {
  const start = `${header("vectorField")}200000\n(\n${"(1 2 3)\n".repeat(150_000)}`;
  expect(() => parseFile(`${start}(1 2`).tokens()).toThrow("the file ends at line 150004");
  expect(() => parseFile(`${start}(1 2,5 3)\n)`).tokens()).toThrow(":150004:4:");
});
