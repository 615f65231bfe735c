import { listTables, readTable } from "@spume/core";
import { expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.ts";

const caseWith = (files) =>
  scratch(Object.fromEntries(Object.entries(files).map(([name, text]) => [`postProcessing/${name}`, text])));

function contents(table) {
  const read = (name) => (table.textColumns.includes(name) ? table.text(name) : [...table.column(name)]);
  return Object.fromEntries(["Time", ...table.columns].map((name) => [name, read(name)]));
}

const faultOf = (work) => {
  try {
    work();
  } catch (error) {
    return error.diagnostics[0];
  }
};

test.each([
  ["tabs", "# Area : 2\n# Time  \tCd  \tCd(f) \n1  \t2\t3\n", { Time: [1], Cd: [2], "Cd(f)": [3] }],
  ["spaces", "#Time a b\n  1 2e-3 -inf\n", { Time: [1], a: [0.002], b: [-Infinity] }],
  [
    "a vector",
    "# Time\tsum(U)\tp\n1\t(1 2 3)\t4\n",
    { Time: [1], "sum(U)_x": [1], "sum(U)_y": [2], "sum(U)_z": [3], p: [4] },
  ],
  [
    "names in brackets",
    "# Time\t(a_x a_y)\t0:(b c)\n1\t(1 2)\t(3 4)\n",
    { Time: [1], a_x: [1], a_y: [2], "0:b": [3], "0:c": [4] },
  ],
  ["several names to a tab", "# Time\ta_x a_y\tb\n1\t1 2\t3\n", { Time: [1], a_x: [1], a_y: [2], b: [3] }],
  ["a counted list", "# Time\tn\n1\t2(5 6)\n", { Time: [1], n_0: [5], n_1: [6] }],
  ["N/A and nan", "# Time\tp\tk\n1\tN/A\t-nan\n2\t5\tN/A\n", { Time: [1, 2], p: [NaN, 5], k: [NaN, NaN] }],
  ["N/A for a list", "# Time\tn\n1\tN/A\n2\t(1 2)\n", { Time: [1, 2], n_0: [NaN, 1], n_1: [NaN, 2] }],
  ["blank cells", "# Time\ta\tb\tc\n1\t \t2\t3\n2\t4\n", { Time: [1, 2], a: [NaN, 4], b: [2, NaN], c: [3, NaN] }],
  [
    "text and names with spaces",
    "# Time\tthe state\tb\n1\tnot yet 2\t3\n",
    { Time: [1], "the state": ["not yet 2"], b: [3] },
  ],
  ["a repeated name", "# Time a a\n1 2 3\n", { Time: [1], a: [2], "a#2": [3] }],
  ["no heading", "1 2 3\n", { Time: [1], column2: [2], column3: [3] }],
  ["no rows", "# Time\ta\n", { Time: [], a: [] }],
  ["a new heading", "# Time\ta\n1\t2\n# ===\n# Time\tb\ta\n2\t3\t4\n", { Time: [1, 2], a: [2, 4], b: [NaN, 3] }],
  ["a remark midway", "# Time\ta\n1\t2\n# Time step : 3\n\n2\t4\n", { Time: [1, 2], a: [2, 4] }],
  ["an appended restart", "# Time a\n1 1\n2 2\n3 3\n# Time a\n2 7\n", { Time: [1, 2], a: [1, 7] }],
  ["half a last line", "# Time\ta\n1\t2.5e-03\n2\t2.5e-0", { Time: [1], a: [0.0025] }],
  ["CRLF and a mark", "\ufeff# Time\ta\r\n1\t2\r\n", { Time: [1], a: [2] }],
  ["CR alone", "# Time\ta\r1\t2\r", { Time: [1], a: [2] }],
  ["UTF-16", Buffer.from("\ufeff# Time\ta\r\n1\t2\r\n", "utf16le"), { Time: [1], a: [2] }],
])("reads %s", (_, text, expected) => {
  expect(contents(readTable(caseWith({ "f/0/t.dat": text }), "f"))).toEqual(expected);
});

test("names the Foundation's nested forces", () => {
  const text =
    "# Time  forces(pressure viscous)\tmoments(pressure viscous)\n1\t((1 2 3) (4 5 6)) ((7 8 9) (10 11 12))\n";
  const table = readTable(caseWith({ "f/0/forces.dat": text }), "f");
  expect(table.columns.map((name) => table.column(name)[0])).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
  expect([table.columns[0], table.columns[10]]).toEqual(["forces_pressure_x", "moments_viscous_y"]);
});

test("reads both layouts of probes, and takes one outside the mesh as NaN", () => {
  const places = "# Probe 0 (0 0 0)\n# Probe 1 (9 9 9)  # Not Found\n";
  const directory = caseWith({
    "probes/0/alpha.water": `${places}#   Probe   0   1\n#   Time\n   1   0.5   -1e+300\n`,
    "probes/0/U": `${places}# Time  0  1\n1  (1 2 3)  (-1e+300 -1e+300 -1e+300)\n`,
  });
  expect(contents(readTable(directory, "alpha.water"))).toEqual({ Time: [1], 0: [0.5], 1: [NaN] });
  const U = readTable(directory, "probes/U");
  expect([U.column("0_y")[0], U.column("1_z")[0], U.comments[0]]).toEqual([2, NaN, "Probe 0 (0 0 0)"]);
});

test("does not give an unsolved field the residuals of the next", () => {
  const heading =
    "Time U_solver Ux_initial Ux_iters Uy_initial Uy_iters U_converged p_solver p_initial p_iters p_converged";
  const text = `# ${heading}\n1 DICPCG 0.5 7 true\n`.replaceAll(/(?<!#) /g, "\t");
  const table = contents(readTable(caseWith({ "s/0/solverInfo.dat": text }), "s"));
  expect(table).toMatchObject({ Ux_initial: [NaN], p_solver: ["DICPCG"], p_initial: [0.5] });
});

test("picks among several rows for a time", () => {
  const text = "# Time\tfield\tmax\n1\tmag(U)\t2\n1\tp\t3\n2\tmag(U)\t4\n2\tp\t5\n";
  const table = readTable(caseWith({ "f/0/t.dat": text }), "f");
  expect(contents(table.where("field", "mag(U)"))).toEqual({ Time: [1, 2], field: ["mag(U)", "mag(U)"], max: [2, 4] });
  expect(faultOf(() => table.where("field", "mag(u)")).fix).toContain('"mag(U)"');
  expect(faultOf(() => table.column("field")).code).toBe("text-column");
});

test("joins runs in order, each replacing the earlier ones from its first row on", () => {
  const run = (label, ...times) => `# Time\trun\n${times.map((time) => `${time}\t${label}\n`).join("")}`;
  const directory = caseWith({
    "f/0/t.dat": run("a", 1, 2, 3, 4),
    "f/2/t.dat": run("b", 3, 4, 5, 6, 20),
    "f/2/t_2.dat": run("c", 4, 5, 6),
    "f/2/t_2_2.dat": run("d", 5, 6),
    "f/2/t_2_10.dat": run("e", 6, 10, 11, 12),
    "f/10/t.dat": run("f", 11),
    "f/1e2/t.dat": run("g"),
    "f/0/zone_1.dat": run("h", 1),
    "g/0/Y": run("i", 0.5, 1),
    "g/0/Y_0.5": run("j", 0.5),
    "g/0/Y_1": run("k", 0.5, 1),
  });
  expect(listTables(directory)).toEqual(["f/t", "f/zone_1", "g/Y", "g/Y_1"]);
  expect(readTable(directory, "Y").text("run")).toEqual(["j"]);
  expect(contents(readTable(directory, "f/t.dat"))).toEqual({ Time: [1, 2, 3, 4, 5, 6, 10, 11], run: [..."aabcdeef"] });
});

test("reads a file of many pieces", () => {
  const rows = Array.from({ length: 50_000 }, (_, row) => `${row}\tcafé-crème-brûlée\t${row / 8}\n`);
  const table = readTable(caseWith({ "f/0/t.dat": `# Time\tw\ta\n${rows.join("")}` }), "f");
  expect(table.column("a").every((value, row) => value === row / 8)).toBe(true);
  expect([table.times.length, new Set(table.text("w")).size]).toEqual([50_000, 1]);
});

test("lists the tables of regions but no samples, and helps with a wrong name", () => {
  const text = "# Time\tCd\tU\n1\t2\t(1 2 3)\n";
  const directory = caseWith({
    "air/drag/0/coefficient.dat": text,
    "water/drag/0/coefficient.dat": text,
    "line/1/a_p.xy": "0 1\n",
    "cut/1/notes": "words\n",
    "bad/0/t.dat": "# Time a\n1 2\n2 (3\n",
  });
  expect(listTables(directory)).toEqual(["air/drag/coefficient", "bad/t", "water/drag/coefficient"]);
  expect(faultOf(() => readTable(directory, "drag")).fix).toContain("water/drag/coefficient");
  expect(faultOf(() => readTable(directory, "darg")).fix).toContain('Did you mean "drag"?');
  expect(faultOf(() => readTable(directory, "air/drag").column("cd")).fix).toContain('Did you mean "Cd"?');
  expect(faultOf(() => readTable(directory, "air/drag").column("U")).fix).toContain("U_x, U_y, U_z");
  expect(faultOf(() => readTable(directory, "bad")).place).toMatchObject({
    file: "postProcessing/bad/0/t.dat",
    line: 3,
  });
  expect(faultOf(() => listTables(`${directory}/absent`)).code).toBe("no-case");
  expect(listTables(scratch())).toEqual([]);
});
