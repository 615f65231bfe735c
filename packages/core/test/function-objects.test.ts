import fs from "node:fs";
import { Communicator, FileHandler, FunctionObject, param, provide, services, SpumeError } from "@spume/core";
import { describe, expect, test, vi } from "vitest";
import { caseWith, edit, outputs, solve } from "../../../test/support/functions.js";
import { scratch, spume } from "../../../test/support/scratch.js";

/** Eight steps of 0.1 s, of which every second is written. */
const caseOf = (text, control = {}) =>
  scratch(
    caseWith(text, {
      application: "laplacianFoam",
      control: { deltaT: 0.1, endTime: 0.8, writeInterval: 2, writePrecision: 6, ...control },
    }),
  );

/** Runs with the type `spy`, which notes each call and then does what `hooks` says. */
async function spyOn(directory, hooks = {}, options = {}) {
  const calls = [];
  class Spy extends FunctionObject.define({
    typeName: "spy",
    description: "Notes its calls.",
    params: { size: param.scalar({ default: 1, min: 0 }) },
  }) {
    table = this.createTable(["size"]);
    built = hooks.build?.(this);
  }
  for (const hook of ["start", "execute", "write", "end"]) {
    Spy.prototype[hook] = function () {
      calls.push({ name: this.name, hook, step: this.time.index });
      hooks[hook]?.(this);
    };
  }
  const { out, err } = await solve(directory, { ...options, models: [Spy] });
  const steps = (hook, name = "a") =>
    calls.filter((call) => call.hook === hook && call.name === name).map(({ step }) => step);
  return { out, err, calls, steps };
}

const one = (settings, control) => caseOf(`functions { a { type spy; ${settings} } }`, control);
const tabulate = { write: (spy) => spy.table.row(spy.params.size) };
const all = [1, 2, 3, 4, 5, 6, 7, 8];

describe("controls", () => {
  const modes = [
    ["timeStep", undefined, all],
    ["timeStep", 3, [3, 6]],
    ["timeStep", -1, all],
    ["writeTime", undefined, [2, 4, 6, 8]],
    ["writeTime", 3, [6]],
    ["outputTime", 2, [4, 8]],
    ["runTime", 0.27, [3, 5, 8]],
    ["adjustableRunTime", 0.3, [3, 6]],
    ["adjustable", 0.4, [4, 8]],
    ["onEnd", undefined, [8]],
    ["always", 5, all],
    ["none", undefined, []],
  ];
  const control = (which, mode, interval) =>
    `${which}Control ${mode}; ${interval === undefined ? "" : `${which}Interval ${interval};`}`;

  test.each(modes)("%s with the interval %s", async (mode, interval, expected) => {
    const { steps, err } = await spyOn(
      caseOf(`functions {
        a { type spy; ${control("write", mode, interval)} }
        b { type spy; ${control("execute", mode, interval)} writeControl none; } }`),
    );
    expect([steps("write"), steps("execute")]).toEqual([expected, all]);
    expect([steps("write", "b"), steps("execute", "b")]).toEqual([[], expected]);
    expect(err).toBe("");
  });

  test.each([
    ["clockTime", "elapsedClockTime"],
    ["cpuTime", "elapsedCpuTime"],
  ])("%s follows %s", async (mode, clock) => {
    const prepare = ({ time }) => vi.spyOn(time, clock, "get").mockImplementation(() => 40 * time.index);
    const { steps } = await spyOn(one(control("write", mode, 100)), {}, { prepare });
    expect(steps("write")).toEqual([3, 5, 8]);
  });

  test("a write executes first, once", async () => {
    const { calls } = await spyOn(one(`${control("execute", "timeStep", 4)} ${control("write", "writeTime", 3)}`));
    const expected = ["start 0", "execute 4", "execute 6", "write 6", "execute 8", "end 8"];
    expect(calls.map(({ hook, step }) => `${hook} ${step}`)).toEqual(expected);
  });

  test("the window is inclusive, and widened by half a step", async () => {
    expect((await spyOn(one("timeStart 0.34; timeEnd 0.56;"))).steps("write")).toEqual([3, 4, 5, 6]);
    expect((await spyOn(one("timeStart 0.36; timeEnd 0.54;"))).steps("write")).toEqual([4, 5]);
  });

  test("an interval alone has no effect, and says so", async () => {
    const { steps, err } = await spyOn(one("writeInterval 3;"));
    expect(steps("write")).toEqual(all);
    expect(err).toContain('Add "writeControl timeStep;"');
  });

  test("the deprecated keywords win, with a warning", async () => {
    const { steps, err } = await spyOn(one(`${control("write", "none", 2)} ${control("output", "timeStep", 4)}`));
    expect(steps("write")).toEqual([4, 8]);
    expect(err).toContain('"outputControl" is deprecated');
  });

  test("after a restart, steps count from the first run and seconds from this one", async () => {
    const functions = `functions {
      a { type spy; ${control("write", "timeStep", 3)} } b { type spy; ${control("write", "runTime", 0.3)} } }`;
    const directory = caseOf(functions, { endTime: 0.2 });
    await spyOn(directory);
    edit(directory, "system/controlDict", "endTime 0.2", "endTime 0.8");
    const { steps } = await spyOn(directory);
    expect([steps("write"), steps("write", "b")]).toEqual([
      [3, 6],
      [5, 8],
    ]);
  });

  test.each([
    ["writeControl runTime;", 'needs "writeInterval" to be above 0'],
    ["executeControl cpuTime; executeInterval 0;", 'needs "executeInterval" to be above 0'],
    ["writeControl timeStep; writeInterval 0.5;", 'write "writeControl runTime;"'],
    ["writeControl timestep;", 'Did you mean "timeStep"'],
    ["region solid;", 'no region "solid"'],
    ['region "..";', "not the name of a region"],
  ])("%s is refused", async (settings, message) => {
    await expect(spyOn(one(settings))).rejects.toThrow(message);
  });
});

