import { compilePattern, parseFile, parseValue, read } from "@spume/dictionary";
import { describe, expect, test } from "vitest";
import { diagnosticsOf, faults, header, parse } from "./reading.js";

test("the four typed reads", () => {
  const dictionary = parse('a 1.5; n 3; on yes; w "word"; l 2(x y);');
  const settings = { a: 0, n: 0, absent: 7 };
  dictionary.readEntry("a", read.scalar, settings);
  expect(["n", "absent"].map((key) => dictionary.readIfPresent(key, read.label, settings))).toEqual([true, false]);
  expect(settings).toEqual({ a: 1.5, n: 3, absent: 7 });
  expect([dictionary.get("on", read.boolean), dictionary.getOrDefault("off", read.boolean, false)]).toEqual([
    true,
    false,
  ]);
  expect([dictionary.get("w", read.word), dictionary.get("l", read.list(read.word))]).toEqual(["word", ["x", "y"]]);
});

test.each([
  ["a ;", read.scalar, "1:3 missing-value"],
  ["a 1 2;", read.scalar, "1:5 excess-tokens"],
  ["a 1 // note\nb 2;", read.scalar, "1:4 missing-semicolon"],
  ["x 1;\na $x\nb { c 1; }\nd 2;", read.scalar, "2:5 missing-semicolon"],
  ["a 2,5;", read.scalar, "1:4 decimal-comma"],
  ["a (0,5 1 2);", read.tuple(3), "1:5 decimal-comma"],
  ["a (1, 2, 3);", read.tuple(3), "1:5 stray-comma"],
  ["a (1 2);", read.tuple(3), "1:3 wrong-size"],
  ["a 2.5;", read.label, "1:3 wrong-type"],
  ["a ture;", read.boolean, "1:3 wrong-type"],
  ["a 3(x y);", read.list(read.word), "1:3 list-size"],
  ["a List<vector> 2((1 2 3)\n(4 nan 6));", (tokens) => tokens.scalars({ width: 3 }), "2:4 not-finite"],
  ["a List<vector> 1((1 2 3));", (tokens) => tokens.scalars(), "1:16 wrong-type"],
  ["a 2000000000{1};", (tokens) => tokens.scalars({ size: 3 }), "1:3 wrong-size"],
  ["a (3000000000);", (tokens) => tokens.labels(), "1:4 label-range"],
])("%j is rejected", (text, reader, fault) => {
  expect(faults(() => parse(text).get("a", reader))).toEqual([fault]);
});

test("looking up a swallowed keyword points at the semicolon, even if it is optional", () => {
  const dictionary = parse("a 1\nb 2;\nc 3 d 4;\nscheme\n  Gauss linear;");
  expect(faults(() => dictionary.get("b", read.scalar))).toEqual(["1:4 missing-semicolon"]);
  expect(faults(() => dictionary.getOrDefault("b", read.scalar, 0))).toEqual(["1:4 missing-semicolon"]);
  expect(faults(() => dictionary.get("d", read.scalar))).toEqual(["3:4 missing-semicolon"]);
  expect(dictionary.find("Gauss")).toBeUndefined();
});

test("a missing entry names its dictionary, a near miss and a macro that matched nothing", () => {
  const [missing] = diagnosticsOf(() =>
    parse("s { p {\n tolerence 1; $q; } }").subDict("s").subDict("p").entry("tolerance"),
  );
  expect(missing).toMatchObject({ message: 'The entry "tolerance" is missing from "s/p".', place: { line: 2 } });
  expect(missing.fix).toMatch(/"tolerence".*\$q/);
});

describe("lists", () => {
  const long = Array.from({ length: 100 }, (_, index) => index);
  test.each([
    ["(1 2)", [1, 2]],
    ["List<scalar> 2(1 /* x */ 2)", [1, 2]],
    ["List<label> 2(1 #eval{ 1+1 })", [1, 2]],
    ["List<scalar> 3{4}", [4, 4, 4]],
    ["0", []],
    ["0()", []],
    [`100(${long.join(" ")})`, long],
  ])("%s", (text, values) => {
    expect([...parseValue(text).scalars()]).toEqual(values);
    expect([...parseValue(text).labels()]).toEqual(values);
    expect(parseValue(text).list(read.scalar)).toEqual(values);
  });

  test("tuples, repeated or not", () => {
    expect([...parseValue("3{(1 2)}").scalars({ width: 2 })]).toEqual([1, 2, 1, 2, 1, 2]);
    expect(parseValue("List<vector> 1((1 2 3))").list(read.tuple(3))).toEqual([[1, 2, 3]]);
  });

  test("a number that happens to be the length of the list after it", () => {
    const tokens = parseValue(`(100 (${long.join(" ")}))`);
    tokens.expect("(");
    expect([tokens.scalar(), tokens.list(read.scalar)]).toEqual([100, long]);
  });

  test.each([
    ["faceList", "2(3(0 1 2) (3 4))"],
    ["faceList", "(3(0 1 2) 2(3 4))"],
    ["faceCompactList", "3(0 3 5) 5(0 1 2 3 4)"],
  ])("a %s of %s", (className, body) => {
    const { offsets, values } = parseFile(header(className) + body)
      .tokens()
      .labelLists();
    expect([[...offsets], [...values]]).toEqual([
      [0, 3, 5],
      [0, 1, 2, 3, 4],
    ]);
  });

  test("bad offsets and counts are errors", () => {
    expect(() => parseFile(`${header("faceCompactList")}3(0 4 3) 3(0 1 2)`).tokens()).toThrow("must rise from 0");
    expect(() =>
      parseFile(`${header("faceList")}1(4(0 1 2))`)
        .tokens()
        .labelLists(),
    ).toThrow("size as 4, but holds 3");
  });

  test("a cloud's positions, and a broken comment after a bare list", () => {
    const file = parseFile(`${header("Cloud<parcel>")}2\n(\n(1 2 3) 7\n(4 5 6) 8)\n/ ***** //`);
    expect(file.tokens().list((tokens) => [...tokens.tuple(3), tokens.label()])).toEqual([
      [1, 2, 3, 7],
      [4, 5, 6, 8],
    ]);
  });

  test("named dictionaries in a list", () => {
    const patches = parse("t wall; boundary (a { type $t; } b { type patch; });").get(
      "boundary",
      read.list((tokens) => [tokens.word(), tokens.dictionary().get("type", read.word)]),
    );
    expect(patches).toEqual([
      ["a", "wall"],
      ["b", "patch"],
    ]);
  });
});

