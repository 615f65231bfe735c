import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { checkSyntax, main } from "@spume/cli";
import { Logger } from "@spume/core/command";
import { describe, expect, test } from "vitest";
import { root, scratch, spume } from "../../../test/support/scratch.js";

const header = "FoamFile { version 2.0; format ascii; class dictionary; object sample; }\n";
const sample = `${header}// tuned by hand
speed 1.23456789012;
inlet $speed; // follows speed
solvers { p { tolerance 1e-6; } "(U|k)" { direction (1 0 0); } }
steps 10;
`;

async function run(cwd, ...args) {
  const printed = { stdout: "", stderr: "" };
  const sink = (name) => ({ write: (text) => (printed[name] += text) });
  const status = await main(args, { cwd, env: {}, log: new Logger({ out: sink("stdout"), err: sink("stderr") }) });
  return { status, ...printed };
}

const contentOf = (directory, name) => fs.readFileSync(path.join(directory, name), "utf8");

describe("spume dict", () => {
  test.each([
    ["-entry inlet", "inlet           1.23456789012;\n"],
    ["-entry inlet -value -precision 3", "1.23\n"],
    ["-entry solvers.U.direction -value", "( 1 0 0 )\n"],
    ["-entry solvers/p", "p\n{\n    tolerance       1e-06;\n}\n"],
    ["-keywords", "FoamFile\nspeed\ninlet\nsolvers\nsteps\n"],
    ["-entry solvers -keywords", 'p\n"(U|k)"\n'],
    ["-entry solvers -keywords --json", '["p","(U|k)"]\n'],
    ["--entry=solvers --json", '{"p":{"tolerance":0.000001},"(U|k)":{"direction":[1,0,0]}}\n'],
    ["-entry inlet -value -disableFunctionEntries", "$speed\n"],
    ["-diff other", "steps           10;\n"],
    ["-diff other -entry speed", ""],
  ])("%s", async (options, stdout) => {
    const directory = scratch({ sample, other: sample.replace("steps 10", "steps 11") });
    expect(await run(directory, "dict", "sample", ...options.split(" "))).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("-expand prints a file that reads the same", async () => {
    const directory = scratch({ sample });
    const { stdout } = await run(directory, "foamDictionary", "-expand", "sample");
    expect(stdout).toContain("\n\ninlet           1.23456789012;\n");
    fs.writeFileSync(path.join(directory, "expanded"), stdout);
    expect(await run(directory, "dict", "expanded", "--json")).toEqual(
      await run(directory, "dict", "sample", "--json"),
    );
  });

  test("includes resolve within the file's case, wherever the command is run", async () => {
    const directory = scratch({
      "c/system/controlDict": '#include "local"\n#include "<case>/settings"\n#sinclude "absent"\nb $a;',
      "c/system/local": "",
      "c/settings": "a 2;",
    });
    const dict = async (...args) => (await run(directory, "dict", ...args)).stdout;
    expect(await dict("c/system/controlDict", "-entry", "b", "-value")).toBe("2\n");
    expect(await dict("-case", "c", "system/controlDict", "-entry", "b", "-value")).toBe("2\n");
    expect(await dict("c/system/controlDict", "-includes")).toBe(`"c/system/local"\n"${directory}/c/settings"\n`);
  });

  test("edits change one entry, and print it", async () => {
    const directory = scratch({ sample });
    const edit = (...args) => run(directory, "dict", "sample", "-entry", ...args);
    expect(await edit("steps", "-set", "-20")).toEqual({ status: 0, stdout: "steps           -20;\n", stderr: "" });
    expect(contentOf(directory, "sample")).toBe(sample.replace("steps 10", "steps -20"));
    expect((await edit("solvers/p/relTol", "-add", "0")).stdout).toBe("relTol          0;\n");
    expect(await edit("steps", "-remove")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(contentOf(directory, "sample")).toBe(sample.replace("steps 10;\n", "").replace("1e-6;", "1e-6; relTol 0;"));
    expect(fs.readdirSync(directory)).toEqual(["sample"]);
  });

  test("a gzipped file stays gzipped, and is found by its plain name", async () => {
    const directory = scratch({ "U.gz": gzipSync(sample) });
    await run(directory, "dict", "U", "-entry", "steps", "-set", "5");
    expect(String(gunzipSync(fs.readFileSync(path.join(directory, "U.gz"))))).toBe(
      sample.replace("steps 10", "steps 5"),
    );
  });

  test("an edit follows a symbolic link and keeps the mode", async () => {
    const directory = scratch({ "shared/sample": sample });
    const [link, target] = [path.join(directory, "link"), path.join(directory, "shared/sample")];
    fs.chmodSync(target, 0o754);
    fs.symlinkSync("shared/sample", link);
    await run(directory, "dict", "link", "-entry", "steps", "-set", "5");
    expect([fs.lstatSync(link).isSymbolicLink(), fs.statSync(target).mode & 0o777]).toEqual([true, 0o754]);
    expect(contentOf(directory, "shared/sample")).toContain("steps 5;");
  });

  test.each([
    [["sample", "-entry", "stepz"], 1, /Did you mean "steps"/],
    [["sample", "-entry", "steps", "-keywords"], 1, /plain value/],
    [["sample", "-entry", "steps", "-set", "1; speed 0"], 1, /beyond its own entry/],
    [["sample", "-entry", "speed", "-remove"], 1, /sample:3:7: error: \$speed/],
    [["sampel"], 1, /no such file[^]*"sample"/],
    [["."], 1, /directory/],
    [["sample", "-set", "1"], 2, /needs an entry/],
    [["sample", "-entry", "steps", "-set", "1", "-remove"], 2, /cannot be used together/],
    [["sample", "-precision", "0"], 2, /precision/],
    [[], 2, /needs its file/],
  ])("%j fails and changes nothing", async (args, status, message) => {
    const directory = scratch({ sample });
    expect(await run(directory, "dict", ...args)).toEqual({
      status,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
    expect(contentOf(directory, "sample")).toBe(sample);
  });

  test("the program runs none of the case's code, and loads no container", () => {
    const directory = scratch({
      "system/controlDict": 'libs ("./plugin.js"); endTime 5;',
      "plugin.js": "process.exit(9);",
      "probe.cjs": 'process.on("exit", () => console.error(typeof Reflect.getMetadata));',
    });
    const program = path.join(root, "packages/cli/bin/spume.js");
    const args = ["-r", "./probe.cjs", program, "dict", "system/controlDict", "-entry", "endTime", "-value"];
    // tsyringe cannot load without reflect-metadata, which leaves its mark on Reflect.
    const done = spawnSync(process.execPath, args, { cwd: directory, encoding: "utf8" });
    expect(done).toMatchObject({ status: 0, stdout: "5\n", stderr: "undefined\n" });
  });
});

describe("spume check --syntax", () => {
  const files = {
    "c/system/controlDict": `${header}a $notExpanded;\n#include "absent"\n`,
    "c/system/fvSchemes": `${header}a (1 2;\nb 'x';\n`,
    "c/0/U.gz": gzipSync(`${header}s {\n`),
    "c/Allrun": "#!/bin/sh\n(",
    "c/constant/body.stl": Buffer.from([65, 0, 66, 0, 0, 0xd8, 1]),
  };

  test("reports every error of every file as JSON", () => {
    const { status, stdout, stderr } = spume(["check", "--syntax", "c", "c/0/U", "--json"], scratch(files));
    const at = (file, line, column, code) => ({
      file,
      line,
      column,
      severity: "error",
      code,
      message: expect.any(String),
    });
    expect([status, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout)).toEqual({
      files: 3,
      diagnostics: [
        at("0/U.gz", 2, 3, "unexpected-end"),
        at("system/fvSchemes", 2, 3, "unbalanced-brackets"),
        at("system/fvSchemes", 3, 3, "single-quote"),
      ],
    });
    expect(stdout).toContain("Use double quotes");
  });

  test("passes a sound file, and says when a named one is not checked", async () => {
    expect(await run(scratch(files), "check", "--syntax", "c/system/controlDict", "c/Allrun")).toEqual({
      status: 0,
      stdout: "Checked 1 file: 0 errors, 1 note.\n",
      stderr: expect.stringMatching(/^Allrun: note: It has no FoamFile header/),
    });
  });

  test("tells several cases apart, ends in spite of a circular link, and misses no absent path", () => {
    const cwd = scratch({ "a/system/controlDict": `${header}}`, "b/system/controlDict": `${header}}` });
    fs.symlinkSync("..", path.join(cwd, "a/loop"));
    const { diagnostics } = checkSyntax([".", "nowhere"], { cwd });
    const names = diagnostics.map(({ place, file }) => place?.file ?? file);
    expect(names).toEqual(["a/system/controlDict", "b/system/controlDict", "nowhere"]);
  });

  test("parses each block of a collated file", () => {
    const cwd = scratch({ U: "FoamFile { format binary; class decomposedBlockData; }\n4\n(a 1;)\n1\n(})" });
    expect(checkSyntax(["."], { cwd })).toMatchObject({ files: 1, diagnostics: [{ place: { file: "U (block 1)" } }] });
  });
});
