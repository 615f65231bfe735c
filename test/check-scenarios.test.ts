import { checkCase } from "@spume/cli";
import { expect, test } from "vitest";
import { dictionary } from "./support/cases.ts";
import { scenarios } from "./support/scenarios.ts";
import { scratch } from "./support/scratch.ts";

test("every model can be built on the stand-in mesh, with no false error", () => {
  const complaints = scenarios.flatMap(({ name, files, application }) => {
    // A mesh that is yet to be refined is stood in for, however small it is.
    const directory = scratch({ ...files, "system/refineMeshDict": dictionary("") });
    return checkCase(directory, { env: {}, solver: application })
      .diagnostics.filter(({ severity, code }) => severity === "error" || code === "not-checked")
      .map(({ message }) => `${name}: ${message}`);
  });
  expect(complaints).toEqual([]);
});
