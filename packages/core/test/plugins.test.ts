import fs from "node:fs";
import path from "node:path";
import { Catalog, defineFamily, discoverPlugins, generateManifest } from "@spume/core";
import { describe, expect, test } from "vitest";
import { dictionary, makeCase } from "../../../test/support/cases.ts";
import { failure, openCase, openDirectory, solve } from "../../../test/support/open-case.ts";
import { readValues, runIn, times } from "../../../test/support/results.ts";
import { scratch, writeFiles } from "../../../test/support/scratch.ts";

class Drag extends defineFamily({ name: "drag", description: "Drag.", tables: ["dictionary", "word"] }) {}
const shared = (globalThis.pluginTest = { Drag, loads: [] });

const source = (name, more = "") => `const { Drag, loads } = globalThis.pluginTest;
loads.push(import.meta.dirname);
class Model extends Drag.define({ typeName: "${name}", description: "A model.", aliases: [{ name: "old${name}" }] }) {}
export default { models: [Model], ${more} };`;

const provides = (name) => ({
  drag: { [name]: { description: "A model.", tables: ["dictionary", "word"], aliases: { [`old${name}`]: 0 } } },
});

/** The files of an installed package whose one model has the package's name. */
const installed = (name, manifest = {}, code = source(name)) => ({
  [`node_modules/${name}/index.js`]: code,
  [`node_modules/${name}/package.json`]: JSON.stringify({
    name,
    type: "module",
    exports: "./index.js",
    peerDependencies: { "@spume/core": ">=0.1" },
    spume: manifest && { provides: provides(name), ...manifest },
  }),
});

const loadsIn = (directory) =>
  shared.loads.filter((loaded) => loaded.startsWith(directory)).map((loaded) => path.basename(loaded));

function discovered(files) {
  const dependencies = { alpha: "*", beta: "*", plain: "*", absent: "*" };
  const directory = scratch({ "package.json": JSON.stringify({ dependencies }), ...files });
  const catalog = discoverPlugins(directory).reduce((all, offer) => all.offer(offer), new Catalog());
  return { directory, context: { runtime: { catalog } } };
}

describe("manifests", () => {
  test("list names without loading, and a plugin is loaded once, when first selected", () => {
    const { directory, context } = discovered({
      ...installed("alpha"),
      ...installed("beta"),
      ...installed("plain", null),
    });
    expect(Drag.table("word").names(context)).toEqual(["alpha", "beta"]);
    expect(failure(() => Drag.New("alhpa", context)).fix).toContain('Did you mean "alpha"?');
    expect(loadsIn(directory)).toEqual([]);
    expect([Drag.New("oldbeta", context).typeName, Drag.New("beta", context).typeName]).toEqual(["beta", "beta"]);
    expect(loadsIn(directory)).toEqual(["beta"]);
  });

  test("refuse another core's plugin before running it, and only if it is wanted", () => {
    const { directory, context } = discovered({ ...installed("alpha", { core: "^99.0.0" }), ...installed("beta") });
    expect(Drag.New("beta", context).typeName).toBe("beta");
    const { message } = failure(() => Drag.New("alpha", context));
    expect(message).toMatch(/alpha needs @spume\/core \^99.0.0, but \d+\.\d+\.\d+ is installed/);
    expect(loadsIn(directory)).toEqual(["beta"]);
    expect(failure(() => new Catalog().use({ core: "<0.0.1", models: [] })).code).toBe("incompatible-plugin");
  });

  test.each([
    [source("renamed"), 'lists "alpha", but the plugin has no such model'],
    ['throw new Error("no licence");', "alpha failed to load: no licence"],
    ["export const models = 1;", "alpha does not export a plugin"],
  ])("a broken package is named: %#", (code, says) => {
    const { context } = discovered(installed("alpha", {}, code));
    expect(failure(() => Drag.New("alpha", context)).message).toContain(says);
  });

  test("are generated, checked and left alone when right", async () => {
    const directory = path.join(
      scratch(installed("alpha", null, source("alpha", 'libs: ["a"]'))),
      "node_modules/alpha",
    );
    const expected = { core: ">=0.1", libs: ["a"], provides: provides("alpha") };
    expect(generateManifest(directory)).toEqual(expected);
    await expect(runIn(directory, "manifest", { check: true })).rejects.toThrow("does not match");
    expect((await runIn(directory, "manifest")).out).toBe("Updated package.json\n");
    expect(JSON.parse(fs.readFileSync(path.join(directory, "package.json"), "utf8")).spume).toEqual(expected);
    expect((await runIn(directory, "manifest", { check: true })).out).toBe("");
  });
});

