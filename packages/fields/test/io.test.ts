import { FoamWriter, parseDictionary } from "@spume/dictionary";
import { Dimensioned, getDimensioned, readField, Shape, writeDimensioned, writeField } from "@spume/fields";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { complex, field, forAll, label, numbers, scalar, shapes, vector } from "./support/make.js";

const parse = (text) => parseDictionary(text, { name: "case" });

describe("dimensioned values", () => {
  const nu = (text, options = { units: "m^2/s" }) => getDimensioned(parse(text), "nu", scalar, options);

  test.each([
    "2",
    "[0 2 -1 0 0 0 0] 2",
    "nu [0 2 -1 0 0] 2",
    "nu 2",
    "2 [m^2/s]",
    "[cSt] 2e6",
    "nu 2e6[cSt]",
    "[kinematicViscosity] 2",
  ])("nu %s;", (text) => {
    expect(String(nu(`nu ${text};`))).toBe("nu [0 2 -1 0 0 0 0] 2");
  });

  test("without expected units, the entry's are taken", () => {
    expect(String(nu("nu mu [Pa s] 2;", {}))).toBe("mu [1 -1 -1 0 0 0 0] 2");
    expect(String(nu("nu 2;", {}))).toBe("nu [0 0 0 0 0 0 0] 2");
  });

  test("defaults, other names, and units for a bare number", () => {
    expect(String(nu("", { units: "cm", default: 50 }))).toBe("nu [0 1 0 0 0 0 0] 0.5");
    expect(String(nu("nu 200;", { units: "cm", default: 50, name: "depth" }))).toBe("depth [0 1 0 0 0 0 0] 2");
    expect(nu('"n.*" 3;').name).toBe("nu");
    expect(getDimensioned(parse("x (1 2 4) [km];"), "x", vector).value).toEqual([1000, 2000, 4000]);
    expect(String(Dimensioned.zero(vector, "m"))).toBe("0 [0 1 0 0 0 0 0] (0 0 0)");
  });

  test.each([
    ["nu [Pa s] 2;", /case:1:4:.*\[Pa s\] \(kg\/\(m s\)\), but needs \[0 2 -1 0 0 0 0\] \(m\^2\/s\)/],
    ["nu [] 2;", /dimension-mismatch/],
    ["nu [cSt] 2 [cSt];", /case:1:12:.*units twice/],
    ["nu (1 2 3);", /should be a scalar/],
    ["nu 1e305 [km^2/s];", /not a finite number/],
    ["nu water;", /water/],
    ["nu 2\nrho 1;", /semicolon|";"/],
    ["nu [m^2/s];", /number/],
    ["mu 2;", /"nu"/],
  ])("%j is refused", (text, message) => {
    expect(() => nu(text)).toThrow(message);
  });

  test("the name is written only if it adds something", () => {
    const out = new FoamWriter();
    const value = Dimensioned.scalar(0.5, "m^2/s", "nu");
    writeDimensioned(out, value);
    writeDimensioned(out, value, "DT");
    writeDimensioned(out, Dimensioned.of(vector, [0, 0, -1], "m").times(2), "x");
    expect(out.toString().replace(/ +/g, " ")).toBe(
      "nu [0 2 -1 0 0 0 0] 0.5;\nDT nu [0 2 -1 0 0 0 0] 0.5;\nx [0 1 0 0 0 0 0] (0 0 -2);\n",
    );
  });
});

describe("fields", () => {
  const read = (text, like = {}) =>
    parse(`value ${text};`).get("value", (tokens) =>
      readField(tokens, { shape: scalar, size: 2, dimensions: "Pa", ...like }),
    );

  test.each([
    "uniform 1e5",
    "uniform 1 [bar]",
    "uniform [bar] 1",
    "[bar] uniform 1",
    "nonuniform List<scalar> 2(1e5 1e5)",
    "nonuniform [bar] List<scalar> 2(1 1)",
    "nonuniform List<scalar> 2{100} [kPa]",
    "nonuniform (1e5 1e5)",
  ])("%s", (text) => {
    expect(numbers(read(text))).toEqual([1e5, 1e5]);
  });

  test("a value alone is uniform, with a warning", () => {
    const warnings = [];
    expect(numbers(read("3", { report: (warning) => warnings.push(warning.code) }))).toEqual([3, 3]);
    expect(warnings).toEqual(["missing-uniform"]);
  });

  test.each(["uniform (1 2 3)", "nonuniform 0()", "nonuniform List<vector> 0()"])("an empty patch takes %s", (text) => {
    expect(read(text, { shape: vector, size: 0 }).size).toBe(0);
  });

  test.each([
    ["unifrom 1", /Did you mean "uniform"/],
    ["2(1 2)", /should start with/],
    ["uniform (1 0 0)", /should be a scalar/],
    ["uniform 1", /Write it as \(x y z\)/, vector],
    ["uniform (1 0)", /3/, vector],
    ["uniform 1 [m]", /dimension-mismatch/],
    ["uniform nan", /nan/],
    ["nonuniform List<scalar> 2(1 nan)", /nan/],
    ["nonuniform List<scalar> 3(1 2 3)", /size/],
    ["nonuniform List<scalar> 2000000000{1}", /size/],
    ["nonuniform List<vector> 2((1 2 3) (1 2 3))", /should be a List<scalar>/],
    ["uniform 1.5", /whole number/, label],
  ])("%s is refused", (text, message, shape = scalar) => {
    expect(() => read(text, { shape })).toThrow(message);
  });

  test("reading twice gives separate, equal data", () => {
    const dictionary = parse("value nonuniform List<scalar> 2(1 2) [km];");
    const again = () => dictionary.get("value", (tokens) => readField(tokens, { shape: scalar, size: 2 }));
    again().fill(0);
    expect([numbers(again()), again().dimensions.describe()]).toEqual([[1000, 2000], "m"]);
  });

  const written = (values, format) =>
    new FoamWriter({ format })
      .header({ className: "dictionary", object: "x" })
      .entry("value", (out) => writeField(out, values));

  test("equal values are written as uniform, and labels must be whole", () => {
    expect(written(field(vector, [1, 2, 3, 1, 2, 3])).toString()).toMatch(/value +uniform \(1 2 3\);/);
    expect(written(field(scalar, [])).toString()).toMatch(/nonuniform List<scalar> 0\(\);/);
    expect(() => written(field(label, [1, 2.5]))).toThrow("2.5 is not a whole number");
  });

  const pair = Shape.of({ name: "edgeEnds", components: ["from", "to"], integer: true });
  test.each([...shapes, complex, label, pair])("any $name field survives text and binary", (shape) => {
    const number = shape.integer ? fc.integer() : fc.double({ noNaN: true, noDefaultInfinity: true });
    const lists = fc.array(fc.array(number, { minLength: shape.width, maxLength: shape.width }));
    forAll([lists, fc.constantFrom("ascii", "binary")], (values, format) => {
      const original = field(shape, values.flat());
      const listElement = (name) => (name === shape.name ? shape : undefined);
      const dictionary = parseDictionary(written(original, format).bytes(), { listElement });
      const back = dictionary.get("value", (tokens) => readField(tokens, { shape, size: original.size }));
      expect(numbers(back)).toEqual(numbers(original));
    });
  });
});
