import { compilePattern, formatDiagnostic, parseSyntax, parseValue, print, SpumeError } from "@spume/dictionary";
import fc from "fast-check";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { gunzip } from "../src/input/gunzip.js";
import { parse } from "./reading.js";

const check = (property, numRuns) => fc.assert(property, { seed: 20_312, numRuns });

const gap = fc.constantFrom(" ", "\n", "\t", "\r\n", " /* ; } é */ ", " // { (\n");
const spaced = (...parts) =>
  fc
    .tuple(...parts.flatMap((part) => [typeof part === "string" ? fc.constant(part) : part, gap]))
    .map((all) => all.join(""));
const several = (part) => fc.array(part, { maxLength: 4 }).map((all) => all.join(""));
const keyword = fc.constantFrom("a", "b", "div(phi,U)", '"(a|b).*"', '#word "w$a"');
const simple = fc.constantFrom(
  ...["x", "1.50", "-2e-03", '"s;\\""', "#{ } #}", "$a", "${b:-1}", "-$a", "[m/s]", "3{1}", "#eval{ 1 + 2 }"],
  ...["List<vector> 1((1 2 3))", '#calc "$a*2"', "#neg $a", "${{ $a }}"],
);
const { entries } = fc.letrec((tie) => ({
  value: several(
    fc.oneof({ maxDepth: 3 }, spaced(simple), spaced(simple), spaced("(", tie("value"), "n {", tie("entries"), "})")),
  ),
  entries: several(
    fc.oneof(
      { maxDepth: 3 },
      spaced(keyword, tie("value"), ";"),
      spaced(keyword, "{", tie("entries"), "}"),
      spaced(fc.constantFrom("$b;", ";", "#remove (a)", '#sinclude "x"', "#default a 1;", "#includeFunc mag(U)")),
      spaced("#if 0\n ) '\n#else", tie("entries"), "#endif"),
    ),
  ),
}));

test("print after parse is the identity", () => {
  const encoding = fc.constantFrom("utf8", "latin1", "utf16le");
  check(
    fc.property(entries, encoding, (text, form) => {
      const bytes = Buffer.from(form === "latin1" ? text : `\ufeff${text}`, form);
      expect(bytes.equals(print(parseSyntax(bytes)))).toBe(true);
    }),
    500,
  );
});

test("mutated input gives a result or a diagnostic, and what parses prints back", () => {
  const folder = path.resolve(import.meta.dirname, "../../../test/fixtures/awkward/files");
  const samples = fs.readdirSync(folder).map((name) => fs.readFileSync(path.join(folder, name)));
  const original = fc.oneof(
    fc.constantFrom(...samples),
    entries.map((text) => Buffer.from(text)),
  );
  const inserted = fc.oneof(
    fc.constantFrom("", ...'(){}[];"$#/*\\-.9\n', "#if ", "#else", "${", "#{").map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(3), inserted), { minLength: 1, maxLength: 3 });
  const outcomes = { read: 0, rejected: 0 };
  check(
    fc.property(original, edits, (start, changes) => {
      let bytes = start;
      for (const [position, removed, added] of changes) {
        const at = position % (bytes.length + 1);
        bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
      }
      try {
        expect(bytes.equals(print(parseSyntax(bytes)))).toBe(true);
        parse(bytes).toString();
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof SpumeError)) throw error;
        expect(formatDiagnostic(error.diagnostics[0])).toMatch(/^\S+: error: /);
        outcomes.rejected++;
      }
    }),
    Number(process.env.SPUME_MUTATIONS ?? 3000),
  );
  expect(Math.min(outcomes.read, outcomes.rejected)).toBeGreaterThan(300);
});

test("numbers are rounded correctly, alone and in lists", () => {
  const finite = fc.noBias(fc.double({ noNaN: true, min: -1e308, max: 1e308 }));
  const moderate = fc
    .noBias(fc.tuple(fc.integer(), fc.integer({ min: -30, max: 20 })))
    .map(([digits, power]) => (digits / 7) * 10 ** power);
  const text = fc.oneof(
    fc
      .tuple(fc.oneof(finite, moderate), fc.integer({ min: 1, max: 28 }))
      .map(([value, digits]) => value.toPrecision(digits)),
    fc.stringMatching(/^-?\d{1,20}\.?\d{0,20}([eE][+-]?0?\d{1,2})?$/),
    // Exactly half way between two doubles.
    fc
      .bigInt(2n ** 52n, 2n ** 53n)
      .chain((whole) => fc.constantFrom(`${whole}.5`, `${2n * whole + 1n}`, `${whole}.50000001`)),
    fc.constantFrom("-0", "-.5", "5e-324", "1e23", "2.2250738585072011e-308", "1.7976931348623157e+308", "0e+00"),
  );
  check(
    fc.property(fc.array(text, { minLength: 300, maxLength: 300 }), gap, (sample, space) => {
      // Long enough for the WebAssembly loop to take over.
      const texts = Array(5).fill(sample).flat();
      const expected = Float64Array.from(texts, Number);
      const vectors = texts.map((each, at) => (at % 3 === 0 ? `(${each}` : at % 3 === 2 ? `${each})` : each));
      expect(parseValue(`(${texts.join(space)})`).scalars()).toEqual(expected);
      expect(parseValue(`List<scalar> 1500(${texts.join(space)})`).scalars()).toEqual(expected);
      expect(parseValue(`List<vector> 500(${vectors.join(space)})`).scalars({ width: 3 })).toEqual(expected);
    }),
    40,
  );
});

test("patterns agree with the engine's own", () => {
  const { pattern } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a", "b", ".", "[ab]", "[^a]"),
      tie("pattern").map((inner) => `(${inner})`),
    ),
    pattern: fc
      .array(
        several(
          fc.tuple(tie("atom"), fc.constantFrom("", "", "*", "+", "?", "{2}", "{0,2}")).map((pair) => pair.join("")),
        ),
        { minLength: 1, maxLength: 2 },
      )
      .map((choices) => choices.join("|")),
  }));
  check(
    fc.property(pattern, fc.stringMatching(/^[abc]{0,4}$/), (source, text) => {
      fc.pre(source.length < 60);
      expect(compilePattern(source)(text)).toBe(new RegExp(`^(?:${source})$`).test(text));
    }),
    1000,
  );
});

test("gzip at any level unpacks, and damage to it is noticed", () => {
  const run = fc
    .tuple(fc.uint8Array({ maxLength: 200, size: "max" }), fc.nat(300))
    .map(([bytes, times]) => Buffer.concat(Array(times).fill(bytes)));
  check(
    fc.property(fc.array(run, { maxLength: 6 }), fc.nat(9), fc.noBias(fc.nat()), (runs, level, position) => {
      const data = Buffer.concat(runs);
      const packed = gzipSync(data, { level });
      expect(Buffer.concat([data, data]).equals(gunzip(Buffer.concat([packed, packed]), "f"))).toBe(true);
      expect(() => gunzip(packed.subarray(0, position % packed.length), "f")).toThrow(SpumeError);
      packed[packed.length - 5] ^= 1;
      expect(() => gunzip(packed, "f")).toThrow("damaged");
    }),
    100,
  );
});
