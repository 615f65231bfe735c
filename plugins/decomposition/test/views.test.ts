import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { makeCase, meshes } from "../../../test/support/cases.ts";
import { openDirectory } from "../../../test/support/open-case.ts";
import { mismatches, runIn } from "../../../test/support/results.ts";
import { scratch } from "../../../test/support/scratch.ts";
import { fieldIn, filesOf, manual, periodicCase, plainRanks, scattered } from "./cases.ts";

const tree = (directory) => fs.readdirSync(directory, { recursive: true }).sort();

describe("distributing", () => {
  const mesh = meshes.periodic();
  const conditions = {
    U: { top: "fixedValue; value uniform (1 0 0)", bottom: "noSlip" },
    p: { '"top|bottom"': "zeroGradient" },
  };

  test("writes the files of a serial run, from a blockMeshDict and 0.orig, and restarts from them", async () => {
    const control = { writeFormat: "binary", endTime: 0.1, writeInterval: 2 };
    const files = {
      ...makeCase({ mesh, ...conditions, control, schemes: { ddt: "backward" } }),
      ...manual(scattered(mesh.nCells, 3), 3),
    };
    const [serial, parallel] = [scratch(files), scratch(files)];
    for (const [directory, options] of [
      [serial, {}],
      [parallel, { np: 3 }],
    ]) {
      fs.renameSync(path.join(directory, "0"), path.join(directory, "0.orig"));
      await runIn(directory, "run", options);
      fs.appendFileSync(
        path.join(directory, "system/controlDict"),
        "endTime 0.2; writeFormat ascii; writeCompression on;",
      );
      await runIn(directory, "run", options);
    }
    expect(tree(parallel)).toEqual(tree(serial));
    expect(mismatches(serial, parallel, 1e-9)).toEqual([]);
    const outline = (files, name) => {
      const { className, format } = files.read(`0.2/${name}`).header;
      const { boundaryField, ...rest } = fieldIn(files, `0.2/${name}`);
      return [
        className,
        format,
        Object.keys(rest),
        Object.entries(boundaryField).map(([patch, entries]) => [patch, entries.type, Object.keys(entries)]),
      ];
    };
    const [expected, actual] = [filesOf(serial), filesOf(parallel)];
    for (const name of ["U", "U_0", "p", "phi"]) expect(outline(actual, name)).toEqual(outline(expected, name));
  });

  test.each([
    ["fixedValu; value uniform (1 0 0)", "fixedValu"],
    ["fixedValue; value nonuniform List<vector> 1((1 0 0))", "1((1 0 0))"],
  ])("reports the mistake in `%s` as a serial run does", async (top, culprit) => {
    const directory = scratch(makeCase({ mesh, ...conditions, U: { ...conditions.U, top } }));
    const before = tree(directory);
    const problem = (options) => runIn(directory, "run", options).catch((error) => error.diagnostics[0]);
    const [serial, { code, message, place }] = [await problem({}), await problem({ np: 2 })];
    expect([code, place.file, place.line]).toEqual([serial.code, "0/U", serial.place.line]);
    expect(message).toContain(serial.message);
    expect(place.sourceLine.slice(place.column - 1).startsWith(culprit)).toBe(true);
    expect(tree(directory)).toEqual(before);
  });
});

test("joining writes a field of a decomposed time to the ranks", async () => {
  const directory = scratch(periodicCase());
  await runIn(directory, "decompose", { np: 2 });
  fs.rmSync(path.join(directory, "0"), { recursive: true });
  const { files } = openDirectory(directory, { decomposed: true }).runtime;
  const flux = files.read("0/phi").dictionary();
  files.write("0/copy", { className: "surfaceScalarField" }, (out) => [...flux].forEach((entry) => out.copy(entry)));
  expect(fs.existsSync(path.join(directory, "0"))).toBe(false);
  for (const { fields } of plainRanks(directory, ["0/phi", "0/copy"]))
    expect(fields["0/copy"]).toEqual(fields["0/phi"]);
});
