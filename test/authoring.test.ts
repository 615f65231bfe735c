// The examples of docs/authoring.md: the page shows the real files, and they run with a compiler and without.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { root, scratch, spume, writeFiles } from "./support/scratch.ts";

const example = path.join(root, "docs/examples/authoring");
const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");
const page = read(root, "docs/authoring.md");
const sources = fs.readdirSync(path.join(example, "plugins"));

function copyOfExample() {
  const directory = scratch();
  fs.cpSync(example, directory, { recursive: true });
  return directory;
}

function expectResults(directory) {
  // At 0.25 s the pulse doubles the mean of 0.5 m/s, over 0.02 m^2.
  const rows = read(directory, "postProcessing/drain/0/flowRate.dat").match(/^[\d.]+\s.*/gm);
  expect(rows).toHaveLength(20);
  expect(rows[9].split("\t").map(Number)).toEqual([0.25, expect.closeTo(0.02, 7)]);
  expect(read(directory, "0.25/U")).toMatch(/type +pulsedInlet;\s+mean +0.5;\s+value +uniform \(1 -?0 -?0\);/);
  expect(read(directory, "0.25/U")).toMatch(/duty +0.4;\s+}\s+value +uniform \(0.2 0 0\);/);
  expect(read(directory, "0.5/U")).toMatch(/duty +0.4;\s+}\s+value +uniform \(-0.2 -?0 -?0\);/);
  expect(read(directory, "0.5/psi")).toMatch(/volComplexField;[^]*uniform \(3 -4\);[^]*uniform \(0.707107 0.707107\);/);
}

function node(directory, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: directory, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

test("the page lists every plugin file as it is, and no other TypeScript", () => {
  const listings = [...page.matchAll(/(?:plugins\/([\w.-]+)\):\n\n)?^```ts\n(.*?)^```/gms)];
  expect(listings.map(([, file]) => file).sort()).toEqual(sources.toSorted());
  for (const [, file, code] of listings) expect(code, file).toBe(read(example, "plugins", file));
});

test("the page's entries are in the example case", () => {
  const files = ["0/U", "0/psi", "system/controlDict"].map((file) => read(example, file)).join("");
  const entries = [...page.matchAll(/^```foam\n(.*?)^```/gms)];
  expect(entries.length).toBeGreaterThan(0);
  for (const [, entry] of entries) expect(files).toContain(entry);
});

test("the boundary condition is at most 20 lines", () => {
  expect(read(example, "plugins/pulsed-inlet.ts").trimEnd().split("\n").length).toBeLessThanOrEqual(20);
});

test("with no build, the case runs, and the file handler keeps its results apart", () => {
  const directory = copyOfExample();
  const before = fs.readdirSync(directory);
  expect(spume(["run", "--strict", "-fileHandler", "resultsApart"], directory)).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(fs.readdirSync(directory).sort()).toEqual([...before, "results"].sort());
  expectResults(path.join(directory, "results"));

  // The complex field restarts from what was written, and goes on in binary.
  fs.appendFileSync(path.join(directory, "system/controlDict"), "endTime 0.75; writeFormat binary;");
  expect(spume(["run", "--strict", "-fileHandler", "resultsApart"], directory).stdout).toMatch(/loop\s+Time = 0.525/);
  expect(read(directory, "results/0.75/psi")).toMatch(/format +binary;[^]*phasor/);
});

test("compiled by tsc, the plugins give the same results and pass their suites", () => {
  const directory = copyOfExample();
  const modules = sources.filter((file) => !file.includes("suite")).map((file) => `./dist/${path.parse(file).name}.js`);
  fs.symlinkSync(path.join(root, "node_modules"), path.join(directory, "node_modules"));
  writeFiles(directory, {
    "package.json": JSON.stringify({ type: "module" }),
    "tsconfig.json": read(example, "tsconfig.json").replace("../../..", root),
    // Node itself loads the compiled plugins, so the case no longer names the sources.
    "system/controlDict": read(example, "system/controlDict").replace(/^libs.*?;/ms, ""),
    "main.js": `
      import { useDefaultPlugins } from "@spume/cli";
      import { Application, Runtime } from "@spume/core";
      import { conformanceChecks } from "@spume/testing";
      import suite from "./dist/waveform-suite.js";
      const plugins = await Promise.all(${JSON.stringify(modules)}.map(async (file) => (await import(file)).default));
      useDefaultPlugins();
      await Application.forCase(new Runtime({ plugins, fileHandler: "resultsApart" })).run();
      const files = { "0/psi": ${JSON.stringify(read(example, "0/psi"))} };
      for (const plugin of plugins) {
        for (const { name, run } of conformanceChecks(plugin, { plugins, files, suites: [suite] })) {
          console.log(name);
          await run();
        }
      }`,
  });
  node(directory, path.join(root, "node_modules/typescript/bin/tsc"));
  const output = node(directory, "main.js");
  expectResults(path.join(directory, "results"));
  expect(output).toContain("waveform square: it stays between -1 and 1");
  expect(output).toContain("boundaryCondition phasor: mapping to a subset keeps its values");
});
