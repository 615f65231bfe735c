import { formatDiagnostic, nearest, parseSyntax, parseValue, print, read, readHeader } from "@spume/dictionary";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { diagnosticsOf, expand, faults, header, parse } from "./reading.js";

function valuesOf(text) {
  const tokens = parseValue(text);
  const values = [];
  while (!tokens.atEnd) values.push(tokens.next().value);
  return values;
}

test.each([
  ["[kg m^-1 s^-1]", ["[", "kg", "m^-1", "s^-1", "]"]],
  ["[m^2/s^2]", ["[", "m^2", "/", "s^2", "]"]],
  ["[1/s] [%]", ["[", 1, "/", "s", "]", "[", "%", "]"]],
  ["[m^(1/2)] f(x)", ["[", "m^", "(", 1, "/", 2, ")", "]", "f(x)"]],
  ["(a[1] div(phi,U))", ["(", "a[1]", "div(phi,U)", ")"]],
  ["2D -x +3 .5 1. 007 -1e-3", [2, "D", "-", "x", "+", 3, 0.5, 1, 7, -0.001]],
  ["a/b/*c*/d//e", ["a", "/", "b", "d"]],
  [
    String.raw`"a\"b\.c" "x\
y" #{ } " #}`,
    ['a"b\\.c', "x\ny", ' } " '],
  ],
])("cuts %s into tokens", (text, values) => {
  expect(valuesOf(text)).toEqual(values);
});

test("nodes have exact spans, and printing follows the nodes", () => {
  const text = "// note\na  (1 2) ; /* x */ b { c $a; }\n";
  const tree = parseSyntax(text);
  expect(tree.items.map(({ start, end }) => text.slice(start, end))).toEqual(["a  (1 2) ;", "b { c $a; }"]);
  expect(Buffer.from(print({ ...tree, items: tree.items.slice(1) })).toString()).toBe(" /* x */ b { c $a; }\n");
});

describe("files as people save them", () => {
  const text = `${header("dictionary")}// 20 °C\nunit "µm";\nbad x;`;
  const forms = {
    "byte-order mark": Buffer.from(`\ufeff${text}`),
    "UTF-16LE": Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "UTF-16 with no mark": Buffer.from(text, "utf16le"),
    "Latin-1": Buffer.from(text, "latin1"),
    CRLF: Buffer.from(text.replaceAll("\n", "\r\n")),
    CR: Buffer.from(text.replaceAll("\n", "\r")),
  };
  test.each(Object.entries(forms))("%s", (_, bytes) => {
    expect(parse(bytes).get("unit", read.string)).toBe("µm");
    expect(faults(() => parse(bytes).get("bad", read.scalar))).toEqual(["4:5 wrong-type"]);
    expect(readHeader(gzipSync(bytes)).object).toBe("sample");
    expect(Buffer.from(print(parseSyntax(bytes)))).toEqual(bytes);
  });
});

test.each([
  ["a “x”;", "1:3 typographic-quote"],
  ['a "x”;\nb 1;', "1:3 typographic-quote"],
  [Buffer.from("a \x93x\x94;", "latin1"), "1:3 typographic-quote"],
  ["a −1;", "1:3 unicode-minus"],
  ["a 1e−5;", "1:3 unicode-minus"],
  ["a\u00a01;", "1:1 unicode-space"],
  ["a 'x y';", "1:3 single-quote"],
  ["a 1.5.2;", "1:3 bad-number"],
  ["a 1e999;", "1:3 bad-number"],
  ["# comment\na 1;", "1:1 stray-character"],
  ["d { a 1\n b 2 }", "1:8 missing-semicolon"],
  ["div(phi, U) Gauss;", "1:1 unbalanced-brackets"],
  ["a uniform(0 0 0);", "1:3 unbalanced-brackets"],
  ["a (1 2];", "1:7 unbalanced-brackets"],
  ["a; { b 1; }", "1:4 missing-keyword"],
  ["2D { a 1; }", "1:1 bad-keyword"],
  ["a\n{\n  b\n  {\n    x 1;\n}\nc { y 1; }", "4:3 unexpected-end"],
  ["a 1; /* open", "1:6 unexpected-end"],
  ["a #{ open", "1:3 unexpected-end"],
  ["#if 1\na 1;", "1:1 unexpected-end"],
  ["a 1;\n#endif", "2:1 stray-directive"],
  ["a \x01;", "1:3 binary-data"],
  ["a 1; 2;", "1:6 not-a-dictionary"],
  ["FoamFile { format text; }", "1:19 bad-header"],
])("names the fault in %j", (input, fault) => {
  expect(faults(() => parse(input))).toEqual([fault]);
});

test("one pass reports several errors", () => {
  expect(faults(() => parse('a (1 2;\nb "x;\nc { d 1 }\n}\ne 1..2;'))).toEqual([
    "1:3 unbalanced-brackets",
    "2:3 unclosed-string",
    "3:8 missing-semicolon",
    "4:1 stray-brace",
    "5:3 bad-number",
  ]);
  expect(faults(() => parse("a $x;\nb $a;\n#nothing\nc $y;"))).toEqual([
    "1:3 undefined-variable",
    "3:1 unknown-directive",
    "4:3 undefined-variable",
  ]);
});

test("a truncated file names where it ends", () => {
  expect(() => parse("a\n{\n  b (1 2\n  3")).toThrow("the file ends at line 4");
});

test("a header needs no version, and is not an entry", () => {
  const text = "FoamFile { format ascii; class volScalarField; object p; } a 1;";
  expect(readHeader(Buffer.from(text))).toMatchObject({ className: "volScalarField", object: "p", format: "ascii" });
  expect(expand(text)).toBe("a 1;");
  expect(readHeader(Buffer.from("#!/bin/sh\n'"))).toBeUndefined();
});

test("a diagnostic shows its line, windowed and with control characters escaped", () => {
  const [plain] = diagnosticsOf(() => parse("first 1;\n\tb $firts; // \x1b[2J"));
  expect(formatDiagnostic(plain).split("\n")).toEqual([
    "system/dict:2:4: error: $firts is neither an entry nor an environment variable. [undefined-variable]",
    "  2 |     b $firts; // \\x1b[2J",
    "    |       ^^^^^^",
    '  Did you mean "$first"?',
  ]);
  const [long] = diagnosticsOf(() => parse(`a (${"x ".repeat(5000)}$b ${"x ".repeat(5000)});`));
  const [, line, caret] = formatDiagnostic(long).split("\n");
  expect(line.length).toBeLessThan(140);
  expect(line.indexOf("$b")).toBe(caret.indexOf("^^"));
});

test("spelling suggestions are near, or absent", () => {
  const names = ["fixedValue", "fixedGradient", "zeroGradient", "slip"];
  expect(nearest("fixedVaule", names)).toEqual(["fixedValue"]);
  expect(nearest("ZEROGRADIENT", names)).toEqual(["zeroGradient"]);
  expect(nearest("wall", names)).toEqual([]);
});
