import { exec } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { main } from "@spume/cli";
import { Logger } from "@spume/core";
import { describe, expect, test } from "vitest";
import { root, scratch } from "../../../test/support/scratch.ts";

async function spume(cwd, ...args) {
  let output = "";
  const sink = { write: (text) => (output += text) };
  return { status: await main(args, { cwd, env: {}, log: new Logger({ out: sink, err: sink }) }), output };
}

const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");
const tree = (directory) => fs.readdirSync(directory, { recursive: true }).sort();

function plainCase() {
  const directory = scratch();
  fs.cpSync(path.join(root, "packages/cli/templates/package/example"), directory, { recursive: true });
  return directory;
}

const table = (directory, name) => read(directory, `postProcessing/${name}/0/${name}.dat`).trim().split("\n");

/** For each kind: what was typed, the names that follow, and what the example case shows once it has run. */
const kinds = {
  "boundary-condition": {
    names: ["@acme/softStart", "softStart", "@acme/soft-start"],
    shows: (directory) => expect(read(directory, "2/T")).toContain(`uniform ${(350 - 50 * Math.exp(-4)).toFixed(3)};`),
  },
  "function-object": {
    names: ["volume-means", "volume-means", "volume-means"],
    shows: (directory, name) => expect(table(directory, name).at(-1)).toMatch(/^2\s+3\.2\d+e\+02\t\(2\.50*e-01 /),
  },
  "field-type": {
    names: ["Value-Range", "Value-Range", "value-range"],
    shows: (directory) => expect(read(directory, "2/limits")).toMatch(/class +volValue-RangeField;[^]*\(340 360\)/),
  },
  "file-handler": {
    names: ["fs", "fs", "spume-fs"],
    shows: (directory, name) => expect(read(directory, `${name}.log`)).toMatch(/^rename ".*" "2"$/m),
  },
  family: {
    names: ["field", "field", "field"],
    shows: (directory, name) => expect(table(directory, name).at(-1)).toMatch(/^2\s+3\.2\d+e\+02\t2\.50*e-01$/),
  },
};

describe.each(Object.entries(kinds))("%s", (kind, { names: [typed, name, packageName], shows }) => {
  test("the package builds, passes its tests with its manifest unchanged, and runs its example", async () => {
    const parent = scratch();
    const directory = path.join(parent, name);
    const made = await spume(parent, "new", kind, typed);
    expect(made).toEqual({ status: 0, output: expect.stringContaining(`libs ("${packageName}");`) });
    expect(fs.readdirSync(parent)).toEqual([name]);
    for (const file of tree(directory).filter((each) => fs.statSync(path.join(directory, each)).isFile())) {
      expect(read(directory, file), file).not.toMatch(/template/i);
    }
    const before = read(directory, "package.json");
    const description = JSON.parse(before);
    expect(description.name).toBe(packageName);
    expect(description.spume.core).toBe(description.peerDependencies["@spume/core"]);

    // The workspace stands in for `npm install`, so it must have whatever the package asks for.
    for (const wanted of Object.keys(description.devDependencies)) {
      expect(fs.existsSync(path.join(root, "node_modules", wanted)), wanted).toBe(true);
    }
    fs.symlinkSync(path.join(root, "node_modules"), path.join(directory, "node_modules"));
    const { stdout } = await promisify(exec)("npm test", { cwd: directory }).catch((error) => {
      throw new Error(error.stdout + error.stderr);
    });
    expect(Number(/pass (\d+)/.exec(stdout)[1])).toBeGreaterThan(5);
    expect(read(directory, "package.json")).toBe(before);

    expect(await spume(directory, "run", "--strict", "example")).toMatchObject({ status: 0 });
    shows(path.join(directory, "example"), name);
  });

  test("the single file runs with no build, as its message says", async () => {
    const directory = plainCase();
    const before = tree(directory);
    const { status, output } = await spume(scratch(), "new", kind, typed, "--file", "-case", directory);
    expect(status).toBe(0);
    expect(tree(directory)).toEqual([...before, "plugins", `plugins/${name}.ts`].sort());

    const [libs, entry] = output.match(/^ {4}.*/gm);
    const append = (file, text) => fs.appendFileSync(path.join(directory, file), `${text}\n`);
    append("system/controlDict", libs);
    if (output.includes("boundaryField")) {
      for (const field of ["0/T", "0/U"]) {
        fs.writeFileSync(path.join(directory, field), read(directory, field).replace(/inlet.*/, entry));
      }
    } else if (!output.includes("-fileHandler")) append("system/controlDict", entry);
    const limits = read(root, "packages/cli/templates/field-type/example/0/limits");
    if (kind === "field-type") append("0/limits", limits.replace("TemplateName", name));
    const options = output.match(/-fileHandler [\w-]+/)?.[0].split(" ") ?? [];
    expect(await spume(directory, "run", "--strict", ...options)).toMatchObject({ status: 0 });
    if (kind !== "boundary-condition") return shows(directory, name);
    expect(read(directory, "2/T")).toContain(`uniform ${(300 * Math.exp(-2)).toFixed(4)};`);
    expect(read(directory, "2/U")).toMatch(new RegExp(`type +${name};`));
  });
});

describe("names", () => {
  test.each([
    ["pulsedInlet", "PulsedInlet"],
    ["pulsed-inlet_2", "PulsedInlet2"],
    ["math", "MyMath"],
    ["fixed-value", "MyFixedValue"],
    ["class", "Class"],
    ["templateName", "TemplateName"],
  ])("%s is the typeName of the class %s", async (name, className) => {
    const directory = scratch();
    await spume(directory, "new", "boundary-condition", name, "--file");
    expect(read(directory, `plugins/${name}.ts`)).toContain(
      `class ${className} extends FixedValue.define({\n  typeName: "${name}",`,
    );
  });

  test.each([
    ...[
      "",
      "../up",
      "a/b",
      "/tmp/x",
      ".",
      "2fast",
      'a"b',
      "a b",
      "a\nb",
      "${x}",
      "$&",
      "é",
      "a-",
      "@Acme/a",
      "@a/../b",
    ],
    ...["a".repeat(101), "@spume/core", "fixedValue", "FIXEDVALUE"],
  ])("%j is refused, and nothing is written", async (name) => {
    const directory = scratch();
    for (const form of [[], ["--file"]]) {
      const result = await spume(directory, "new", "boundary-condition", name, ...form);
      expect(result).toEqual({ status: 2, output: expect.stringMatching(/cannot name a plugin|is taken/) });
    }
    expect(tree(directory)).toEqual([]);
  });

  test("a family cannot take the name of another, nor a field type that of a mesh's lists", async () => {
    expect((await spume(scratch(), "new", "field-type", "point")).output).toContain('"point" is taken');
    expect((await spume(scratch(), "new", "family", "mesher")).output).toContain('"mesher" is taken');
  });

  test("an unknown kind lists the kinds", async () => {
    const result = await spume(scratch(), "new", "solver", "mine");
    expect(result).toEqual({ status: 2, output: expect.stringContaining(Object.keys(kinds).join(", ")) });
  });
});

test("it never overwrites, and a failure leaves nothing behind", async () => {
  const directory = scratch({ "mine/notes": "kept", "plugins/mine.ts": "kept", "other/plugins": "a file" });
  const before = tree(directory);
  for (const [args, message] of [
    [[], "exists already"],
    [["--file"], "exists already"],
    [["--file", "--case", "other"], "Cannot write"],
    [["--case", "absent"], "Cannot write"],
  ]) {
    const result = await spume(directory, "new", "function-object", "mine", ...args);
    expect(result).toEqual({ status: 1, output: expect.stringContaining(message) });
  }
  expect(tree(directory)).toEqual(before);
  expect(read(directory, "plugins/mine.ts")).toBe("kept");
});
