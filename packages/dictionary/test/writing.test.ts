import { FoamWriter, formatNumber, parseDictionary, parseFile, read } from "@spume/dictionary";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const seeded = { seed: 20, numRuns: 300 };
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
// Short decimals and binary fractions lie on or beside the ties of rounding.
const awkward = fc.oneof(
  finite,
  fc
    .tuple(fc.integer({ min: -99999999, max: 99999999 }), fc.integer({ min: -25, max: 20 }))
    .map(([m, e]) => +`${m}5e${e}`),
  fc.tuple(fc.integer({ min: 1, max: 4096 }), fc.integer({ min: -14, max: 8 })).map(([m, e]) => m * 2 ** e),
  fc
    .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -300, max: 300 }))
    .map(([n, e]) => +`1e${e}` * (1 + n * 2 ** -53)),
);

/** A double rounded to some significant digits in exact arithmetic, ties to even, as `digits e exponent`. */
function roundedExactly(value, precision) {
  let [size, halvings] = [Math.abs(value), 0n];
  for (; !Number.isInteger(size); size *= 2) halvings++;
  const whole = BigInt(size) * 5n ** halvings;
  const dropped = BigInt(Math.max(0, whole.toString().length - precision));
  const unit = 10n ** dropped;
  const [kept, twiceRest] = [whole / unit, 2n * (whole % unit)];
  const up = twiceRest > unit || (twiceRest === unit && kept % 2n === 1n);
  return `${value < 0 ? "-" : ""}${kept + (up ? 1n : 0n)}e${dropped - halvings}`;
}

const significantDigits = (text) =>
  text
    .split("e")[0]
    .replace(/\D/g, "")
    .replace(/^0+|0+$/g, "");
const withHeader = (format, className = "dictionary") => new FoamWriter({ format }).header({ className, object: "o" });

describe("formatNumber", () => {
  test.each([
    [0.5, 0, "fixed", "0"],
    [2.5, 0, "fixed", "2"],
    [0.375, 2, "fixed", "0.38"],
    [-0.001, 2, "fixed", "-0.00"],
    [1e22, 1, "fixed", "10000000000000000000000.0"],
    [1.005, 2, "fixed", "1.00"],
    [0, 2, "scientific", "0.00e+00"],
    [125, 1, "scientific", "1.2e+02"],
    [1e-300, 0, "scientific", "1e-300"],
    [100000, 6, "general", "100000"],
    [999999.5, 6, "general", "1e+06"],
    [0.0001, 6, "general", "0.0001"],
    [0.00001234, 6, "general", "1.234e-05"],
    [25, 0, "general", "2e+01"],
    [0.1, 17, "general", "0.10000000000000001"],
    [-0, 6, "general", "-0"],
    [-Infinity, 6, "general", "-inf"],
    [NaN, 6, "general", "nan"],
  ])("%s at precision %i, %s, is %s", (value, precision, style, text) => {
    expect(formatNumber(value, precision, style)).toBe(text);
  });

  test("rounds as exact arithmetic does", () => {
    const rounds = (value, precision) => {
      const [text, exact] = [formatNumber(value, precision), roundedExactly(value, precision)];
      return Number(text) === Number(exact) && significantDigits(text) === significantDigits(exact);
    };
    fc.assert(fc.property(awkward, fc.integer({ min: 1, max: 20 }), rounds), { ...seeded, numRuns: 5000 });
  });

  test("lists, which take a faster path, get the same text", () => {
    const values = Float64Array.from([...fc.sample(awkward, { ...seeded, numRuns: 8000 }), 0, -0, NaN]);
    for (let precision = 0; precision <= 17; precision++) {
      const lines = new FoamWriter({ precision }).scalars(values).toString().split("\n").slice(2, -2);
      expect(lines).toEqual(Array.from(values, (value) => formatNumber(value, precision)));
    }
  });

  test("refuses a precision that makes no sense", () => {
    expect(() => formatNumber(1, -1)).toThrow(/whole number from 0 to 100/);
    expect(() => new FoamWriter({ precision: 2.5 })).toThrow(/not 2.5/);
  });
});

