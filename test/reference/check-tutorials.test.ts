import path from "node:path";
import { checkCase } from "@spume/cli";
import { expect, test } from "vitest";
import { tutorialCases, tutorials } from "../support/reference.ts";

/** The tutorials' own mistakes, each seen in its file. */
const realErrors = [
  // "inletValue $internalField" has no semicolon, so the condition has no "value".
  "compressible/overRhoSimpleFoam/hotCylinder/cylinderAndBackground/0.orig/epsilon:49 missing-semicolon",
];

test("check finds only the real errors of the tutorials, as they are shipped", () => {
  const cases = tutorialCases();
  expect(cases).toHaveLength(383);
  const found = cases.flatMap((name) =>
    checkCase(path.join(tutorials, name), { env: {} }).diagnostics.map((diagnostic) => ({ name, ...diagnostic })),
  );
  const errors = found.filter(({ severity }) => severity === "error");
  const describe = ({ name, place, file, code }) => `${name}/${place?.file ?? file}:${place?.line} ${code}`;
  expect(errors.map(describe), errors.map(({ message }) => message).join("\n")).toEqual(realErrors);
  expect(found.filter(({ code }) => code === "not-checked").map(describe)).toEqual([]);
  const warned = new Set(found.filter(({ severity }) => severity === "warning").map(({ name }) => name));
  expect(warned.size).toBeLessThan(cases.length / 4);
});