describe("libs", () => {
  const open = (entry, files = {}, options = {}) =>
    openCase({ "system/controlDict": dictionary(entry), ...files }, { casePlugins: true, ...options });
  const namesIn = ({ runtime }) => Drag.table("word").names({ runtime });

  test.each([
    "finiteVolume",
    "libfiniteVolume",
    '"libfiniteVolume.so"',
    '"libfiniteVolume.dylib"',
    '"$LIBS/libfiniteVolume.so"',
    '""',
  ])("%s needs nothing more", (name) =>
    expect(open(`libs (${name});`, {}, { env: { LIBS: "/opt/lib" } }).printed.err).toBe(""),
  );

  test.each(["alpha", "libalpha", '"libalpha.so"', '"./node_modules/alpha"', 'alpha "libalpha.so" alpha'])(
    "%s finds the case's package",
    (names) => {
      const opened = open(`libs (${names});`, installed("alpha"));
      expect([namesIn(opened), opened.printed.err]).toEqual([["alpha"], ""]);
    },
  );

  test.each(['"./mine.mjs"', '"mine.mjs"', '"$FOAM_CASE/mine.mjs"', '"<case>/mine.mjs" "./mine.mjs"'])(
    "%s finds the case's file",
    (names) => expect(namesIn(open(`libs (${names});`, { "mine.mjs": source("mine") }))).toEqual(["mine"]),
  );

  test("the old keyword works, with a warning", () => {
    const opened = open("functionObjectLibs (alpha);", installed("alpha"));
    expect(namesIn(opened)).toEqual(["alpha"]);
    expect(opened.printed.err).toContain('"functionObjectLibs" became "libs" in version 1612');
  });

  test.each([
    ['"libfiniteVolum.so"', 'Did you mean "finiteVolume"?'],
    ["plain", 'Run "spume manifest" in it.'],
    ['"./lost.js"', "There is no plugin file"],
    ['"system/controlDict/libx.so"', "Install a plugin"],
  ])("%s only warns", (name, says) => {
    const { printed } = open(`libs (${name});`, installed("plain", null));
    expect(printed.err).toMatch(/^system\/controlDict:2:7: warning: /);
    expect(printed.err).toContain(says);
  });

  test("a plugin that fails is blamed on its entry", () => {
    const found = failure(() => open('libs ("./bad.mjs");', { "bad.mjs": "export default 1;" }));
    expect(found).toMatchObject({ code: "bad-plugin", at: "system/controlDict:2:7" });
  });

  test("a case's code is not run unless that is allowed", () => {
    const files = { ...installed("alpha"), "mine.mjs": source("mine") };
    const opened = open('libs ("libalpha.so" "./mine.mjs");', files, { casePlugins: false });
    expect([namesIn(opened), loadsIn(opened.directory)]).toEqual([[], []]);
    expect(opened.printed.err.match(/left unloaded/g)).toHaveLength(2);
  });

  test("a model's own entry is honoured", () => {
    const { runtime, printed } = open("drag { type alpha; libs (alpha); }", installed("alpha"));
    expect(Drag.New(runtime.controlDict.subDict("drag"), { runtime }).typeName).toBe("alpha");
    expect(printed.err).toBe("");
  });

  test("two cases in one process cannot see each other's models", () => {
    const [one, two] = ["one", "two"].map((name) => open('libs ("./mine.mjs");', { "mine.mjs": source(name) }));
    expect([namesIn(one), namesIn(two), namesIn(open("")), Drag.table("word").names()]).toEqual([
      ["one"],
      ["two"],
      [],
      [],
    ]);
  });

  test("a condition that names its own plugin runs, and restarts from what it wrote", async () => {
    const directory = scratch({
      ...makeCase({ application: "laplacianFoam", T: { '".*"': 'ramp; libs ("./ramp.mjs"); rate 2' } }),
      "ramp.mjs": `import { definePlugin, FixedValue, param } from "@spume/core";
        class Ramp extends FixedValue.define({ typeName: "ramp", description: "Rises.", params: { rate: param.scalar() } }) {
          update() { this.value.fill(this.params.rate * this.time.value); }
        }
        export default definePlugin({ models: [Ramp] });`,
    });
    await runIn(directory);
    writeFiles(directory, {
      "system/controlDict": makeCase({ application: "laplacianFoam", control: { endTime: 0.3 } })["system/controlDict"],
    });
    await solve(openDirectory(directory, { casePlugins: true }));
    expect(times(directory)).toEqual(["0", "0.15", "0.3"]);
    expect(readValues(path.join(directory, "0.3/T")).left.values[0]).toBeCloseTo(0.6, 12);
  });
});
