import { Shape } from "@spume/fields";
import { expect, test } from "vitest";
import { failure, failures } from "../../../test/support/open-case.ts";
import { open } from "./support.ts";

const files = { "constant/rows": "((0 1) (2 5))", "constant/rows.csv": "t,v\n0,1\n2,5\n" };
const csv = 'file "<constant>/rows.csv"; nHeaderLine 1; refColumn 0; componentColumns (1);';

test.each([
  "f 2;",
  "f 2000 [mm];",
  "f f [0 1 0 0 0 0 0] 2;",
  "f constant 2;",
  "f uniform 2;",
  "f { type constant; value 2; }",
  "f { type constant; f 2; }",
  "f table ((0 1) (2 5));",
  "f table 2((0 1) (2 5)); outOfBounds error;",
  "f table ((0 1) (2 5)); fCoeffs { outOfBounds error; }",
  "f table; fCoeffs { values ((0 1) (2 5)); }",
  "f { type table; values ((0 1) (2 5)); }",
  "f { type table; f table ((0 1) (2 5)); }",
  "f { type table; values ((0 2) (1 5)); interpolationScheme step; }",
  'f { type table; file "constant/rows"; }',
  'f { type table; format foam; file "constant/rows"; }',
  `f { type table; format csv; ${csv} }`,
  `f tableFile; format csv; ${csv}`,
  'f tableFile; tableFileCoeffs { fileName "$FOAM_CASE/constant/rows"; }',
  "f polynomial ((1 0) (4 2));",
  "f { type polynomial; coeffs (1 0 4); }",
  "f sine; period 2; scale 1; level 1;",
  "f { type sine; frequency 1; start 0.25; amplitude 3; level -1; }",
  "f { type cosine; frequency 1; amplitude 2; scale 3; level 8; }",
  "f { type square; frequency 1; mark 3; space 2; scale 1; level 1; }",
  "f { type square; frequency 1; mark 2; space 3; scale 1; level 3; }",
  "f { type scale; scale { type step; start 0.4; duration 1; } value { type constant; value 2; } }",
  "f { type scale; xScale 4; scale one; value polynomial ((1 1)); }",
])("%s is 2 at 0.5, as read and as written", (entries) => {
  const { f, printed, written } = open(entries, { files, units: "m" });
  expect(f.scalarAt(0.5)).toBeCloseTo(2, 14);
  expect(printed.err).toBe("");
  expect(open(written, { files }).f.scalarAt(0.5)).toBeCloseTo(2, 14);
});

test.each([
  ["f { type table; values ((0 (1 2 3))); }", "f table ((0 (1 2 3)));"],
  ["f polynomial ((1 2 3) (4 5 6));", "f polynomial (((1 2 3) (0 0 0)) ((4 5 6) (1 1 1)));"],
  [
    "f { type square; frequency 2; amplitude (1 2 3); level zero; mark 1; space 4; }",
    "f { type square; frequency constant 2; amplitude constant 1; scale constant (1 2 3); level zero; markSpace 0.25; }",
  ],
])("%s is written in the form that v1912 reads", (entries, expected) => {
  expect(open(entries, { shape: Shape.vector }).written).toBe(expected);
});

test("an old keyword works, and says when it changed", () => {
  const { f, printed } = open(`f { type csvFile; ${csv.replace("refColumn", "timeColumn")} }`, { files });
  expect(f.at(1)).toEqual([3]);
  expect(printed.err).toContain('"timeColumn" became "refColumn" in version 1912');
});

test("a misspelt keyword earns a warning, in a sub-dictionary or beside the entry", () => {
  expect(open("f { type linearRamp; duration 1; stat 2; }").printed.err).toContain('"start"');
  expect(open("f table ((0 1)); outOfBound repeat;").printed.err).toContain('"outOfBound"');
});

test.each([
  ["f;", /a value or the name of a function/],
  ["f tabel ((0 1));", /Did you mean "table"/],
  ["f (1 0 0);", /should be a scalar/],
  ["f 2 [s];", /dimensions/],
  ["f table ();", /no rows/],
  ["f table;", /needs the keyword "values"/],
  ["f table ((0 1) (2 1) (1 3));", /1 follows 2/],
  ["f table ((0 1) (0 2));", /For a jump/],
  ["f table ((0 1)); outOfBounds clmap;", /Did you mean "clamp"/],
  ["f { type table; values ((0 1)); units ([s] [mm]); }", /"units" is not supported/],
  ['f tableFile; file "constant/row";', /no file "constant\/row". Did you mean "rows"/],
  ["f polynomial ();", /no terms/],
  ["f sine; frequency 1; period 1; scale 1; level 0;", /exactly one/],
  ["f sine; frequency 1; level 0;", /"scale" or an "amplitude"/],
  ["f sine; frequency 1; scale sine; level 0;", /one of its own parameters/],
  ["f linearRamp; duration 0;", /above 0/],
  ["f nonuniform List<scalar> 1(1);", /a value for each face/],
  [`f csvFile; ${csv.replace("(1)", "(1 2)")}`, /lists 2, but a scalar needs 1/],
])("%s is refused", (entries, says) => {
  const [{ place, message, fix }] = failures(() => open(entries, { files, units: "m" }));
  expect(`${message} ${fix}`).toMatch(says);
  expect(place.file).toBe("entries");
});

test("a ramp is no vector", () => {
  const { message } = failure(() => open("f linearRamp; duration 1;", { shape: Shape.vector }));
  expect(message).toContain("gives a scalar, but a vector is needed");
});

test("beyond its rows, a table does as outOfBounds says", () => {
  const table = (handling) => open(`f table ((0.1 1) (0.3 5)); outOfBounds ${handling};`);
  const { f, printed } = table("warn");
  expect([0, 1, 2].map((x) => f.scalarAt(x))).toEqual([1, 5, 5]);
  expect(printed.err.match(/runs from 0.1 to 0.3/g)).toHaveLength(1);
  expect(table("repeat").f.scalarAt(0.6)).toBeCloseTo(3, 12);
  expect(table("error").f.scalarAt(0.1 + 0.2)).toBe(5);
  expect(failure(() => table("error").f.at(0.31)).message).toContain("needed at 0.31");
});

test.each([
  ["f 3;", 1, 3, 6],
  ["f table ((0 0) (1 2) (3 0));", -1, 4, 3],
  ["f table ((0 0) (1 2) (3 0)); outOfBounds repeat;", 1, 301, 300],
  ["f polynomial ((3 2) (1 -1));", 1, 2, 7 + Math.LN2],
  ["f sine; frequency 1; scale 1; level 2;", 0, 100.5, 201 + 1 / Math.PI],
  ["f sine; frequency polynomial ((1 1)); scale polynomial ((1 1)); level 0;", 0, Math.sqrt(4.5), 0.5 / Math.PI],
  ["f square; frequency 10; markSpace 0.001; scale 1; level 1;", 0, 10, 20 / 1001],
  ["f halfCosineRamp; start 1; duration 2;", 0, 5, 3],
  ["f scale; scale { type step; start 7; duration 0.001; } value 5;", 0, 100, 0.005],
])("the integral of %s from %d to %d", (entries, from, to, expected) => {
  expect(open(entries).f.integral(from, to)[0]).toBeCloseTo(expected, 10);
});