describe("the list", () => {
  test("objects run in order, after the step's fields are written", async () => {
    const directory = caseOf("functions { z { type spy; } a { type spy; region region0; } }", { endTime: 0.2 });
    const seen = [];
    await spyOn(directory, { write: ({ name }) => seen.push([name, fs.existsSync(`${directory}/0.2/T`)].join()) });
    expect(seen).toEqual(["z,false", "a,false", "z,true", "a,true"]);
  });

  test("an object can end the run, which is then written", async () => {
    const directory = one("");
    const { steps } = await spyOn(directory, { execute: ({ time }) => time.index === 3 && time.writeAndEnd() });
    expect(steps("end")).toEqual([3]);
    expect(fs.existsSync(`${directory}/0.3/T`)).toBe(true);
  });

  test("the old list form works, and a disabled entry is not even looked up", async () => {
    const { steps, err } = await spyOn(caseOf("functions ( a { type spy; } b { type nothing; enabled no; } );"));
    expect([steps("write"), err]).toEqual([all, ""]);
    await expect(spyOn(caseOf("functions ( a { type spy; } a { type spy; } );"))).rejects.toThrow('named "a"');
  });

  test("a stray entry warns, and a variable does not", async () => {
    const { err } = await spyOn(caseOf("functions { n 2; stray 1; a { type spy; size $n; } }"));
    expect(err.match(/"\w+" is not a dictionary/g)).toEqual(['"stray" is not a dictionary']);
  });

  test("-noFunctionObjects leaves them unread", () => {
    const directory = caseOf("functions { a { type probes; } }");
    expect(spume(["run"], directory).status).toBe(1);
    expect(spume(["laplacianFoam", "-noFunctionObjects"], directory)).toMatchObject({ status: 0, stderr: "" });
  });

  const editAt = (directory, from, to) => ({
    ...tabulate,
    execute: ({ name, time }) => name === "a" && time.index === 3 && edit(directory, "system/controlDict", from, to),
  });
  const editable = () =>
    caseOf("functions { a { type spy; } b { type spy; size 2; } c { type spy; } }", { runTimeModifiable: true });

  test("an edit replaces only the objects that it changes", async () => {
    const directory = editable();
    const { steps } = await spyOn(directory, editAt(directory, "size 2; } c", "size 2.5; } d"));
    const lives = ["a", "b", "c", "d"].map((name) => `${steps("start", name)} to ${steps("end", name)}`);
    expect(lives).toEqual(["0 to 8", "0,3 to 3,8", "0 to 3", "3 to 8"]);
    expect(outputs(directory)["b/0/spy_0.3.dat"]).toMatch(/size +\n0.4 +\t2.500000e\+00\n/);
  });

  test("a bad edit changes nothing", async () => {
    const directory = editable();
    const { steps, err } = await spyOn(directory, editAt(directory, "size 2; } c", "size -2; } d"));
    expect([steps("write", "b"), steps("write", "c"), steps("start", "d")]).toEqual([all, all, []]);
    expect(err).toContain("keeps its settings");
  });
});

