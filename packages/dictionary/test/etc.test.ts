import { parseDictionary, toJson } from "@spume/dictionary";
import { expect, test } from "vitest";
import { builtInEtcNames, builtInFunctionNames } from "../src/etc/index.js";

const variables = "internalField x y z axis start end nLines points maxDistance patches patch1 patch2".split(" ");
const given = [...variables, "triSurface", "triSurface1", "triSurface2"].map((name) => `${name} 1;`).join("");
const files = { read: (path) => (path.endsWith("system/meshQualityDict") ? new Uint8Array() : undefined) };

test("every built-in file expands to some entries", () => {
  for (const name of builtInEtcNames()) {
    expect(
      parseDictionary(`${given} s { #includeEtc "${name}" }`, { files, casePath: "/c" }).subDict("s").size,
      name,
    ).toBeGreaterThan(0);
  }
});

test("every template names a function object and its library", () => {
  for (const name of builtInFunctionNames()) {
    expect(parseDictionary(`#includeFunc ${name}`).subDict(name).keys()).toEqual(
      expect.arrayContaining(["type", "libs"]),
    );
  }
});

test("a template takes its arguments", () => {
  expect(toJson(parseDictionary("#includeFunc patchAverage(name=outlet,p)"))).toMatchObject({
    "patchAverage(name=outlet,p)": {
      type: "surfaceFieldValue",
      name: "outlet",
      fields: ["p"],
      operation: "areaAverage",
    },
  });
});
