import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { makeCase } from "./support/cases.ts";
import { readValues } from "./support/results.ts";
import { root, scratch, spume } from "./support/scratch.ts";

const source = (
  body = "this.value.fill(this.params.level);",
  more = "",
) => `import { definePlugin, FixedValue, param } from "@spume/core";

class Held extends FixedValue.define({
  typeName: "held",
  description: "One level.",
  aliases: [{ name: "kept", version: 1912 }, { name: "pinned", expired: true }],
  params: { level: param.scalar({ default: 7, aliases: [{ name: "height", expired: true }] }) },
}) {
  update() {
    ${body}
  }
}

export default definePlugin({ models: [Held]${more} });
`;
const bodyLine = 10;
const typed = (body) => source(body).replace("update() {", "override update(): void {");

const heatCase = (libs, files, type = "held") =>
  scratch(
    makeCase({
      application: "laplacianFoam",
      control: { libs: `(${libs})` },
      T: { '".*"': "zeroGradient", left: type },
      files,
    }),
  );
const leftValue = (directory) => readValues(path.join(directory, "0.15/T")).left.values;

/** An installed package, with a manifest and a core of its own that must never run. */
function installed(core = "*", code = source()) {
  const provides = { boundaryCondition: { held: { description: "One level.", tables: ["dictionary"] } } };
  const manifest = {
    name: "spume-held",
    type: "module",
    exports: "./dist/index.js",
    spume: { core, libs: ["heldModels"], provides },
  };
  return {
    "node_modules/spume-held/package.json": JSON.stringify(manifest),
    "node_modules/spume-held/dist/index.js": code,
    "node_modules/@spume/core/package.json": JSON.stringify({
      name: "@spume/core",
      type: "module",
      exports: "./index.js",
    }),
    "node_modules/@spume/core/index.js": 'throw new Error("The second copy of core ran.");',
  };
}

describe("a plugin that a case names", () => {
  test.each([
    ['"plugins/held.ts"', { "plugins/held.ts": typed() }],
    ['"<case>/plugins/held.js"', { "plugins/held.js": source() }],
    ['"libheld.so"', { "plugins/held.ts": typed() }],
    ['"spume-held"', installed()],
    ['"libheldModels.so"', installed()],
  ])("works with no build as %s", (libs, files) => {
    const directory = heatCase(libs, files);
    expect(spume(["run"], directory)).toMatchObject({ status: 0, stderr: "" });
    expect(leftValue(directory)).toEqual([7]);
  });

  test("may import its own modules and other Spume packages", () => {
    const directory = heatCase('"plugins/held.ts"', {
      "plugins/held.ts": `import { level } from "./level.js";\n${typed("this.value.fill(level);")}`,
      "plugins/level.ts":
        'import fs from "node:fs";\nimport { fvc } from "@spume/finite-volume";\nexport const level: number = fvc.grad && fs.existsSync ? 3 : 0;',
    });
    expect(spume(["run"], directory).status).toBe(0);
    expect(leftValue(directory)).toEqual([3]);
  });

  test("may add a directive", () => {
    const directive = `import { definePlugin, Directive } from "@spume/core";
      class Twice extends Directive.define({ typeName: "twice", description: "Doubles a number." }) {
        value(call) { return String(2 * call.tokens().scalar()); }
      }
      export default definePlugin({ models: [Twice] });`;
    const directory = heatCase("twice", { "plugins/twice.js": directive }, "fixedValue; value uniform #twice 21");
    expect(spume(["run"], directory).status).toBe(0);
    expect(leftValue(directory)).toEqual([42]);
  });

  test("is not run by a command that treats the case as data, unless asked", () => {
    const directory = heatCase('"plugins/held.ts"', { "plugins/held.ts": `console.log("RAN");\n${typed()}` });
    const asData = spume(["list", "boundary-conditions"], directory);
    expect(asData.stdout).not.toMatch(/RAN|held/);
    expect(asData.stderr).toContain("left unloaded");
    expect(spume(["list", "boundaryCondition", "--case-plugins"], directory).stdout).toMatch(/^held +One level/m);
  });

  test("cannot pass for an installed package by its path", () => {
    const elsewhere = scratch(installed("*", `console.log("RAN");\n${source()}`));
    const fromSpume = path.relative(path.join(root, "node_modules"), path.join(elsewhere, "node_modules/spume-held"));
    expect(spume(["list"], heatCase(`"${fromSpume}"`, {})).stdout).not.toContain("RAN");
  });
});

