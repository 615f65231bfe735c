import { Catalog, defineFamily, exampleOf, param } from "@spume/core/selection";
import { parseDictionary } from "@spume/dictionary";
import { expect, test } from "vitest";

class Closure extends defineFamily({
  name: "closure",
  description: "A closure.",
  coefficients: true,
  params: { active: param.boolean({ default: true }) },
}) {}

class Simple extends Closure.define({
  typeName: "simple",
  description: "Two constants.",
  params: { c1: param.scalar({ default: 1 }), c2: param.scalar({ above: 2, below: 4 }) },
}) {}

function select(text) {
  const warnings = [];
  const catalog = new Catalog({ report: ({ message }) => warnings.push(message) }).use({ models: [Simple] });
  return { ...Closure.New(parseDictionary(text), { runtime: { catalog } }).params, warnings };
}

test("parameters come from the Coeffs dictionary if there is one, and the family's from beside it too", () => {
  expect(select("type simple; c1 5; c2 3;")).toMatchObject({ c1: 5, c2: 3, warnings: [] });
  const nested = select("type simple; active no; simpleCoeffs { c2 2.5; } otherCoeffs { c9 1; }");
  expect(nested).toEqual({ active: false, c1: 1, c2: 2.5, warnings: [] });
});

test("a coefficient that has no effect is reported", () => {
  expect(select("type simple; simpleCoeffs { c2 3; c7 1; }").warnings).toEqual([expect.stringContaining('"c7"')]);
  expect(select("type simple; c1 5; simpleCoeffs { c2 3; }")).toMatchObject({
    c1: 1,
    warnings: [expect.stringContaining('"c1"')],
  });
});

test("a model's example is valid", () => {
  expect(select(exampleOf(Simple)).c2).toBe(3);
});
