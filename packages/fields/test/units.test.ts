import { parseValue } from "@spume/dictionary";
import { Dimensioned, Dimensions, readDimensioned } from "@spume/fields";
import fc from "fast-check";
import { expect, test } from "vitest";
import { derivedUnits, namedDimensions } from "../src/dimensions/unit-table.js";
import { forAll, scalar } from "./support/make.js";

const read = (text) => Dimensions.read(parseValue(text));

test.each([
  ["[]", "0 0 0 0 0 0 0"],
  ["[0 1 -1 0 0]", "0 1 -1 0 0 0 0"],
  ["[ 1 -0.5 2 3 4 5 6 ]", "1 -0.5 2 3 4 5 6"],
  ["[kg m^-1 s^-1]", "1 -1 -1 0 0 0 0"],
  ["[kg/(m s)]", "1 -1 -1 0 0 0 0"],
  ["[kg / m * s ^ -1]", "1 -1 -1 0 0 0 0"],
  ["[kg/m s]", "1 -1 1 0 0 0 0"],
  ["[W/m/K]", "1 1 -3 -1 0 0 0"],
  ["[(m/s)^2]", "0 2 -2 0 0 0 0"],
  ["[m^(1/2) s^(-1) K^0.5]", "0 0.5 -1 0.5 0 0 0"],
  ["[velocity]", "0 1 -1 0 0 0 0"],
  ["[volume^-1]", "0 -3 0 0 0 0 0"],
  ["[length*velocity]", "0 2 -1 0 0 0 0"],
  ["[mol m^-3]", "0 -3 0 0 1 0 0"],
  ["[kmol]", "0 0 0 0 1 0 0"],
  ["[heatFluxDensity]", "1 0 -3 0 0 0 0"],
  ["[kineticEnergyDensity]", "1 -1 -2 0 0 0 0"],
  ["[magneticFluxDensity]", "1 0 -2 0 0 -1 0"],
  ["[electricalConductivity]", "-1 -3 3 0 0 2 0"],
  ["[Ohm F]", "0 0 1 0 0 0 0"],
  ["[H/Ohm]", "0 0 1 0 0 0 0"],
])("%s, in a file and in code", (text, exponents) => {
  expect([read(text), Dimensions.of(text), Dimensions.of(text.slice(1, -1))].map(String)).toEqual(
    Array(3).fill(`[${exponents}]`),
  );
});

test.each([
  ["[1 -3 0]", /dimensions \[1 -3 0\] should be 5 or 7 .* there are 3/],
  ["[0 1 0 0 0 0]", /there are 6/],
  ["[velocty]", /Unknown unit "velocty".*\n.*Did you mean "velocity"/],
  ["[pa]", /Did you mean "Pa"/],
  ["[kg/m3]", /as in m\^3/],
  ["[degC]", /add 273.15/],
  ["[CAD]", /engine/],
  ["[constructor]", /Unknown unit/],
  ["[1/s]", /\[s\^-1\]/],
  ["[m/]", /Expected the name of a unit/],
  ["[m^s]", /Expected a number/],
  ["[m 2]", /Expected the name of a unit/],
  ["[km^999]", /out of range/],
  ["[mm]", /uniform 1 \[mm\]/],
  ["(0 1 0 0 0)", /square brackets/],
  [`[${"m ".repeat(500)}]`, /limited to 200/],
])("bad dimensions %#", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each([
  ["mm", 1e-3, "m"],
  ["g/cm^3", 1000, "kg/m^3"],
  ["l/min", 1 / 60000, "m^3/s"],
  ["km/hr", 1 / 3.6, "m/s"],
  ["bar", 1e5, "Pa"],
  ["atm", 101325, "Pa"],
  ["psi", 6894.757293168361, "Pa"],
  ["pdl", 0.138254954376, "N"],
  ["mi/yd", 1760, ""],
  ["ft/in", 12, ""],
  ["cP/cSt", 1000, "kg/m^3"],
  ["kcal/R", 7531.2, "J/K"],
  ["rpm", Math.PI / 30, "1/s"],
  ["rot/deg", 360, ""],
  ["%", 0.01, ""],
  ["mol", 1e-3, "kmol"],
  ["lbmol/lb", 1, "kmol/kg"],
])("1 [%s] in SI", (units, value, si) => {
  for (const found of [Dimensioned.scalar(1, units), readDimensioned(parseValue(`1 [${units}]`), scalar, si)]) {
    expect(found.value / value).toBeCloseTo(1, 14);
    expect(found.dimensions.equals(si)).toBe(true);
  }
});

test("every unit resolves, and no named dimension has a factor", () => {
  for (const unit of Object.keys(derivedUnits)) expect(Dimensioned.scalar(1, unit).value).toBeGreaterThan(0);
  for (const name of Object.values(namedDimensions).flat()) expect(Dimensioned.scalar(1, name).value).toBe(1);
  expect(() => Dimensions.of("mm")).toThrow('Write "m"');
});

test("dimensions survive both kinds of text, and form a group", () => {
  const any = fc
    .array(fc.integer({ min: -6, max: 6 }), { minLength: 7, maxLength: 7 })
    .map((halves) => Dimensions.of(halves.map((half) => half / 2)));
  forAll(
    [any, any],
    (a, b) => {
      for (const same of [
        read(String(a)),
        Dimensions.of(a.describe()),
        a.times(b).dividedBy(b),
        a.pow(1 / 49).pow(49),
      ]) {
        expect(same.equals(a)).toBe(true);
      }
      expect(a.equals(b)).toBe(String(a) === String(b));
    },
    100,
  );
});