describe("an error in a plugin", () => {
  test.each([
    ["a thrown error", 'throw new Error("out of cheese");', /"held" of the plugin plugins\/held.ts: out of cheese/],
    [
      "a misuse of Spume",
      "this.value.assign(this.patch.magAreas);",
      /"held" of the plugin plugins\/held.ts: .*dimensions/,
    ],
    ["a syntax error", "const const;", /plugins\/held.ts failed to load/],
  ])("points at its TypeScript line: %s", (_name, body, message) => {
    const { status, stderr } = spume(["run"], heatCase('"plugins/held.ts"', { "plugins/held.ts": typed(body) }));
    expect(status).toBe(1);
    expect(stderr).toMatch(new RegExp(`^plugins/held.ts:${bodyLine}:5: error:`));
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("is followed through a built package's source map", async () => {
    const { default: ts } = await import("typescript");
    const written = `interface Unused {\n  a: 1;\n}\n${typed('throw new Error("out of cheese");')}`;
    const compilerOptions = { module: "esnext", target: "es2022", sourceMap: true, sourceRoot: "" };
    const { outputText, sourceMapText } = ts.transpileModule(written, { fileName: "index.ts", compilerOptions });
    const files = {
      ...installed("*", outputText),
      "node_modules/spume-held/dist/index.js.map": sourceMapText,
      "node_modules/spume-held/dist/index.ts": written,
    };
    const { stderr } = spume(["run"], heatCase('"spume-held"', files));
    expect(stderr).toContain(`node_modules/spume-held/dist/index.ts:${bodyLine + 3}:5`);
    expect(stderr).toContain('"held" of the plugin spume-held');
  });
});

describe("messages name the fix", () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(root, "packages/core/package.json"), "utf8"));
  const held = { "plugins/held.ts": typed() };

  test.each([
    [
      "a package for another core",
      ['"spume-held"', installed("^99.0.0")],
      `needs @spume/core ^99.0.0, but ${version} is installed`,
    ],
    [
      "a file for another core",
      ["held", { "plugins/held.js": source(undefined, ', core: "<0.0.1"') }],
      "needs @spume/core <0.0.1",
    ],
    ["a package that is not in libs", ["", installed()], "The package spume-held provides it"],
    ["a file that is not in libs", ["", held], 'libs ("plugins/held.ts")'],
    ["a library that was needed", ['"libmine.so"', {}], 'It may come from "libmine.so"'],
    ["an expired name", ["held", held, "pinned"], 'has been replaced by "held"'],
    ["an expired keyword", ["held", held, "held; height 2"], 'has been replaced by "level"'],
    ["C++", ["", {}, "codedFixedValue; value uniform 1; name hot; code #{ x; #}"], "spume new boundary-condition"],
  ])("%s", (_name, args, message) => {
    const { status, stderr } = spume(["run"], heatCase(...args));
    expect(status).toBe(1);
    expect(stderr).toContain(message);
  });

  test("a library that nothing needed", () => {
    const { status, stderr } = spume(["run"], heatCase('"libmine.so"', {}, "zeroGradient"));
    expect(status).toBe(0);
    expect(stderr).toContain('Nothing that was built for this case needed "libmine.so"');
  });

  test("--strict makes a warning fatal, before anything is written", () => {
    const directory = heatCase("held", held, "kept");
    const strict = spume(["run", "--strict"], directory);
    expect(strict.status).toBe(1);
    expect(strict.stderr).toMatch(/error: .*"kept" became "held"/);
    expect(fs.existsSync(path.join(directory, "constant/polyMesh"))).toBe(false);
    expect(spume(["run"], directory)).toMatchObject({ status: 0, stderr: expect.stringContaining("warning") });
  });
});