describe("errors", () => {
  const failures = {
    type: ["type spi;", {}, 'Did you mean "spy"'],
    input: ["type spy; size -1;", {}, "at least 0"],
    fault: ["type spy;", { build: ({ name }) => name === "a" && JSON.parse("") }, "JSON"],
    running: ["type spy;", { write: (spy) => spy.name === "a" && spy.fail("It broke.") }, "It broke."],
  };
  const outcomes = {
    default: { type: "warns", input: "stops", fault: "warns", running: "stops" },
    warn: { type: "warns", input: "warns", fault: "warns", running: "warns" },
    ignore: { type: "is silent", input: "is silent", fault: "is silent", running: "is silent" },
    strict: { type: "stops", input: "stops", fault: "stops", running: "stops" },
  };
  const rows = Object.entries(outcomes).flatMap(([mode, row]) => Object.entries(row).map((pair) => [mode, ...pair]));

  test.each(rows)("with %s, a failure of kind %s %s", async (mode, kind, outcome) => {
    const [entry, hooks, message] = failures[kind];
    const run = spyOn(caseOf(`functions { a { ${entry} errors ${mode}; } b { type spy; } }`), hooks);
    if (outcome === "stops") return expect(run).rejects.toThrow(message);
    const { steps, err } = await run;
    expect([steps("write"), steps("write", "b")]).toEqual([kind === "running" ? [1] : [], all]);
    if (outcome === "is silent") return expect(err).toBe("");
    expect(err).toContain(message);
    expect(err.trim().split("\n").at(-1)).toMatch(/function object "a" (could not be built|failed at time 0.1)/);
  });

  test("functions can set the mode for all its entries", async () => {
    await expect(spyOn(caseOf("functions { errors strict; a { type spi; } }"))).rejects.toThrow("spi");
    expect((await spyOn(caseOf("functions { errors strict; a { type spi; errors ignore; } }"))).err).toBe("");
  });

  test("the mistakes of all entries are reported together", async () => {
    const error = await spyOn(caseOf("functions { a { type spy; size -1; } b { size 1; } }")).catch((found) => found);
    expect(error.diagnostics.map(({ code }) => code)).toEqual(["out-of-range", "missing-keyword"]);
  });
});

describe("files", () => {
  test("a table has OpenFOAM's layout, and text cannot break it", async () => {
    const directory = one("writePrecision 2; writeControl onEnd;");
    await spyOn(directory, {
      write({ table }) {
        table.row(1234.5);
        table.columns = ["a\nb", "c"];
        table.row("x\ty\r", [1, -0.002]);
      },
    });
    expect(outputs(directory)["a/0/spy.dat"].split("\n")).toEqual([
      "# spy     ",
      "# Time    \tsize      ",
      "0.8       \t1.23e+03",
      "# ===     ",
      "# Time    \ta\\u000ab       \tc         ",
      "0.8       \tx\\u0009y\\u000d\t(1.00e+00 -2.00e-03)",
      "",
    ]);
  });

  test("no file is ever overwritten", async () => {
    const directory = one("", { startFrom: "firstTime", endTime: 0.1 });
    for (let run = 0; run < 3; run++) await spyOn(directory, tabulate);
    const written = outputs(directory);
    expect(Object.keys(written)).toEqual(["a/0/spy.dat", "a/0/spy_0.dat", "a/0/spy_0_2.dat"]);
    expect(new Set(Object.values(written)).size).toBe(1);
  });

  test("a row from before the first step waits for that step to succeed", async () => {
    const directory = one("");
    const early = { start: tabulate.write };
    const prepare = (solver) =>
      vi.spyOn(solver, "step").mockImplementation(() => {
        throw new SpumeError({ code: "bad", message: "No step." });
      });
    await expect(spyOn(directory, early, { prepare })).rejects.toThrow("No step.");
    expect(fs.readdirSync(directory)).not.toContain("postProcessing");
    await spyOn(directory, early);
    expect(outputs(directory)["a/0/spy.dat"]).toMatch(/\n0 +\t1.000000e\+00\n$/);
  });

  test("writeToFile and log turn output off", async () => {
    const hooks = { write: (spy) => [spy.table.row(1), spy.info(`from ${spy.name}`)] };
    const directory = caseOf("functions { a { type spy; writeToFile no; } b { type spy; log no; } }");
    const { out } = await spyOn(directory, hooks);
    expect(Object.keys(outputs(directory))).toEqual(["b/0/spy.dat"]);
    expect(new Set(out.match(/from \w$/gm))).toEqual(new Set(["from a"]));
  });

  test("only the master writes", async () => {
    class Second extends Communicator.define({ typeName: "second", description: "The second of two ranks." }) {
      rank = 1;
      size = 2;
      allReduce = () => undefined;
    }
    const directory = one("");
    const second = provide(services.communicator, (runtime) => new Second({}, { runtime }));
    const files = provide(services.files, (runtime) => FileHandler.New("uncollated", { runtime }));
    expect((await spyOn(directory, tabulate, { services: [second, files] })).steps("write")).toEqual(all);
    expect(outputs(directory)).toEqual({});
  });

  test.each(['"../a"', '".."', '"/a"', '"a\tb"', '""'])("the name %s is refused", async (name) => {
    await expect(spyOn(caseOf(`functions ( ${name} { type spy; } );`))).rejects.toThrow("cannot name a file");
  });

  test("a file's name cannot leave its directory", async () => {
    await expect(spyOn(one(""), { write: (spy) => spy.createFile("../../T") })).rejects.toThrow("cannot name a file");
  });
});