describe.each([
  ["LSB", 32, 64],
  ["LSB", 64, 32],
  ["MSB", 32, 32],
  ["MSB", 64, 64],
])("binary %s with label=%i and scalar=%i", (order, label, scalar) => {
  const end = order === "LSB" ? "LE" : "BE";
  const raw = (values, bits, write) =>
    Buffer.concat(
      values.map((value) => {
        const bytes = Buffer.alloc(bits / 8);
        write(bytes, value);
        return bytes;
      }),
    );
  const labels = (...values) =>
    raw(values, label, (bytes, value) =>
      label === 32 ? bytes[`writeInt32${end}`](value) : bytes[`writeBigInt64${end}`](BigInt(value)),
    );
  const scalars = (...values) =>
    raw(values, scalar, (bytes, value) => bytes[`write${scalar === 32 ? "Float" : "Double"}${end}`](value));
  const file = (className, parts, options) => {
    const start = header(className, "binary", `arch "${order};label=${label};scalar=${scalar}"; object positions;`);
    return parseFile(Buffer.concat([start, ...parts].map((part) => Buffer.from(part))), options);
  };

  test("lists in a dictionary", () => {
    const parts = ["v List<vector> 1(", scalars(1.5, -2, 8), "); l List<label> 2\n(", labels(41, -1), ");"];
    parts.push("b List<bool> 2(\x01\x00); e List<scalar> 0; w 1(wall); c List<pair> 1(", scalars(3, 4), ");");
    const listElement = (name) => (name === "pair" ? { width: 2, integer: false } : undefined);
    expect(file("dictionary", parts, { listElement }).dictionary().toString()).toBe(
      "{ v List<vector> 1((1.5 -2 8)); l List<label> 2(41 -1); b List<bool> 2(1 0); e List<scalar> 0(); w 1(wall); c List<pair> 1((3 4)); }",
    );
  });

  test("bare lists, by class", () => {
    const text = (className, ...parts) => file(className, parts).tokens().toString();
    expect(text("vectorField", "1(", scalars(1, 2, 3), ")")).toBe("1((1 2 3))");
    expect(text("labelListList", "2\n(\n2\n(", labels(5, 41), ")\n0\n)")).toBe("2(2(5 41) 0())");
    expect(text("faceCompactList", "2(", labels(0, 2), ") 2(", labels(7, 8), ")")).toBe("1(2(7 8))");
    expect(text("Cloud<parcel>", "1\n(\n(", scalars(1, 2, 3), labels(9), ")\n)")).toBe("1 ((1 2 3) 9)");
  });

  test("a list that is cut short, or of another width", () => {
    expect(() => file("scalarField", ["3(", scalars(1, 2)]).tokens()).toThrow(/ends at byte \d+/);
    expect(() => file("scalarField", ["1(", scalars(1, 2), ")"]).tokens()).toThrow("binary-size");
  });
});

test.each([
  ["(U|k)(Final)?", ["U", "kFinal"], ["Uk", "Final", ""]],
  ["(?i)wall[0-9]{1,2}", ["WALL1", "wall22"], ["wall", "wall123"]],
  ["(?!)in.*", ["outlet"], ["inlet"]],
  ["[[:upper:]_-]+\\.[^]x]\\d", ["A_-.y1"], ["a.y1", "A.]1", "Axy1"]],
  ["^div\\(phi,(a|)\\)$", ["div(phi,a)", "div(phi,)"], ["divphi,a"]],
])("the pattern %s", (pattern, matching, others) => {
  expect([...matching, ...others].filter(compilePattern(pattern))).toEqual(matching);
});

test.each(["*wall", "(a", "a)", "[a", "a{2,1}", "(a)\\1", "(?=a)"])(
  "the pattern %s is rejected at its place",
  (pattern) => {
    expect(faults(() => parse(`\n"${pattern}" 1;`))).toEqual(["2:1 bad-pattern"]);
  },
);