describe("FoamWriter", () => {
  test("lays a file out as OpenFOAM does", () => {
    const out = new FoamWriter({ precision: 3 }).header({ className: "volVectorField", object: "U", location: "0" });
    out
      .entry("nFaces", 1234567)
      .entry("aVeryLongKeywordIndeed", [1 / 3, [true, "a b"]])
      .blankLine();
    out.dictionary("inlet", () => {
      out.entry("value", () => out.word("List<vector>").scalars(Float64Array.of(1, 2, 3, 1, 2, 3), { width: 3 }));
      out.entry("long", () => out.word("List<label>").labels(Int32Array.from({ length: 11 }, (_, i) => i - 1)));
    });
    expect(out.toString()).toBe(`FoamFile
{
    version     2.0;
    format      ascii;
    arch        "LSB;label=32;scalar=64";
    class       volVectorField;
    location    "0";
    object      U;
}
// ${"* ".repeat(37)}//

nFaces          1234567;
aVeryLongKeywordIndeed (0.333 (true "a b"));

inlet
{
    value           List<vector> 2((1 2 3) (1 2 3));
    long            List<label> \n11\n(\n-1\n0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n)\n;
}
`);
  });

  test("writes lists of dictionaries", () => {
    const out = new FoamWriter().list(1, (list) => list.dictionary("2d", (body) => body.entry("type", "wall")));
    expect(out.toString()).toBe('1\n(\n    "2d"\n    {\n        type            wall;\n    }\n)\n');
  });

  describe.each(["ascii", "binary"])("in %s", (format) => {
    test("any double survives writing and reading", () => {
      const survives = (values) => {
        const data = Float64Array.from([-0, ...values]);
        const out = withHeader(format).entry("one", data.at(-1));
        out.entry("all", () => out.word("List<scalar>").scalars(data));
        const back = parseDictionary(out.bytes());
        expect(back.get("one", read.scalar)).toBe(data.at(-1));
        expect(back.get("all", (tokens) => tokens.scalars())).toEqual(data);
      };
      fc.assert(fc.property(fc.array(awkward, { maxLength: 40 }), survives), seeded);
    });

    test("faces, extreme labels, switches and empty lists read back", () => {
      const faces = { offsets: Int32Array.of(0, 3, 7), values: Int32Array.of(0, 1, 2, 2 ** 31 - 1, -(2 ** 31), 5, 6) };
      const file = withHeader(format, format === "ascii" ? "faceList" : "faceCompactList").labelLists(faces);
      expect(parseFile(file.bytes()).tokens().labelLists()).toEqual(faces);

      const out = withHeader(format);
      out.entry("flips", () => out.word("List<bool>").booleans(Uint8Array.of(1, 0)));
      out.entry("none", () => out.word("List<vector>").scalars(new Float64Array(0), { width: 3 }));
      const back = parseDictionary(out.bytes());
      expect(back.get("flips", read.list(read.boolean))).toEqual([true, false]);
      expect(back.get("none", (tokens) => tokens.scalars({ width: 3 }))).toHaveLength(0);
    });

    test("a copy keeps every kind of entry at full precision", () => {
      const original = parseDictionary(`x 0.1234567890123; "a.*" { b $x; c; } text "a\\"b"; code #{ a; #};
        units [0 2 -1 0 0 0 0] 1e-5; blocks (hex (0 1) (a { b 1; })); counted 2(a b);
        packed nonuniform List<vector> 1((1 2 0.1234567890123)); loose List<scalar> 2($x 1);`);
      const out = new FoamWriter({ format, precision: 3 }).header({ className: "dictionary", object: "o" });
      for (const entry of original) out.copy(entry);
      const shown = (dictionary) => [...dictionary].map((entry) => [entry.keyword, entry.isPattern, String(entry)]);
      expect(shown(parseDictionary(out.bytes()))).toEqual(shown(original));
    });
  });

  test("a binary copy spells out a repeated value", () => {
    const out = withHeader("binary").copy(parseDictionary("a List<scalar> 3{2};").entry("a"));
    expect(parseDictionary(out.bytes()).get("a", (tokens) => [...tokens.scalars()])).toEqual([2, 2, 2]);
  });

  test("text cannot break out of a word or a string", () => {
    const pieces = [..."ab1 \"\\\n\r;{}()[]$#/*'é\u2212", "#include", "//", "#{", "\0"];
    const staysText = (text) => {
      const out = new FoamWriter().entry("word", text).entry("string", (value) => value.string(text));
      const back = parseDictionary(out.entry("last", 1).bytes());
      expect(back.keys()).toEqual(["word", "string", "last"]);
      for (const keyword of ["word", "string"]) {
        const readBack = back.get(keyword, read.string);
        if (!/[\\\r]/.test(text)) expect(readBack).toBe(text);
      }
    };
    fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...pieces) }), staysText), { ...seeded, numRuns: 2000 });
    expect(() => new FoamWriter().entry("#include", "x")).toThrow(/cannot be written as a keyword/);
  });

  test("data may change once it is written", () => {
    const data = new Float64Array(1000).fill(1);
    const out = withHeader("binary", "scalarField").scalars(data);
    data.fill(2);
    expect(parseFile(out.bytes()).tokens().scalars()[999]).toBe(1);
  });
});
